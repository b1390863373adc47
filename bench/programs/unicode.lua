local text = string.rep("größe = λx → 値; ", io.read("*n"))
local total = 0
for _ = 1, 10 do
  local kept = {}
  for character in text:gmatch("[^\128-\191][\128-\191]*") do
    if character == " " then total = total + #kept % 7 elseif #character > 1 then kept[#kept + 1] = character end
  end
  table.concat(kept)
end
print(total)
