local remove = table.remove
local sum = 0
for round = 0, io.read("*n") - 1 do
  local all = {}
  for i = 0, 999 do all[#all + 1] = i + round end
  local kept = {}
  for _, x in ipairs(all) do
    if x % 3 ~= 0 then kept[#kept + 1] = x end
  end
  while #kept > 0 do sum = sum + remove(kept) end
end
print(sum)
