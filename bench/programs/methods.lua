local function class(evaluate)
  local methods = { evaluate = evaluate }
  methods.__index = methods
  return methods
end

local Number = class(function(self) return self.value end)
local Input = class(function(_, input) return input end)
local Plus = class(function(self, input) return self.left:evaluate(input) + self.right:evaluate(input) end)
local Scaled = class(function(self, input) return self.term:evaluate(input) * self.factor % 1009 end)

local function grow(depth)
  if depth == 0 then return setmetatable({}, Input) end
  if depth == 1 then return setmetatable({ value = 7 }, Number) end
  local scaled = setmetatable({ factor = depth, term = grow(depth - 1) }, Scaled)
  return setmetatable({ left = scaled, right = grow(depth - 2) }, Plus)
end

local rounds = io.read("*n")
local term, sum = grow(10 + rounds % 2), 0
for i = 0, rounds - 1 do sum = sum + term:evaluate(i) end
print(sum)
