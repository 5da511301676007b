-- Opens the completion menu while a name is typed. Nothing in it is chosen until the user asks.
local M = {}

local DELAY_MS = 60

local delay = assert(vim.uv.new_timer())

local function complete_name()
  local before = vim.api.nvim_get_current_line():sub(1, vim.fn.col(".") - 1)
  if vim.fn.mode() == "i" and vim.fn.match(before, [[\k$]]) >= 0 then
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

function M.enable()
  vim.o.completeopt = "menuone,noselect,popup"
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
