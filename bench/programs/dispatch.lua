-- The opcodes are literals, since LuaJIT has no constants.
local function execute(code, variables)
  local values, top, pc = {}, 0, 1
  while true do
    local op, operand = code[pc], code[pc + 1]
    pc = pc + 2
    if op == 0 then -- push
      top = top + 1
      values[top] = operand
    elseif op == 1 then -- load
      top = top + 1
      values[top] = variables[operand]
    elseif op == 2 then -- store
      variables[operand] = values[top]
      top = top - 1
    elseif op == 3 then -- add
      top = top - 1
      values[top] = values[top] + values[top + 1]
    elseif op == 4 then -- subtract
      top = top - 1
      values[top] = values[top] - values[top + 1]
    elseif op == 5 then -- multiply
      top = top - 1
      values[top] = values[top] * values[top + 1]
    elseif op == 6 then -- remainder
      top = top - 1
      values[top] = values[top] % values[top + 1]
    elseif op == 7 then -- jump if
      if values[top] ~= 0 then pc = operand end
      top = top - 1
    else
      return values[top]
    end
  end
end

local code = {
  1, 2, 1, 1, 1, 1, 5, 0, 3, 0, 0, 1000003, 6, 0, 2, 2,
  1, 1, 0, 1, 4, 0, 2, 1, 1, 1, 7, 1, 1, 2, 8, 0,
}
print(execute(code, { io.read("*n"), 0 }))
