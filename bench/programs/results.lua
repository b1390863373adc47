local function euclid(a, b)
  if b == 0 then return a, 1, 0 end
  local rest = a % b
  local divisor, x, y = euclid(b, rest)
  return divisor, y, x - (a - rest) / b * y
end

local function logarithm(n)
  if n == 1 then return 0 end
  if n % 2 == 1 then return nil end
  local rest = logarithm(n / 2)
  return rest and rest + 1
end

local function describe(n, tries)
  if tries == 0 then return "none" end
  local found = logarithm(n)
  if found or tries == 2 then return found end
  return describe(n + 1, tries - 1)
end

local sum = 0
for i = 1, io.read("*n") - 1 do
  local _, x = euclid(i, 1009)
  local found = describe(i % 64 + 1, i % 5)
  sum = sum + x + (found == "none" and 2 or found or 1)
end
print(string.format("%d", sum))
