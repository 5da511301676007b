-- Keeps a buffer's name usable as its address. Neovim sends every unnamed buffer as `file://`,
-- and opens a new buffer for each diagnostic or edit that comes back for that address.
local M = {}

local SCHEME = "untitled://"
local group = vim.api.nvim_create_augroup("mexpr.naming", {})

---@param buffer integer
---@return boolean
local function has_placeholder(buffer)
  return vim.startswith(vim.api.nvim_buf_get_name(buffer), SCHEME)
end

--- As with any unnamed buffer, `:write` needs a name, and the first one given stays.
---@param buffer integer
local function write_as_if_unnamed(buffer)
  vim.api.nvim_create_autocmd("BufWritePre", {
    buffer = buffer,
    callback = function()
      -- For `:wq name`. BufWritePost cannot reset 'modified', and with this flag the write does.
      if has_placeholder(buffer) and not vim.o.cpoptions:find("+", 1, true) then
        vim.opt.cpoptions:append("+")
        vim.schedule(function()
          vim.opt.cpoptions:remove("+")
        end)
      end
    end,
  })
  vim.api.nvim_create_autocmd("BufWritePost", {
    buffer = buffer,
    nested = true,
    callback = function(event)
      if has_placeholder(buffer) and vim.fn.filereadable(event.match) == 1 then
        vim.cmd("silent keepalt file " .. vim.fn.fnameescape(event.file))
        -- Until it is written under its own name, the next :write would say "File exists".
        vim.cmd("silent noautocmd write!")
      end
    end,
  })
end

vim.api.nvim_create_autocmd("BufWriteCmd", {
  group = group,
  pattern = SCHEME .. "*.mexpr",
  callback = function()
    vim.notify("This sheet has no file yet. Name one: :write name.mexpr", vim.log.levels.WARN)
  end,
})

---@param buffer integer
function M.name_if_unnamed(buffer)
  if vim.api.nvim_buf_get_name(buffer) == "" then
    vim.api.nvim_buf_set_name(buffer, ("%s%d.mexpr"):format(SCHEME, buffer))
    write_as_if_unnamed(buffer)
  end
end

--- Reopens a renamed buffer under its new address. Neovim would wait for the next write.
---@param buffer integer
function M.follow_renames(buffer)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  local old_address ---@type string?
  vim.api.nvim_create_autocmd("BufFilePre", {
    group = group,
    buffer = buffer,
    callback = function()
      old_address = vim.uri_from_bufnr(buffer)
    end,
  })
  vim.api.nvim_create_autocmd("BufFilePost", {
    group = group,
    buffer = buffer,
    nested = true,
    callback = function()
      local client = require("mexpr.server").client(buffer)
      if not (client and old_address) then
        return
      end
      -- All in one go: if the text changes while no client is attached, as it may in :saveas,
      -- Neovim stops following the buffer for good.
      vim.lsp.buf_detach_client(buffer, client.id)
      client:notify("textDocument/didClose", { textDocument = { uri = old_address } })
      M.name_if_unnamed(buffer)
      vim.lsp.buf_attach_client(buffer, client.id)
    end,
  })
end

return M
