-- Tables of tables stand for keys that are tuples.
local operators = { "add", "multiply", "less" }
local numbers, edges, total = {}, {}, 0

local function row(rows, key)
  local found = rows[key]
  if not found then
    found = {}
    rows[key] = found
  end
  return found
end

for i = 0, io.read("*n") - 1 do
  local known, operand = row(numbers, operators[i % 3 + 1]), i * 31 % 1000
  if not known[operand] then known[operand] = i end
  local from, to = row(edges, i % 101), i * 17 % 103
  from[to] = (from[to] or 0) + 1
  total = total + known[operand] + from[to]
end
print(total)
