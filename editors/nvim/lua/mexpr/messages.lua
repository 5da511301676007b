-- Shows each diagnostic under its line. Neovim's `virtual_lines` cuts a message off at the edge
-- of the window, and would open and close a line at every operator typed.
local viewport = require("mexpr.viewport")

local M = {}

local PAUSE_MS = 700
local LEAST_TEXT_WIDTH = 40
local HIGHLIGHTS = { "DiagnosticError", "DiagnosticWarn", "DiagnosticInfo", "DiagnosticHint" }

local namespace = vim.api.nvim_create_namespace("mexpr.messages")
local group = vim.api.nvim_create_augroup("mexpr.messages", {})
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
---@return [string, string][][]
local function message_lines(diagnostic)
  local width = viewport.room(diagnostic.bufnr)
  local line = vim.fn.getbufoneline(diagnostic.bufnr, diagnostic.lnum + 1)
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

--- Not if the user has Neovim show them, or has turned them off.
---@param buffer integer
---@return boolean
local function are_wanted(buffer)
  local config = vim.diagnostic.config() or {}
  return vim.g.mexpr_messages ~= false
    and not (config.virtual_text or config.virtual_lines)
    and vim.diagnostic.is_enabled({ bufnr = buffer })
end

---@param buffer integer
local function draw(buffer)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  if not are_wanted(buffer) then
    return
  end
  local typed = line_being_typed(buffer)
  -- A name still being chosen from the menu is no mistake yet.
  local is_held_back = typed ~= revealed_line and not (has_paused and vim.fn.pumvisible() == 0)
  local lines = vim.defaulttable()
  for _, diagnostic in ipairs(vim.diagnostic.get(buffer)) do
    if diagnostic.source == "mexpr" and not (is_held_back and diagnostic.lnum == typed) then
      vim.list_extend(lines[diagnostic.lnum], message_lines(diagnostic))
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
  viewport.reveal_rows_under_cursor(buffer)
end

---@param buffer integer
local function draw_after_pause(buffer)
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

---@param buffer integer
function M.attach(buffer)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  local moves = { "CursorMoved", "CursorMovedI", "InsertEnter", "InsertLeave", "BufWinEnter" }
  vim.api.nvim_create_autocmd({ "DiagnosticChanged", unpack(moves) }, {
    group = group,
    buffer = buffer,
    callback = function(event)
      if event.event ~= "DiagnosticChanged" then
        draw_after_pause(buffer)
      end
      if vim.api.nvim_buf_is_loaded(buffer) then
        draw(buffer)
      end
    end,
  })
end

viewport.on_room_changed(function(buffer)
  if #vim.api.nvim_buf_get_extmarks(buffer, namespace, 0, -1, { limit = 1 }) > 0 then
    draw(buffer)
  end
end)

return M
