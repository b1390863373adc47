local function rotate(x, count)
  return (x << count | x >> 32 - count) & 0xffffffff
end

local function xorshift(x)
  x = x ~ x << 13 & 0xffffffff
  x = x ~ x >> 17
  return x ~ x << 5 & 0xffffffff
end

local state, hash = 2463534242, 0
for _ = 1, io.read("*n") do
  state = xorshift(state)
  hash = rotate(hash ~ state, 7) + state & 0xffffffff
end
print(hash)
