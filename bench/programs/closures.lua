local function shift(amount, inner)
  return function(x)
    if not inner then return x + amount end
    local result = inner(x + amount)
    return result
  end
end

local sum = 0
for round = 0, io.read("*n") - 1 do
  local chain
  for i = 0, 49 do chain = shift(i, chain) end
  sum = sum + chain(chain(round))
end
print(sum)
