-- Draws a sheet's results in an aligned column. One that does not fit goes under its line.
local viewport = require("mexpr.viewport")

local M = {}

---@class mexpr.Label
---@field text string
---@field lines_above integer how many lines its statement has before the last
---@field picture string[]? a table or a plot, to go under the line

local GAP = 2
-- The column moves in large steps, so that it seldom moves while a line is typed.
local STEP = 8
local WIDEST_LINE = 62
local COLOURS = {
  dark = { Result = { fg = "#8ce0f0", ctermfg = 117 }, Note = { fg = "#b0b4bc", ctermfg = 249 } },
  light = { Result = { fg = "#00507a", ctermfg = 24 }, Note = { fg = "#4f5258", ctermfg = 239 } },
}

local namespace = vim.api.nvim_create_namespace("mexpr.column")
local fold_namespace = vim.api.nvim_create_namespace("mexpr.column.folds")
local group = vim.api.nvim_create_augroup("mexpr.column", {})
---@type table<integer, integer> by buffer
local columns = {}
---@type table<integer, table<integer, mexpr.Label>> by buffer and extmark
local marked = {}

--- By way of a second group, because a default cannot be changed when the background does.
local function define_colours()
  for name, colour in pairs(COLOURS[vim.o.background]) do
    vim.api.nvim_set_hl(0, "MexprDefault" .. name, colour)
    vim.api.nvim_set_hl(0, "Mexpr" .. name, { link = "MexprDefault" .. name, default = true })
  end
end

---@param buffer integer
---@param widths table<integer, integer>
---@return integer
local function column_for(buffer, widths)
  local limit, widest = math.min(WIDEST_LINE, viewport.room(buffer) * 0.75 - GAP), 0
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

---@param text string
---@param width integer
---@return string # as much as fits, up to a space if there is one in its second half
local function start_of(text, width)
  local head = vim.fn.strcharpart(text, 0, width)
  while vim.fn.strwidth(head) > width and vim.fn.strchars(head) > 1 do
    head = vim.fn.strcharpart(head, 0, vim.fn.strchars(head) - 1)
  end
  local words = head:match("^.* ")
  return words and #words > #head / 2 and words or head
end

--- Flush with the column if there is room. Each row but the last ends in an ellipsis.
---@param text string
---@param column integer
---@param edge integer
---@return [string, string?][][]
local function rows_for(text, column, edge)
  local rows, highlight = {}, highlight_of(text)
  while vim.fn.strwidth(text) > edge do
    local head = start_of(text, edge - 1)
    rows[#rows + 1], text = { { head .. "…", highlight } }, text:sub(#head + 1)
  end
  local indent = #rows == 0 and math.min(column, edge - vim.fn.strwidth(text)) or 0
  rows[#rows + 1] = { { (" "):rep(indent) }, { text, highlight } }
  return rows
end

--- The window's edge would cut a number short without a sign.
---@param row string
---@param edge integer
---@return string
local function within(row, edge)
  return vim.fn.strwidth(row) > edge and start_of(row, edge - 1) .. "…" or row
end

--- Beside its line, the window's edge would cut or wrap a result between two digits.
---@param text string
---@param width integer that of its line
---@param column integer
---@param edge integer
---@return vim.api.keyset.set_extmark
local function placed(text, width, column, edge)
  local last_start = edge - vim.fn.strwidth(text)
  if last_start <= width then
    return { virt_lines = rows_for(text, column, edge) }
  end
  local start = math.min(math.max(column, width + GAP), last_start)
  local chunks = { { (" "):rep(start - width) }, { text, highlight_of(text) } }
  return { virt_text = chunks, virt_text_pos = "inline" }
end

---@param buffer integer
---@param labels table<integer, mexpr.Label> by line, counted from 0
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
  local column, edge = column_for(buffer, widths), viewport.room(buffer)
  marked[buffer] = {}
  for line, width in pairs(widths) do
    local look = placed(labels[line].text, width, column, edge)
    for _, row in ipairs(labels[line].picture or {}) do
      look.virt_lines = look.virt_lines or {}
      table.insert(look.virt_lines, { { within("  " .. row, edge), "MexprResult" } })
    end
    local mark = vim.api.nvim_buf_set_extmark(buffer, namespace, line, lengths[line], look)
    marked[buffer][mark] = labels[line]
  end
  viewport.reveal_rows_under_cursor(buffer)
end

---@param buffer integer
---@return table<integer, mexpr.Label> # what is drawn, on the lines to which edits have moved it
local function drawn(buffer)
  local labels = {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(buffer, namespace, 0, -1, {})) do
    labels[mark[2]] = marked[buffer][mark[1]]
  end
  return labels
end

--- Puts the result of a folded statement on the fold's row, in the window being drawn.
---@param buffer integer
local function draw_on_folds(buffer)
  for line, label in pairs(drawn(buffer)) do
    local fold = label.lines_above > 0 and vim.fn.foldclosed(line + 1) - 1 or -1
    if fold >= line - label.lines_above and fold >= 0 then
      vim.api.nvim_buf_set_extmark(buffer, fold_namespace, fold, 0, {
        virt_text = { { " " }, unpack(rows_for(label.text, 0, viewport.room(buffer) - 1)[1]) },
        virt_text_pos = "right_align",
        hl_mode = "combine",
        ephemeral = true,
      })
    end
  end
end

--- Takes the values away, until the server has caught up with an edit.
---@param buffer integer
function M.mark_outdated(buffer)
  M.draw(
    buffer,
    vim.tbl_map(function(label)
      -- Blank rows hold a picture's place, so that the lines below do not jump.
      local picture = label.picture and vim.fn["repeat"]({ "" }, #label.picture)
      return { text = "…", lines_above = label.lines_above, picture = picture }
    end, drawn(buffer))
  )
end

---@param buffer integer
function M.clear(buffer)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  columns[buffer], marked[buffer] = nil, nil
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
viewport.on_room_changed(function(buffer)
  if columns[buffer] then
    M.draw(buffer, drawn(buffer))
  end
end)
vim.api.nvim_set_decoration_provider(fold_namespace, {
  on_win = function(_, window, buffer)
    if columns[buffer] and vim.wo[window].foldenable then
      vim.api.nvim_win_call(window, function()
        draw_on_folds(buffer)
      end)
    end
    return false
  end,
})

return M
