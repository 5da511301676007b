-- Tree-sitter, which Neovim 0.12 starts for Markdown, paints a fence in one colour that hides the
-- syntax file's. This paints those again on top, for the lines in view.
local M = {}

-- Between Tree-sitter's and that of the server's semantic tokens.
local PRIORITY = 110
local LONGEST_LINE = 300

local namespace = vim.api.nvim_create_namespace("mexpr.markdown.painting")

---@param line integer counted from 1
---@param column integer counted from 1
---@return string? # nil outside the code of a fence
local function group_at(line, column)
  local name = vim.fn.synIDattr(vim.fn.synID(line, column, 0), "name")
  if name == "mexprFence" or name == "mexprName" then
    return "@variable"
  end
  return vim.startswith(name, "mexpr") and name or nil
end

---@param line integer counted from 1
local function paint_line(line)
  local length = math.min(#vim.fn.getline(line), LONGEST_LINE)
  local start, group = 1, group_at(line, 1)
  for column = 2, group and length + 1 or 0 do
    local following = column <= length and group_at(line, column) or nil
    if following ~= group then
      local look = { end_col = column - 1, hl_group = group, priority = PRIORITY }
      vim.api.nvim_buf_set_extmark(0, namespace, line - 1, start - 1, look)
      start, group = column, following
    end
  end
end

local function paint_window()
  for line = vim.fn.line("w0"), vim.fn.line("w$") do
    if vim.fn.foldclosed(line) == -1 then
      paint_line(line)
    end
  end
end

---@param buffer integer
function M.paint(buffer)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for _, window in ipairs(vim.b[buffer].ts_highlight and vim.fn.win_findbuf(buffer) or {}) do
    vim.api.nvim_win_call(window, paint_window)
  end
end

return M
