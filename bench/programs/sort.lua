local function quicksort(xs, lo, hi)
  if lo >= hi then return end
  local pivot = xs[math.floor((lo + hi) / 2)]
  local i, j = lo, hi
  while i <= j do
    while xs[i] < pivot do i = i + 1 end
    while xs[j] > pivot do j = j - 1 end
    if i > j then break end
    xs[i], xs[j] = xs[j], xs[i]
    i, j = i + 1, j - 1
  end
  quicksort(xs, lo, j)
  return quicksort(xs, i, hi)
end

local n = io.read("*n")
local xs, seed = {}, 1
for i = 1, n do
  seed = seed * 48271 % 2147483647
  xs[i] = seed
end
quicksort(xs, 1, n)
local sum = 0
for i = 1, n do sum = (sum * 48271 + xs[i]) % 2147483647 end
print(sum)
