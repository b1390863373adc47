local total = 0
for i = 0, io.read("*n") - 1 do
  local rest = string.rep("größe λx; ", 100 + i % 7)
  while #rest > 0 do
    if rest:sub(1, 2) == "λ" then total = total + 1 end
    rest = rest:sub(rest:byte(1) < 128 and 2 or 3)
  end
end
print(total)
