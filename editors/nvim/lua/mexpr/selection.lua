-- The place that a command is about: the selection, a range of lines, or the cursor.
local M = {}

---@param line integer counted from 1
---@param byte integer counted from 0
---@param encoding string
---@return lsp.Position
local function position(line, byte, encoding)
  local character = vim.str_utfindex(vim.fn.getline(line), encoding, math.max(byte, 0), false)
  return { line = line - 1, character = character }
end

---@param call vim.api.keyset.create_user_command.command_args
---@return integer[]? from
---@return integer[]? to
---@return string? kind as visualmode() gives it
local function selected(call)
  local mode = vim.fn.mode()
  -- A <Cmd> mapping runs while the selection is still being made.
  if mode:find("^[vV\22]") then
    return vim.fn.getpos("v"), vim.fn.getpos("."), mode
  end
  local from, to = vim.fn.getpos("'<"), vim.fn.getpos("'>")
  if call.range == 2 and from[2] == call.line1 and to[2] == call.line2 then
    -- After a selection of lines, the column is v:maxcol.
    to[3] = math.min(to[3], vim.fn.col({ to[2], "$" }))
    return from, to, vim.fn.visualmode()
  elseif call.range > 0 then
    return { 0, call.line1, 1, 0 }, { 0, call.line2, 1, 0 }, "V"
  end
end

---@param call vim.api.keyset.create_user_command.command_args
---@param encoding string
---@return lsp.Range # empty at the cursor
function M.range(call, encoding)
  local from, to, kind = selected(call)
  if not (from and to) then
    local cursor = position(vim.fn.line("."), vim.fn.col(".") - 1, encoding)
    return { start = cursor, ["end"] = cursor }
  end
  local lines = vim.fn.getregionpos(from, to, { type = kind })
  local first, last = lines[1][1], lines[#lines][2]
  return {
    start = position(first[2], first[3] - 1, encoding),
    ["end"] = position(last[2], last[3], encoding),
  }
end

return M
