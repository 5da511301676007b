-- A status line that names the few keys worth knowing.
local M = {}

---@return string
function M.keys()
  if vim.fn.pumvisible() == 1 then
    return "Tab accept  ^N ^P choose"
  elseif vim.fn.mode() == "i" then
    return "^S signature  Esc done"
  end
  return "i type  K value  gra fix  grn rename  :Mexpr  :q quit"
end

function M.enable()
  vim.o.laststatus = 3
  vim.o.statusline = " %<%t %m%= %{v:lua.require'mexpr.standalone.reminder'.keys()} "
  vim.api.nvim_create_autocmd({ "CompleteChanged", "CompleteDone" }, {
    group = vim.api.nvim_create_augroup("mexpr.reminder", {}),
    callback = vim.schedule_wrap(function()
      vim.cmd.redrawstatus()
    end),
  })
end

return M
