-- LuaJIT has a library in place of Lua 5.4's bit operators.
local bxor, lshift, rshift, rol, tobit = bit.bxor, bit.lshift, bit.rshift, bit.rol, bit.tobit

local function xorshift(x)
  x = bxor(x, lshift(x, 13))
  x = bxor(x, rshift(x, 17))
  return bxor(x, lshift(x, 5))
end

local state, hash = tobit(2463534242), 0
for _ = 1, io.read("*n") do
  state = xorshift(state)
  hash = rol(bxor(hash, state), 7) + state
end
print(tobit(hash) % 2 ^ 32)
