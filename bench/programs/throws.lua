local function withdraw(account, amount)
  if amount > account.balance then error({ amount = amount }) end
  account.balance = account.balance - amount
end

local function attempt(account, amount, depth)
  if depth > 0 then return attempt(account, amount, depth - 1) + 1 end
  local done, refused = pcall(withdraw, account, amount)
  account.attempts = account.attempts + 1
  if not done then error(refused) end
  return 0
end

local account, sum = { balance = 0, attempts = 0 }, 0
for i = 0, io.read("*n") - 1 do
  local done, result = pcall(attempt, account, i % 10, 3)
  if done then sum = sum + result else account.balance = account.balance + result.amount * 2 end
end
print(sum + account.attempts + account.balance)
