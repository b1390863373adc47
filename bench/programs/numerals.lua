local total = 0
for i = 0, io.read("*n") - 1 do
  local decimal = tostring(i * 37)
  total = total + tonumber(decimal) % 11 + tonumber(string.format("%x", i), 16) % 13
  total = total + math.floor(tonumber(decimal .. ".25") * 4) % 17
end
print(total)
