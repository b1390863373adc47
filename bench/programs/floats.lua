local function lerp(a, b, t) return a + (b - a) * t end

local function clamp(x, lo, hi)
  if x < lo then return lo end
  if x > hi then return hi end
  return x
end

local function smooth(x)
  local t = clamp(x, 0.0, 1.0)
  return t * t * (3.0 - 2.0 * t)
end

local n = io.read("*n")
local sum = 0.0
for i = 0, n - 1 do
  sum = sum + smooth(lerp(-0.25, 1.25, i / n))
end
print(math.floor(sum / n * 1e6))
