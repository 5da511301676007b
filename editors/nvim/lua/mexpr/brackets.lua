-- Lets a typed `)` step over the one that a completion has put after the cursor.
local M = {}

local namespace = vim.api.nvim_create_namespace("mexpr.brackets")
local group = vim.api.nvim_create_augroup("mexpr.brackets", {})

---@return integer[] # the cursor, as extmarks count
local function cursor()
  return { vim.fn.line(".") - 1, vim.fn.col(".") - 1 }
end

local function is_before_closer()
  return vim.api.nvim_get_current_line():sub(vim.fn.col(".")):find("^%)") ~= nil
end

function M.mark_closer()
  local before = vim.api.nvim_get_current_line():sub(1, vim.fn.col(".") - 1)
  if before:find("%($") and is_before_closer() then
    vim.api.nvim_buf_set_extmark(0, namespace, cursor()[1], cursor()[2], {})
  end
end

--- A bracket that the user has opened since the completion needs a `)` of its own.
local function has_spare_closer()
  local line = vim.api.nvim_get_current_line():gsub("#.*", "")
  return select(2, line:gsub("%)", "")) >= select(2, line:gsub("%(", ""))
end

local function step_over_closer()
  if vim.v.char ~= ")" or not (is_before_closer() and has_spare_closer()) then
    return
  end
  local mark = vim.api.nvim_buf_get_extmarks(0, namespace, cursor(), cursor(), {})[1]
  if mark then
    vim.api.nvim_buf_del_extmark(0, namespace, mark[1])
    -- The text is locked during this event.
    vim.api.nvim_feedkeys(vim.keycode("<Del>"), "in", false)
  end
end

---@param buffer integer
function M.attach(buffer)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  local function on(event, callback)
    vim.api.nvim_create_autocmd(event, { group = group, buffer = buffer, callback = callback })
  end
  on("CompleteDone", function()
    local item = vim.tbl_get(vim.v.completed_item, "user_data", "nvim", "lsp", "completion_item")
    local is_snippet = item and item.insertTextFormat == vim.lsp.protocol.InsertTextFormat.Snippet
    if is_snippet and vim.v.event.reason == "accept" then
      -- The snippet may not be expanded yet. It will be before the next key is read.
      local mark = vim.keycode("<Cmd>lua require('mexpr.brackets').mark_closer()<CR>")
      vim.api.nvim_feedkeys(mark, "in", false)
    end
  end)
  on("InsertCharPre", step_over_closer)
  on("InsertLeave", function()
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  end)
end

return M
