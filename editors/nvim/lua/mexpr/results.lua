-- Fetches a sheet's results, and shows them in a column or as Neovim's inlay hints. Left alone,
-- Neovim 0.11 asks for the whole buffer after each edit, asks only for the current buffer, and
-- draws a line once per edit, so it misses late results.
local column = require("mexpr.column")
local viewport = require("mexpr.viewport")

local M = {}

local METHOD = "textDocument/inlayHint"
local REFRESH = "workspace/inlayHint/refresh"
-- How long the results from before an edit may stay, so that they do not flicker at each key.
local OUTDATED_MS = 100

---@class mexpr.Question
---@field parts mexpr.Lines[]
---@field tick integer the buffer's changedtick when it was asked

---@type table<integer, mexpr.Question> the latest, by buffer
local questions = {}
---@type table<integer, true>
local scheduled = {}
---@type table<integer, integer> the changedtick that the results on show are for, by buffer
local shown_ticks = {}
local is_redrawing = false

--- Moves a hint past trailing spaces, or the cursor would leap over it at each space typed.
---@param hint lsp.InlayHint
---@param buffer integer
---@param encoding string
local function keep_ahead_of_cursor(hint, buffer, encoding)
  local position = hint.position
  local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1] or ""
  local rest = line:sub(vim.str_byteindex(line, encoding, position.character, false) + 1)
  if rest:find("^[ \t]+$") then
    position.character = position.character + #rest
  end
end

---@param hints lsp.InlayHint[]
---@return table<integer, mexpr.Label> # by line
local function labels_of(hints)
  local labels = {}
  for _, hint in ipairs(hints) do
    local line = hint.position.line
    local earlier = labels[line]
    if earlier then
      earlier.text = earlier.text .. "; " .. hint.label
    else
      local first_line = hint.data and hint.data.firstLine or line
      labels[line] = { text = hint.label, lines_above = line - first_line }
    end
    local picture = vim.g.mexpr_pictures ~= false and hint.data and hint.data.picture
    if picture then
      labels[line].picture = vim.list_extend(labels[line].picture or {}, picture)
    end
  end
  return labels
end

---@param client vim.lsp.Client
---@param hints lsp.InlayHint[]
---@param context lsp.HandlerContext
local function show(client, hints, context)
  local buffer = assert(context.bufnr)
  shown_ticks[buffer] = vim.b[buffer].changedtick
  if vim.g.mexpr_result_style == "inlay" then
    column.clear(buffer)
  else
    column.draw(buffer, labels_of(hints))
    if #vim.lsp.inlay_hint.get({ bufnr = buffer }) == 0 then
      return
    end
    hints = {}
  end
  for _, hint in ipairs(hints) do
    keep_ahead_of_cursor(hint, buffer, client.offset_encoding)
  end
  -- Enabling again makes Neovim forget which lines it has drawn, and erases none of them.
  is_redrawing = true
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  is_redrawing = false
  local handler = client.handlers[METHOD] or vim.lsp.handlers[METHOD]
  handler(nil, hints, context)
end

---@param buffer integer
---@return vim.lsp.Client? # nil if the buffer is to show no results
local function source(buffer)
  local is_wanted = vim.api.nvim_buf_is_loaded(buffer)
    and vim.lsp.inlay_hint.is_enabled({ bufnr = buffer })
  return is_wanted and require("mexpr.server").client(buffer) or nil
end

---@param buffer integer
---@param part mexpr.Lines
---@return lsp.InlayHintParams
local function params_for(buffer, part)
  return {
    textDocument = vim.lsp.util.make_text_document_params(buffer),
    range = {
      start = { line = part.first - 1, character = 0 },
      ["end"] = { line = part.last, character = 0 },
    },
  }
end

local ask_soon ---@type fun(buffer: integer)

---@param client vim.lsp.Client
---@param buffer integer
local function ask(client, buffer)
  local question = { parts = viewport.wanted(buffer), tick = vim.b[buffer].changedtick }
  questions[buffer] = question
  local hints, unanswered = {}, #question.parts

  ---@type lsp.Handler
  local function collect(failure, answer, context)
    if questions[buffer] ~= question or source(buffer) ~= client then
      return
    end
    local is_outdated = vim.b[buffer].changedtick ~= question.tick
      or (failure and failure.code == vim.lsp.protocol.ErrorCodes.ContentModified)
    if is_outdated then
      return ask_soon(buffer)
    end
    vim.list_extend(hints, answer or {})
    unanswered = unanswered - 1
    if unanswered == 0 then
      show(client, hints, context)
    end
  end

  for _, part in ipairs(question.parts) do
    client:request(METHOD, params_for(buffer, part), collect, buffer)
  end
end

--- One edit gives several reasons to ask, and one question serves them all.
function ask_soon(buffer)
  if scheduled[buffer] then
    return
  end
  scheduled[buffer] = true
  vim.schedule(function()
    scheduled[buffer], questions[buffer] = nil, nil
    local client = source(buffer)
    if client then
      ask(client, buffer)
    end
  end)
end

local group = vim.api.nvim_create_augroup("mexpr.results", {})

vim.api.nvim_create_autocmd({ "WinScrolled", "BufWinEnter", "WinEnter", "CursorMoved" }, {
  group = group,
  desc = "Ask for the results that have come into view",
  callback = function()
    for buffer, question in pairs(questions) do
      if not viewport.is_covered(buffer, question.parts) then
        ask_soon(buffer)
      end
    end
  end,
})

vim.api.nvim_create_autocmd("LspNotify", {
  group = group,
  desc = "Ask for the results of a changed sheet, current or not",
  callback = function(event)
    local uri = vim.tbl_get(event.data, "params", "textDocument", "uri")
    for buffer in pairs(questions) do
      if not vim.api.nvim_buf_is_loaded(buffer) then
        questions[buffer] = nil
      elseif uri == vim.uri_from_bufnr(buffer) then
        ask_soon(buffer)
      end
    end
  end,
})

vim.api.nvim_create_autocmd({ "TextChanged", "TextChangedI", "TextChangedP" }, {
  group = group,
  desc = "Never leave the results from before an edit on show",
  callback = function(event)
    local buffer, tick = event.buf, vim.b[event.buf].changedtick
    if column.is_drawn(buffer) then
      vim.defer_fn(function()
        if source(buffer) and column.is_drawn(buffer) and (shown_ticks[buffer] or 0) < tick then
          column.mark_outdated(buffer)
          ask_soon(buffer)
        end
      end, OUTDATED_MS)
    end
  end,
})

-- No event says that inlay hints were turned off, but the window is drawn again.
vim.api.nvim_set_decoration_provider(vim.api.nvim_create_namespace("mexpr.results"), {
  on_win = function(_, _, buffer)
    if column.is_drawn(buffer) and not source(buffer) then
      column.clear(buffer)
    end
    return false
  end,
})

vim.api.nvim_create_autocmd("LspDetach", {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "mexpr" and vim.api.nvim_buf_is_valid(event.buf) then
      column.clear(event.buf)
    end
  end,
})

--- Shows or hides the tables and plots under the lines of all sheets.
function M.toggle_pictures()
  vim.g.mexpr_pictures = vim.g.mexpr_pictures == false
  vim.iter(vim.tbl_keys(questions)):each(ask_soon)
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  require("mexpr.requests").intercept(client, METHOD, function(send, params, handler, asked_for)
    -- Neovim's own requests are those without a handler.
    if handler then
      return send(params, handler, asked_for)
    elseif not is_redrawing then
      ask_soon(asked_for)
    end
    return true
  end)
  -- Neovim's handler passes over hidden buffers.
  client.handlers[REFRESH] = function()
    vim.iter(vim.tbl_keys(client.attached_buffers)):each(ask_soon)
    return vim.NIL
  end
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
end

return M
