-- Draws a sheet's results in an aligned column.
local M = {}

local GAP = 2
-- The column moves in large steps, so that it seldom moves while a line is typed.
local STEP = 8
local WIDEST_LINE = 62
local COLOURS = {
  dark = { Result = { fg = "#8ce0f0", ctermfg = 117 }, Note = { fg = "#b0b4bc", ctermfg = 249 } },
  light = { Result = { fg = "#00507a", ctermfg = 24 }, Note = { fg = "#4f5258", ctermfg = 239 } },
}

local namespace = vim.api.nvim_create_namespace("mexpr.column")
local group = vim.api.nvim_create_augroup("mexpr.column", {})
---@type table<integer, integer> by buffer
local columns = {}

--- By way of a second group, because a default cannot be changed when the background does.
local function define_colours()
  for name, colour in pairs(COLOURS[vim.o.background]) do
    vim.api.nvim_set_hl(0, "MexprDefault" .. name, colour)
    vim.api.nvim_set_hl(0, "Mexpr" .. name, { link = "MexprDefault" .. name, default = true })
  end
end

---@param buffer integer
---@return integer # the width for text in its narrowest window
local function room(buffer)
  local least = math.huge
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    local info = vim.fn.getwininfo(window)[1]
    least = math.min(least, info.width - info.textoff)
  end
  return least
end

---@param buffer integer
---@param widths table<integer, integer>
---@return integer
local function column_for(buffer, widths)
  local limit, widest = math.min(WIDEST_LINE, room(buffer) * 0.75 - GAP), 0
  for _, width in pairs(widths) do
    widest = width <= limit and math.max(widest, width) or widest
  end
  local column = math.ceil((widest + GAP) / STEP) * STEP
  -- A line being typed loses and regains its result, and the column should not follow it.
  local is_typing = buffer == vim.api.nvim_get_current_buf() and vim.fn.mode():find("^[iR]")
  columns[buffer] = is_typing and math.max(column, columns[buffer] or 0) or column
  return columns[buffer]
end

---@param label string
---@return string
local function highlight_of(label)
  local is_note = label == "…" or label:find("^%l")
  return is_note and "MexprNote" or "MexprResult"
end

---@param buffer integer
---@param labels table<integer, string> by line, counted from 0
function M.draw(buffer, labels)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  local widths, lengths = {}, {}
  vim.api.nvim_buf_call(buffer, function()
    for line in pairs(labels) do
      local text = vim.api.nvim_buf_get_lines(buffer, line, line + 1, false)[1]
      if text and text:find("%S") then
        widths[line], lengths[line] = vim.fn.strdisplaywidth(text), #text
      end
    end
  end)
  local column, edge = column_for(buffer, widths), room(buffer)
  for line, width in pairs(widths) do
    local label = labels[line]
    local start = math.max(math.min(column, edge - 1 - vim.fn.strwidth(label)), width + GAP)
    vim.api.nvim_buf_set_extmark(buffer, namespace, line, lengths[line], {
      virt_text = { { (" "):rep(start - width) }, { label, highlight_of(label) } },
      -- Inline text wraps. At "eol", the window's edge would cut digits off without a sign.
      virt_text_pos = "inline",
    })
  end
end

---@param buffer integer
---@return table<integer, string> # what is drawn, on the lines to which edits have moved it
local function drawn(buffer)
  local labels = {}
  local marks = vim.api.nvim_buf_get_extmarks(buffer, namespace, 0, -1, { details = true })
  for _, mark in ipairs(marks) do
    labels[mark[2]] = mark[4].virt_text[2][1]
  end
  return labels
end

--- Takes the values away, until the server has caught up with an edit.
---@param buffer integer
function M.mark_outdated(buffer)
  M.draw(
    buffer,
    vim.tbl_map(function()
      return "…"
    end, drawn(buffer))
  )
end

---@param buffer integer
function M.clear(buffer)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  columns[buffer] = nil
end

---@param buffer integer
---@return boolean
function M.is_drawn(buffer)
  return columns[buffer] ~= nil
end

define_colours()
vim.api.nvim_create_autocmd("ColorScheme", { group = group, callback = define_colours })
vim.api.nvim_create_autocmd("OptionSet", {
  group = group,
  pattern = "background",
  callback = define_colours,
})
vim.api.nvim_create_autocmd("VimEnter", { group = group, callback = define_colours })

local MOVES = { "TextChanged", "TextChangedI", "TextChangedP", "InsertLeave", "BufWinEnter" }
vim.api.nvim_create_autocmd(MOVES, {
  group = group,
  desc = "Keep results in their column as the text before them changes",
  callback = function(event)
    if columns[event.buf] then
      M.draw(event.buf, drawn(event.buf))
    end
  end,
})
vim.api.nvim_create_autocmd("WinResized", {
  group = group,
  callback = function()
    for buffer in pairs(columns) do
      if vim.api.nvim_buf_is_loaded(buffer) then
        M.draw(buffer, drawn(buffer))
      else
        columns[buffer] = nil
      end
    end
  end,
})

return M
