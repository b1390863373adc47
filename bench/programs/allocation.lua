local sum = 0
for round = 0, io.read("*n") - 1 do
  local head, copy
  for i = 0, 9999 do head = { value = i + round, next = head } end
  while head do
    copy = { value = head.value, next = copy }
    head = head.next
  end
  while copy do
    sum = sum + copy.value
    copy = copy.next
  end
end
print(sum)
