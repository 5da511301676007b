-- Neovim asks for the semantic tokens of the whole buffer after each edit. A long sheet
-- makes do with the syntax file.
local M = {}

local METHOD = "textDocument/semanticTokens/full"

---@param client vim.lsp.Client
function M.attach(client)
  require("mexpr.requests").intercept(client, METHOD, function(send, params, handler, buffer)
    if not (handler and require("mexpr.viewport").is_long(buffer)) then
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
