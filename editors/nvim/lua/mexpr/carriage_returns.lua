-- In LSP a lone CR ends a line, and in Neovim it does not. So that both count lines alike, the
-- server is sent one other character for each: a space at the end of a line, and `;` within it.
local M = {}

local CHANGE = "textDocument/didChange"
local ADVICE = [[Other programs end a line at each ^M. To do so here: :%s/\r\+$//e | %s/\r/\r/ge]]

---@type table<vim.lsp.Client, table<string, true>> the addresses of the sheets that have any
local affected = setmetatable({}, { __mode = "k" })

---@param buffer integer
---@param pattern string
---@return boolean
local function has(buffer, pattern)
  return vim.iter(vim.api.nvim_buf_get_lines(buffer, 0, -1, false)):any(function(line)
    return line:find("\r", 1, true) ~= nil and line:find(pattern) ~= nil
  end)
end

---@param buffer integer
---@return lsp.TextDocumentContentChangeEvent[]
local function whole_text(buffer)
  local lines = vim.tbl_map(function(line)
    local code, ending = line:match("^(.-)(\r*)$")
    return code:gsub("\r", ";") .. (" "):rep(#ending)
  end, vim.api.nvim_buf_get_lines(buffer, 0, -1, false))
  return { { text = table.concat(lines, "\n") .. (vim.bo[buffer].eol and "\n" or "") } }
end

---@param buffer integer
---@param changes lsp.TextDocumentContentChangeEvent[]
---@return boolean
local function brings_any(buffer, changes)
  local is_dos = vim.bo[buffer].fileformat == "dos"
  return vim.iter(changes):any(function(change)
    return (is_dos and change.text:gsub("\r\n", "") or change.text):find("\r", 1, true) ~= nil
  end)
end

---@param client vim.lsp.Client
local function rewrite_notifications(client)
  local sheets, notify = {}, client.notify
  affected[client] = sheets
  client.notify = function(self, method, params)
    local uri = (method == CHANGE or method == "textDocument/didOpen") and params.textDocument.uri
    if not uri then
      return notify(self, method, params)
    end
    local buffer = vim.uri_to_bufnr(uri)
    if sheets[uri] or brings_any(buffer, params.contentChanges or { params.textDocument }) then
      sheets[uri] = has(buffer, "\r") or nil
      if method == CHANGE then
        params.contentChanges = whole_text(buffer)
      else
        params.textDocument.text = whole_text(buffer)[1].text
      end
    end
    return notify(self, method, params)
  end
end

---@type mexpr.Interceptor
local function format_unless_lines_are_joined(send, params, handler, buffer)
  if not has(buffer, "\r[^\r]") then
    return send(params, handler, buffer)
  end
  -- A space after the CR would indent the next line, and so join it to the one before.
  vim.notify("mexpr: this sheet is not formatted. " .. ADVICE, vim.log.levels.WARN)
  return false
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  if not affected[client] then
    rewrite_notifications(client)
  end
  local requests = require("mexpr.requests")
  requests.intercept(client, "textDocument/formatting", format_unless_lines_are_joined)
  if has(buffer, "\r") then
    local uri = vim.uri_from_bufnr(buffer)
    affected[client][uri] = true
    -- The first sheet was opened before this could step in.
    local document = { uri = uri, version = vim.lsp.util.buf_versions[buffer] }
    client:notify(CHANGE, { textDocument = document, contentChanges = {} })
    vim.notify("mexpr: this sheet has stray carriage returns. " .. ADVICE, vim.log.levels.WARN)
  end
end

return M
