-- Opens the completion menu while a name is typed. Only Tab accepts, so Enter is always a new line.
local M = {}

local DELAY_MS = 60
local PATIENCE_MS = 5000

local delay = assert(vim.uv.new_timer())
local is_answered = false

---@return string
local function before_cursor()
  return vim.api.nvim_get_current_line():sub(1, vim.fn.col(".") - 1)
end

---@return boolean
local function is_after_name()
  return vim.fn.match(before_cursor(), [[\k$]]) >= 0
end

local function complete_name()
  if vim.fn.mode() == "i" and is_after_name() then
    vim.lsp.completion.get()
  end
end

--- Neovim would open the menu for a word that the cursor has left since.
---@type mexpr.Interceptor
local function drop_late_answers(send, params, handler, buffer)
  local tick = vim.b[buffer].changedtick
  return send(params, handler and function(failure, answer, context)
    if vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].changedtick == tick then
      handler(failure, answer, context)
      is_answered = true
    else
      handler(nil, nil, context)
    end
  end, buffer)
end

--- The detail says enough, and the kind would take a fifth of a narrow terminal.
---@return table
local function without_kind()
  return { kind = "" }
end

---@param keys string
local function press(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "in", false)
end

--- A quick typist is ahead of the menu, so this waits for it.
local function accept()
  if vim.fn.pumvisible() == 0 and is_after_name() and require("mexpr.server").client(0) then
    delay:stop()
    is_answered = false
    vim.lsp.completion.get()
    vim.wait(PATIENCE_MS, function()
      return is_answered
    end, 2)
  end
  if vim.fn.pumvisible() == 0 then
    return press("<Tab>")
  end
  local choose = vim.fn.complete_info({ "selected" }).selected < 0 and "<C-n>" or ""
  press(choose .. "<C-y><Cmd>lua require('mexpr.standalone.completion').show_signature()<CR>")
end

function M.show_signature()
  if vim.endswith(before_cursor(), "(") then
    vim.lsp.buf.signature_help({ silent = true, focusable = false })
  end
end

--- The server puts first what has been typed in full.
---@return boolean
local function is_word_finished()
  local menu = vim.fn.complete_info({ "items", "selected" })
  return menu.selected < 0 and vim.endswith(before_cursor(), menu.items[1].abbr)
end

function M.enable()
  -- Without `fuzzy`, Neovim 0.12 drops a name that matches in a later word.
  vim.o.completeopt = "menuone,noselect,popup,fuzzy,nosort"
  vim.o.pumheight = 8
  vim.opt.shortmess:append("c")
  local group = vim.api.nvim_create_augroup("mexpr.completion", {})
  vim.api.nvim_create_autocmd("LspAttach", {
    group = group,
    callback = function(event)
      local client = assert(vim.lsp.get_client_by_id(event.data.client_id))
      require("mexpr.requests").intercept(client, "textDocument/completion", drop_late_answers)
      vim.lsp.completion.enable(true, client.id, event.buf, {
        autotrigger = true,
        convert = without_kind,
      })
      vim.keymap.set("i", "<Tab>", accept, { buffer = event.buf, desc = "Accept a completion" })
      -- After an arrow key in the menu, Enter would accept.
      vim.keymap.set("i", "<CR>", function()
        return vim.fn.pumvisible() == 1 and "<C-x><C-z><CR>" or "<CR>"
      end, { buffer = event.buf, expr = true, desc = "Start a new line" })
      for _, arrow in ipairs({ "<Up>", "<Down>" }) do
        vim.keymap.set("i", arrow, function()
          return vim.fn.pumvisible() == 1 and is_word_finished() and "<C-x><C-z>" .. arrow or arrow
        end, { buffer = event.buf, expr = true, desc = "Move in the sheet after a finished word" })
      end
    end,
  })
  vim.api.nvim_create_autocmd("InsertCharPre", {
    group = group,
    callback = function()
      delay:start(DELAY_MS, 0, vim.schedule_wrap(complete_name))
    end,
  })
end

return M
