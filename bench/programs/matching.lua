local function signature(length)
  local parts = {}
  for i = 0, length - 1 do parts[i + 1] = {i, tostring(i)} end
  return parts
end
local function same(a, b)
  for i = 1, #a do
    if a[i][1] ~= b[i][1] or a[i][2] ~= b[i][2] then return false end
  end
  return #a == #b
end
local keywords = {"if", "else", "while", "for", "return", "fn", "let", "match", "try", "catch"}
local words, wanted, given, total = {"x", "try", "count", "while"}, signature(8), signature(8), 0
for i = 0, io.read("*n") - 1 do
  given[8][1] = 7 + i % 2
  if same(given, wanted) then total = total + 1 end
  local word = words[i % 4 + 1]
  for k = 1, #keywords do
    if keywords[k] == word then total = total + 2 break end
  end
end
print(total)
