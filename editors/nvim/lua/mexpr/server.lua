-- Finds the server, and says how to get one.
local M = {}

local has_warned = false

---@param buffer integer
---@return vim.lsp.Client?
function M.client(buffer)
  return vim.lsp.get_clients({ name = "mexpr", bufnr = buffer })[1]
end

---@return string? program the configured program, if it cannot be run
function M.missing_program()
  local command = vim.lsp.config.mexpr.cmd
  return type(command) == "table" and vim.fn.executable(command[1]) == 0 and command[1] or nil
end

---@return string
function M.advice()
  local this_file = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p")
  local checkout = this_file:match("^(.*)[/\\]editors[/\\]nvim[/\\]lua[/\\]")
  local source = checkout
      and vim.uv.fs_stat(checkout .. "/pyproject.toml")
      and vim.fn.shellescape(checkout)
    or "path/to/checkout"
  return ("Install it with `pipx install %s`, or see :help mexpr-install."):format(source)
end

--- Neovim itself only writes a line to its log.
function M.warn_if_missing()
  local program = not has_warned and M.missing_program()
  if program then
    has_warned = true
    -- Scheduled, or the message about the file being opened would cover it.
    vim.schedule(function()
      local message = ("mexpr: the server `%s` was not found. %s"):format(program, M.advice())
      vim.notify(message, vim.log.levels.WARN)
    end)
  end
end

return M
