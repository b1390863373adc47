local items, total = {1, 2, 3}, 0
local function at(i)
  local item = items[i + 1]
  if not item then error({message = "index " .. i .. " is out of bounds"}) end
  return item
end
for i = 0, io.read("*n") - 1 do
  local ok, item = pcall(at, i % 6)
  total = total + (ok and item or 1)
end
print(total)
