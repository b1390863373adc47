local sections = {}
for i = 1, 50 do sections[i] = {} end
for i = 0, io.read("*n") - 1 do
  local target = "r" .. i % 16
  local lines = sections[i % 50 + 1]
  lines[#lines + 1] = string.format("  add %s, %d\n", target, i)
end
for i = 1, 50 do sections[i] = table.concat(sections[i]) end
print(#table.concat(sections, "\n"))
