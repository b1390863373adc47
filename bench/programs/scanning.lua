local byte, sub = string.byte, string.sub

local function scan(text)
  local score, at = 0, 1
  while at <= #text do
    local start, c = at, byte(text, at)
    at = at + 1
    if c >= 97 and c <= 122 then
      c = byte(text, at)
      while c >= 97 and c <= 122 do
        at = at + 1
        c = byte(text, at)
      end
      local name = sub(text, start, at - 1)
      if name == "let" or name == "return" then score = score + 100 else score = score + #name end
    elseif c >= 48 and c <= 57 then
      score = score + c - 48
    end
  end
  return score
end

local text = string.rep("let width = (left + 42) * scale; return width\n", io.read("*n"))
local total = 0
for _ = 1, 10 do total = total + scan(text) end
print(total)
