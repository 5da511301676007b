-- What the windows show of a sheet, and so which lines are worth asking the server about.
local M = {}

---@class mexpr.Lines
---@field first integer counted from 1
---@field last integer inclusive

local MOST_LINES_ASKED_WHOLE = 500
-- More than a page, so that results are there before they scroll into view.
local MARGIN = 100

---@param buffer integer
---@return boolean
function M.is_long(buffer)
  return vim.api.nvim_buf_line_count(buffer) > MOST_LINES_ASKED_WHOLE
end

---@param buffer integer
---@return mexpr.Lines[] # one for each window, from the top
local function visible(buffer)
  local views = vim.tbl_map(function(window)
    return { first = vim.fn.line("w0", window), last = vim.fn.line("w$", window) }
  end, vim.fn.win_findbuf(buffer))
  table.sort(views, function(one, other)
    return one.first < other.first
  end)
  return views
end

---@param buffer integer
---@return mexpr.Lines[] # in order, and never overlapping
function M.wanted(buffer)
  local count = vim.api.nvim_buf_line_count(buffer)
  if not M.is_long(buffer) then
    return { { first = 1, last = count } }
  end
  local parts = {} ---@type mexpr.Lines[]
  for _, view in ipairs(visible(buffer)) do
    local first, last = math.max(view.first - MARGIN, 1), math.min(view.last + MARGIN, count)
    local previous = parts[#parts]
    if previous and first <= previous.last + 1 then
      previous.last = math.max(previous.last, last)
    else
      parts[#parts + 1] = { first = first, last = last }
    end
  end
  return parts
end

---@param buffer integer
---@param parts mexpr.Lines[]
---@return boolean
function M.is_covered(buffer, parts)
  return vim.iter(visible(buffer)):all(function(view)
    return vim.iter(parts):any(function(part)
      return part.first <= view.first and view.last <= part.last
    end)
  end)
end

---@param buffer integer
---@return integer # the width for text in its narrowest window
function M.room(buffer)
  local least = vim.o.columns
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    local info = vim.fn.getwininfo(window)[1]
    least = math.min(least, info.width - info.textoff)
  end
  return math.max(least, 2)
end

local room_listeners = {} ---@type fun(buffer: integer)[]

---@param buffer integer
local function notice_room(buffer)
  if vim.api.nvim_buf_is_loaded(buffer) and M.room(buffer) ~= vim.b[buffer].mexpr_room then
    vim.b[buffer].mexpr_room = M.room(buffer)
    for _, listener in ipairs(room_listeners) do
      listener(buffer)
    end
  end
end

-- No event says that a sign column has opened, but the window is drawn again.
vim.api.nvim_set_decoration_provider(vim.api.nvim_create_namespace("mexpr.viewport"), {
  on_win = function(_, _, buffer)
    if vim.list_contains({ "mexpr", "markdown" }, vim.bo[buffer].filetype) then
      vim.schedule_wrap(notice_room)(buffer)
    end
    return false
  end,
})

---@param listener fun(buffer: integer)
function M.on_room_changed(listener)
  table.insert(room_listeners, listener)
end

--- Neovim does not scroll for the virtual lines under the cursor's line.
---@param buffer integer
function M.reveal_rows_under_cursor(buffer)
  if buffer ~= vim.api.nvim_get_current_buf() then
    return
  end
  local top, line, room = vim.fn.line("w0"), vim.fn.line("."), vim.fn.winheight(0)
  local wanted = { details = true, type = "virt_lines" }
  local marks = vim.api.nvim_buf_get_extmarks(0, -1, { line - 1, 0 }, { line - 1, -1 }, wanted)
  for _, mark in ipairs(marks) do
    room = room - #mark[4].virt_lines
  end
  while
    top < line
    and #marks > 0
    and vim.api.nvim_win_text_height(0, { start_row = top - 1, end_row = line - 1 }).all > room
  do
    top = top + 1
    vim.fn.winrestview({ topline = top })
  end
end

return M
