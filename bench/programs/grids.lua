local unpack = table.unpack or unpack
local grid, total = {}, 0
for y = 1, 40 do
  grid[y] = {}
  for x = 1, 12 do grid[y][x] = y + x - 2 end
end
for pass = 0, io.read("*n") - 1 do
  local next = {}
  for y = 1, 40 do next[y] = { unpack(grid[y]) } end
  for y = 1, 40 do
    for x = 1, 12 do next[y][x] = (grid[y % 40 + 1][x] * 3 + grid[y][x] + x - 1) % 1009 end
  end
  table.sort(next[pass % 40 + 1])
  grid = next
  total = total + grid[1][1]
end
print(total)
