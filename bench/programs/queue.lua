local work, first, last, open, total = {}, 1, 20000, {}, 0
for i = 1, last do work[i] = i - 1 end
for _ = 1, io.read("*n") do
  local item = work[first]
  work[first] = nil
  first, last = first + 1, last + 1
  work[last] = (item * 5 + 1) % 65536
  if item % 2 == 0 or #open == 0 then open[#open + 1] = "block" else total = total + #table.remove(open) end
end
print(total)
