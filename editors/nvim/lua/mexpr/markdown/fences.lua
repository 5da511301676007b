-- A rough idea of where a Markdown buffer has `mexpr` fences. The server has the exact one.
local M = {}

local FENCE = "^[%s>*+%d.)-]*([`~][`~][`~]+)%s*(%S*)"

---@param line string
---@return boolean
local function opens_sheet(line)
  local _, language = line:match(FENCE)
  return language ~= nil and language:lower() == "mexpr"
end

--- Lines count from 0, and `stop` is exclusive, or -1 for the end.
---@param buffer integer
---@param start integer
---@param stop integer
---@return boolean
function M.any_between(buffer, start, stop)
  return vim.iter(vim.api.nvim_buf_get_lines(buffer, start, stop, false)):any(opens_sheet)
end

---@return boolean
function M.hold_cursor()
  local open, is_sheet ---@type string?, boolean?
  for _, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, vim.fn.line(".") - 1, false)) do
    local marks, language = line:match(FENCE)
    if marks and not open then
      open, is_sheet = marks, opens_sheet(line)
    elseif marks and language == "" and vim.startswith(marks, open) then
      open, is_sheet = nil, false
    end
  end
  return is_sheet == true
end

return M
