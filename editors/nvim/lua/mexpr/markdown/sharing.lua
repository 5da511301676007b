-- Leaves the prose of a Markdown buffer to the tools that it had before the server came.
local fences = require("mexpr.markdown.fences")

local M = {}

local LEFT_TO_OTHERS = {
  ["textDocument/formatting"] = true,
  ["textDocument/documentSymbol"] = true,
  ["textDocument/foldingRange"] = true,
}
local LSP_OMNIFUNC = "v:lua.vim.lsp.omnifunc"

---@type table<vim.lsp.Client, true>
local limited = setmetatable({}, { __mode = "k" })

--- The server's capabilities hold for all its buffers, so the client answers for it.
---@param client vim.lsp.Client
function M.limit(client)
  if limited[client] then
    return
  end
  limited[client] = true
  local supports_method = client.supports_method
  client.supports_method = function(...)
    -- Older plugins call it without `self`, and give the buffer in a table.
    local method, buffer = select(... == client and 2 or 1, ...)
    if LEFT_TO_OTHERS[method] then
      buffer = type(buffer) == "table" and buffer.bufnr or buffer
      if vim.bo[type(buffer) == "number" and buffer or 0].filetype == "markdown" then
        return false
      end
    end
    return supports_method(...)
  end
end

---@param method string
---@return boolean
local function is_for_a_server(method)
  local is_for_another = vim.iter(vim.lsp.get_clients({ bufnr = 0, method = method }))
    :any(function(client)
      return client.name ~= "mexpr"
    end)
  return is_for_another or fences.hold_cursor()
end

function M.omnifunc(find_start, base)
  if is_for_a_server("textDocument/completion") then
    return vim.lsp.omnifunc(find_start, base)
  end
  return vim.fn[vim.b.mexpr_prose_omnifunc](find_start, base)
end

--- To be called before the server attaches, when Neovim replaces the option.
---@param buffer integer
function M.remember_omnifunc(buffer)
  local name = vim.bo[buffer].omnifunc
  if name ~= "" and not vim.startswith(name, "v:lua") then
    vim.b[buffer].mexpr_prose_omnifunc = name
  end
end

--- Takes back, outside the fences, what Neovim has just handed to the server.
---@param buffer integer
function M.attach(buffer)
  if vim.bo[buffer].omnifunc == LSP_OMNIFUNC and vim.b[buffer].mexpr_prose_omnifunc then
    vim.bo[buffer].omnifunc = "v:lua.require'mexpr.markdown.sharing'.omnifunc"
  end
  for _, mapping in ipairs(vim.api.nvim_buf_get_keymap(buffer, "n")) do
    if mapping.lhs == "K" and mapping.desc == "vim.lsp.buf.hover()" then
      vim.keymap.set("n", "K", function()
        return is_for_a_server("textDocument/hover") and "<Cmd>lua vim.lsp.buf.hover()<CR>" or "K"
      end, { buffer = buffer, expr = true, desc = mapping.desc })
    end
  end
end

return M
