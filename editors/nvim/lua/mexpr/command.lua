-- :Mexpr and its subcommands.
local M = {}

local TIMEOUT_MS = 30000
local MODES = { "steps", "tree", "rpn", "drivers" }
local USAGE =
  "use :Mexpr yank [register], explain [steps|tree|rpn|drivers], fix, annotate, export or pictures"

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

---@return string
local function encoding()
  return assert(require("mexpr.server").client(vim.api.nvim_get_current_buf())).offset_encoding
end

---@param call mexpr.Call
local function fix(call)
  local params = { context = { diagnostics = {}, only = { "source.fixAll" } } }
  local actions = ask(call, "textDocument/codeAction", params, "no fix here has only one reading")
  if actions then
    vim.lsp.util.apply_workspace_edit(actions[1].edit, encoding())
  end
end

---@param call mexpr.Call
local function annotate(call)
  local edits = ask(call, "mexpr/annotate", {}, "every result is written already")
  if edits then
    vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), encoding())
  end
end

--- Into the cache, so that the page outlives Neovim and replaces no file of the user's.
---@param call mexpr.Call
local function export(call)
  local report = ask(call, "mexpr/export", {}, "there is nothing here to export")
  if not report then
    return
  end
  local name = vim.api.nvim_buf_get_name(0)
  local folder = vim.fs.joinpath(vim.fn.stdpath("cache"), "mexpr", vim.fn.sha256(name):sub(1, 8))
  local path = vim.fs.joinpath(folder, vim.fn.fnamemodify(name, ":t:r") .. ".html")
  local is_written, failure = pcall(function()
    vim.fn.mkdir(folder, "p", "0o700")
    vim.fn.writefile(vim.split(report.text, "\n"), path, "b")
  end)
  if not is_written then
    return complain(("cannot write the report (%s)"):format(failure))
  end
  local _, reason = vim.ui.open(path)
  if reason then
    return complain(("no browser opens the report (%s). It is in %s"):format(reason, path))
  end
  vim.notify("Exported to " .. path)
end

local SUBCOMMANDS = {
  yank = yank,
  explain = explain,
  fix = fix,
  annotate = annotate,
  export = export,
  pictures = function()
    require("mexpr.results").toggle_pictures()
  end,
}
local TAKES_ARGUMENT = { yank = true, explain = true }

---@param call mexpr.Call
function M.run(call)
  local subcommand = SUBCOMMANDS[call.fargs[1]]
  if not subcommand or #call.fargs > (TAKES_ARGUMENT[call.fargs[1]] and 2 or 1) then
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
