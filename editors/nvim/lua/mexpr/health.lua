-- :checkhealth mexpr
local M = {}

local VERSION_TIMEOUT_MS = 20000

---@param command string[]
local function check_version(command)
  if command[#command] ~= "lsp" then
    return vim.health.info("The command does not end in `lsp`, so its version was not asked for.")
  end
  local question = vim.list_extend(vim.list_slice(command, 1, #command - 1), { "--version" })
  local has_run, answer = pcall(function()
    return vim.system(question, { text = true }):wait(VERSION_TIMEOUT_MS)
  end)
  if has_run and answer.code == 0 then
    vim.health.ok("The server runs: " .. vim.trim(answer.stdout))
  else
    local reason = vim.trim(has_run and answer.stderr or tostring(answer))
    vim.health.error("The server does not run. " .. reason, require("mexpr.server").advice())
  end
end

local function check_server()
  local server, command = require("mexpr.server"), vim.lsp.config.mexpr.cmd
  local missing = server.missing_program()
  if missing then
    vim.health.error(("The server `%s` was not found."):format(missing), server.advice())
  elseif type(command) == "table" then
    vim.health.info("Command: " .. table.concat(command, " "))
    check_version(command)
  else
    vim.health.info("The command is a Lua function.")
  end
end

local function check_sheets()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buffer].filetype == "mexpr" and vim.api.nvim_buf_is_loaded(buffer) then
      local name = vim.fn.bufname(buffer)
      if require("mexpr.server").client(buffer) then
        vim.health.ok("Attached to " .. name)
      else
        vim.health.warn(
          ("Not attached to buffer %d %s"):format(buffer, name),
          "Reload it with :edit. The log is " .. vim.lsp.log.get_filename()
        )
      end
    end
  end
end

function M.check()
  if vim.fn.has("nvim-0.11") == 0 then
    -- The module and the function have both had other names.
    local health = vim.health or require("health")
    return (health.error or health.report_error)("mexpr needs Neovim 0.11 or later.")
  end
  vim.health.start("mexpr")
  vim.health.ok("Neovim " .. tostring(vim.version()))
  if vim.fn.exists(":Mexpr") ~= 2 then
    vim.health.error("The plugin has not started.", 'Call require("mexpr").setup().')
  end
  check_server()
  check_sheets()
end

return M
