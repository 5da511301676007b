-- :Mexpr and its subcommands.
local M = {}

local TIMEOUT_MS = 30000
local MODES = { "steps", "tree", "rpn" }
local USAGE = "use :Mexpr yank [register], :Mexpr explain [steps|tree|rpn] or :Mexpr fix"

---@alias mexpr.Call vim.api.keyset.create_user_command.command_args

---@param message string
local function complain(message)
  vim.notify("mexpr: " .. message, vim.log.levels.WARN)
end

--- Waits for the answer, so that a macro can yank and then put. CTRL-C ends the wait.
---@param call mexpr.Call
---@param method string
---@param params table what to send besides the place
---@param if_none string
---@return table? result nil after a complaint
local function ask(call, method, params, if_none)
  local buffer = vim.api.nvim_get_current_buf()
  local client = require("mexpr.server").client(buffer)
  if not client then
    return complain("no server is attached to this buffer. See :checkhealth mexpr")
  end
  params.textDocument = vim.lsp.util.make_text_document_params(buffer)
  params.range = require("mexpr.selection").range(call, client.offset_encoding)
  local answer, reason = client:request_sync(method, params, TIMEOUT_MS, buffer)
  if not answer then
    return complain(("the server gave no answer (%s)"):format(reason or "stopped"))
  elseif not answer.result or vim.tbl_isempty(answer.result) then
    return complain(answer.err and answer.err.message or if_none)
  end
  return answer.result
end

---@return string[] # the registers that a plain `y` fills
local function default_registers()
  local clipboard = vim.opt.clipboard:get()
  local registers = { '"' }
  for flag, register in pairs({ unnamed = "*", unnamedplus = "+" }) do
    if vim.list_contains(clipboard, flag) then
      table.insert(registers, register)
    end
  end
  return registers
end

---@param call mexpr.Call
---@param register string?
local function yank(call, register)
  if register and not register:find('^[%w"*+_-]$') then
    return complain(("`%s` is not a register to yank into"):format(register))
  elseif (register == "+" or register == "*") and vim.fn.has("clipboard") == 0 then
    return complain("Neovim has no clipboard tool here. See :help clipboard-tool")
  end
  local result = ask(call, "mexpr/result", {}, "there is no result here to yank")
  local text = result and result.text
  if text then
    for _, name in ipairs(register and { register } or default_registers()) do
      vim.fn.setreg(name, text, "v")
    end
    vim.notify("Yanked " .. (#text > 50 and text:sub(1, 50) .. "…" or text))
  end
end

---@param call mexpr.Call
---@param mode string?
local function explain(call, mode)
  mode = mode or MODES[1]
  if not vim.list_contains(MODES, mode) then
    return complain(USAGE)
  end
  local found = ask(call, "mexpr/explain", { mode = mode }, "there is no statement here to explain")
  if found then
    require("mexpr.explanation").open(found.text, mode)
  end
end

---@param call mexpr.Call
---@param argument string?
local function fix(call, argument)
  if argument then
    return complain(USAGE)
  end
  local params = { context = { diagnostics = {}, only = { "source.fixAll" } } }
  local actions = ask(call, "textDocument/codeAction", params, "no fix here has only one reading")
  if actions then
    local client = assert(require("mexpr.server").client(vim.api.nvim_get_current_buf()))
    vim.lsp.util.apply_workspace_edit(actions[1].edit, client.offset_encoding)
  end
end

local SUBCOMMANDS = { yank = yank, explain = explain, fix = fix }

---@param call mexpr.Call
function M.run(call)
  local subcommand = SUBCOMMANDS[call.fargs[1]]
  if not subcommand or #call.fargs > 2 then
    return complain(USAGE)
  end
  subcommand(call, call.fargs[2])
end

---@param lead string the word being typed
---@param line string the command line up to the cursor
---@return string[]
function M.complete(lead, line)
  local earlier = vim.trim(line:sub(1, #line - #lead):match("M%a*%s(.*)$") or "")
  local words = earlier == "" and vim.fn.sort(vim.tbl_keys(SUBCOMMANDS))
    or earlier == "explain" and MODES
    or {}
  return vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, words)
end

return M
