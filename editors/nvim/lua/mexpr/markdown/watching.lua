-- Waits for a Markdown buffer to have a `mexpr` fence, so that other notes never start the server.
local fences = require("mexpr.markdown.fences")

local M = {}

local group = vim.api.nvim_create_augroup("mexpr.markdown.watching", {})

--- Calls `on_fence` once. A buffer without a name has no address, so it waits for one too.
---@param buffer integer
---@param on_fence fun()
function M.when_fenced(buffer, on_fence)
  local is_over = false
  local function look()
    if is_over or not vim.api.nvim_buf_is_loaded(buffer) then
      return
    elseif vim.bo[buffer].filetype ~= "markdown" then
      is_over = true
    elseif vim.api.nvim_buf_get_name(buffer) ~= "" and fences.any_between(buffer, 0, -1) then
      is_over = true
      on_fence()
    end
  end
  look()
  if is_over then
    return
  end
  local look_soon = vim.schedule_wrap(look)
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = function(_, _, _, start, _, stop)
      if not is_over and fences.any_between(buffer, start, stop) then
        look_soon()
      end
      return is_over
    end,
    on_reload = look_soon,
  })
  if vim.api.nvim_buf_get_name(buffer) == "" then
    -- Not local to the buffer, which loses its own autocommands when `:write` names it.
    vim.api.nvim_create_autocmd({ "BufFilePost", "BufWritePost" }, {
      group = group,
      desc = "Look for a mexpr fence in a buffer that has got its name",
      callback = function()
        look_soon()
        return not vim.api.nvim_buf_is_valid(buffer) or vim.api.nvim_buf_get_name(buffer) ~= ""
      end,
    })
  end
end

return M
