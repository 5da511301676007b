-- The window that shows an explanation.
local M = {}

--- It takes the cursor, so that a long explanation can be scrolled, searched and yanked.
---@param text string
---@param mode string
function M.open(text, mode)
  -- A <Cmd> mapping leaves the selection active.
  if vim.fn.mode():find("^[vV\22]") then
    vim.cmd.normal({ vim.keycode("<Esc>"), bang = true })
  end
  local buffer, window = vim.lsp.util.open_floating_preview(vim.split(text, "\n"), "mexpr", {
    border = vim.o.winborder == "" and "rounded" or nil,
    title = (" %s · q closes "):format(mode),
    close_events = {},
    wrap = mode ~= "tree" and mode ~= "drivers",
  })
  vim.api.nvim_set_current_win(window)
  vim.keymap.set("n", "<Esc>", "<Cmd>close<CR>", { buffer = buffer, desc = "Close" })
  vim.api.nvim_create_autocmd("WinLeave", {
    buffer = buffer,
    once = true,
    callback = vim.schedule_wrap(function()
      if vim.api.nvim_win_is_valid(window) then
        vim.api.nvim_win_close(window, true)
      end
    end),
  })
end

return M
