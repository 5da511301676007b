-- Which lines of a sheet are worth asking the server about.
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

return M
