local names, scope, live, total = {}, {}, {}, 0
for i = 1, 500 do names[i] = "local_" .. i - 1 end
for i = 0, io.read("*n") - 1 do
  scope[names[i * 7 % 500 + 1]] = i
  total = total + (scope[names[i * 13 % 500 + 1]] or 0) % 5
  scope[names[i * 3 % 500 + 1]] = nil
  live[i * 4096] = true
  live[(i - 100) * 4096] = nil
  if live[(i - i % 200) * 4096] then total = total + 1 end
end
print(total)
