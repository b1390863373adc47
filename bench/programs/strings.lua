local byte, sub = string.byte, string.sub
local counts, seed = {}, 1
for _ = 1, io.read("*n") do
  local parts = {}
  for column = 1, 10 do
    seed = seed * 48271 % 2147483647
    parts[column] = "key" .. seed % 5000 .. " "
  end
  local line, start = table.concat(parts), 1
  for i = 1, #line do
    if byte(line, i) == 32 then
      local key = sub(line, start, i - 1)
      counts[key] = (counts[key] or 0) + 1
      start = i + 1
    end
  end
end
local squares = 0
for _, total in pairs(counts) do squares = squares + total * total end
print(squares)
