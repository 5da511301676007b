-- Gives the reason for a refused rename as it is. Neovim would put an error code before it.
local M = {}

local REQUEST_FAILED = -32803

---@type mexpr.Interceptor
local function with_plain_refusal(send, params, handler, buffer)
  return send(params, handler and function(failure, ...)
    if failure and failure.code == REQUEST_FAILED then
      return vim.notify(failure.message, vim.log.levels.WARN)
    end
    return handler(failure, ...)
  end, buffer)
end

---@param client vim.lsp.Client
function M.attach(client)
  for _, method in ipairs({ "textDocument/prepareRename", "textDocument/rename" }) do
    require("mexpr.requests").intercept(client, method, with_plain_refusal)
  end
end

return M
