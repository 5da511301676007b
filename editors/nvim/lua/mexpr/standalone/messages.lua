-- Shows each diagnostic under its line. Neovim's `virtual_lines` cuts a message off at the edge
-- of the window, and would open and close a line at every operator typed.
local M = {}

local PAUSE_MS = 700
local LEAST_TEXT_WIDTH = 40
local HIGHLIGHTS = { "DiagnosticError", "DiagnosticWarn", "DiagnosticInfo", "DiagnosticHint" }

local namespace = vim.api.nvim_create_namespace("mexpr.messages")
local pause = assert(vim.uv.new_timer())
---@type integer? the line being typed, if its messages are showing
local revealed_line
-- The rows that its messages have taken. They stay open while it is typed, so no line jumps back.
local kept = { line = nil, rows = 0 }
local has_paused = false

---@param text string
---@param width integer
---@return string[]
local function wrapped(text, width)
  local lines = {}
  for word in text:gmatch("%S+") do
    local longer = lines[1] and lines[#lines] .. " " .. word
    if longer and vim.fn.strdisplaywidth(longer) <= width then
      lines[#lines] = longer
    else
      lines[#lines + 1] = word
    end
  end
  return lines
end

---@param diagnostic vim.Diagnostic
---@param window integer
---@return [string, string][][]
local function message_lines(diagnostic, window)
  local info = vim.fn.getwininfo(window)[1]
  local width = math.max(info.width - info.textoff, 1)
  local line = vim.fn.getbufoneline(info.bufnr, diagnostic.lnum + 1)
  local column = vim.fn.strdisplaywidth(line:sub(1, diagnostic.col)) % width
  local is_beside = width - column - 2 >= LEAST_TEXT_WIDTH
  local indent = is_beside and column + 2 or math.max(width - LEAST_TEXT_WIDTH, 0)
  local texts = vim.tbl_map(function(text)
    return (" "):rep(indent) .. text
  end, wrapped(diagnostic.message, width - indent))
  local pointer = (" "):rep(column) .. "↑"
  if is_beside then
    texts[1] = pointer .. " " .. vim.trim(texts[1])
  else
    table.insert(texts, 1, pointer)
  end
  return vim.tbl_map(function(text)
    return { { text, HIGHLIGHTS[diagnostic.severity] } }
  end, texts)
end

---@param buffer integer
---@return integer? # counted from 0
local function line_being_typed(buffer)
  local is_typing = buffer == vim.api.nvim_get_current_buf() and vim.fn.mode():find("^[iRs]")
  return is_typing and vim.fn.line(".") - 1 or nil
end

--- Neovim does not scroll for virtual lines under the last line of the sheet.
---@param rows integer how many are under the cursor's line
local function scroll_into_view(rows)
  local top, line = vim.fn.line("w0"), vim.fn.line(".")
  local room = vim.fn.winheight(0) - rows
  while
    top < line
    and vim.api.nvim_win_text_height(0, { start_row = top - 1, end_row = line - 1 }).all > room
  do
    top = top + 1
    vim.fn.winrestview({ topline = top })
  end
end

---@param buffer integer
local function draw(buffer)
  local window = vim.fn.win_findbuf(buffer)[1]
  if not window then
    return
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  local typed = line_being_typed(buffer)
  -- A name still being chosen from the menu is no mistake yet.
  local is_held_back = typed ~= revealed_line and not (has_paused and vim.fn.pumvisible() == 0)
  local lines = vim.defaulttable()
  for _, diagnostic in ipairs(vim.diagnostic.get(buffer)) do
    if not (is_held_back and diagnostic.lnum == typed) then
      vim.list_extend(lines[diagnostic.lnum], message_lines(diagnostic, window))
    end
  end
  -- Once showing, a message stays until the line is mended.
  revealed_line = typed and rawget(lines, typed) and typed
  kept = { line = typed, rows = typed == kept.line and kept.rows or 0 }
  if revealed_line or kept.rows > 0 then
    kept.rows = math.max(kept.rows, #lines[typed])
    for row = #lines[typed] + 1, kept.rows do
      lines[typed][row] = { { "" } }
    end
  end
  for line, virtual_lines in pairs(lines) do
    if line < vim.api.nvim_buf_line_count(buffer) then
      vim.api.nvim_buf_set_extmark(buffer, namespace, line, 0, { virt_lines = virtual_lines })
    end
  end
  local at_cursor = buffer == vim.api.nvim_get_current_buf() and rawget(lines, vim.fn.line(".") - 1)
  if at_cursor then
    scroll_into_view(#at_cursor)
  end
end

function M.enable()
  vim.diagnostic.config({ update_in_insert = true, severity_sort = true })
  local events = {
    "DiagnosticChanged",
    "CursorMoved",
    "CursorMovedI",
    "ModeChanged",
    "BufWinEnter",
    "WinResized",
  }
  vim.api.nvim_create_autocmd(events, {
    group = vim.api.nvim_create_augroup("mexpr.messages", {}),
    callback = function(event)
      local buffer = event.buf
      local filetype = vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype
      if filetype ~= "mexpr" and filetype ~= "markdown" then
        return
      end
      if event.event ~= "DiagnosticChanged" then
        has_paused = false
        pause:start(PAUSE_MS, 0, function()
          vim.schedule(function()
            has_paused = true
            if line_being_typed(buffer) then
              draw(buffer)
            end
          end)
        end)
      end
      draw(buffer)
    end,
  })
end

return M
