-- Neovim 0.11 asks for the semantic tokens of the whole buffer after each edit. A long sheet
-- makes do with the syntax file.
local M = {}

local METHOD = "textDocument/semanticTokens/full"
-- Most of a note is prose, and under Tree-sitter its fences have no other colours.
local MOST_LINES_IN_NOTE = 3000

---@param buffer integer
---@return boolean
local function is_long(buffer)
  if vim.bo[buffer].filetype == "markdown" then
    return vim.api.nvim_buf_line_count(buffer) > MOST_LINES_IN_NOTE
  end
  return require("mexpr.viewport").is_long(buffer)
end

---@param client vim.lsp.Client
function M.attach(client)
  require("mexpr.requests").intercept(client, METHOD, function(send, params, handler, buffer)
    if not (handler and is_long(buffer)) then
      return send(params, handler, buffer)
    end
    -- An empty answer also clears the tokens of a sheet that has grown long.
    vim.schedule(function()
      handler(nil, { data = {} }, { method = METHOD, client_id = client.id, bufnr = buffer })
    end)
    return true
  end)
end

return M
