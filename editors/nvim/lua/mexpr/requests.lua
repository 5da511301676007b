-- Steps in between Neovim's own features and the server, for this client only.
local M = {}

---@alias mexpr.Send fun(params: table, handler: lsp.Handler?, buffer: integer): boolean, integer?
---@alias mexpr.Interceptor fun(send: mexpr.Send, params: table, handler: lsp.Handler?, buffer: integer): boolean, integer?

---@type table<vim.lsp.Client, table<string, true>>
local intercepted = setmetatable({}, { __mode = "k" })

--- Hands the client's requests for `method` to `interceptor`. Later calls do nothing.
---@param client vim.lsp.Client
---@param method string
---@param interceptor mexpr.Interceptor
function M.intercept(client, method, interceptor)
  intercepted[client] = intercepted[client] or {}
  if intercepted[client][method] then
    return
  end
  intercepted[client][method] = true
  local request = client.request
  local function send(...)
    return request(client, method, ...)
  end
  client.request = function(...)
    local _, asked, params, handler, buffer = ...
    if asked ~= method then
      return request(...)
    end
    buffer = (buffer or 0) == 0 and vim.api.nvim_get_current_buf() or buffer
    return interceptor(send, params, handler, buffer)
  end
end

return M
