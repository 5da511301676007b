-- Adds the `mexpr` fences to the syntax of one Markdown buffer.
local painting = require("mexpr.markdown.painting")

local M = {}

local group = vim.api.nvim_create_augroup("mexpr.markdown.syntax", {})

-- A quote ends at a line without its `>`, and takes its fence with it.
local MARGINS = {
  { before = "[ \\t*+0-9.)-]*", also_ends = "" },
  { before = "[ \\t*+0-9.)-]*>[ \\t>*+0-9.)-]*", also_ends = [[ end="^\%(\s*>\)\@!"]] },
}
local REGION = [[syntax region mexprFence matchgroup=markdownCodeDelimiter keepend ]]
  .. [[start="\%%(^%s\)\@80<=\s*\z(`\{3,}\|\~\{3,}\)\s*\cmexpr\S\@!.*$" ]]
  .. [[end="^[ \t>]*\z1[`~]*\s*$"%s contains=@mexprCode,mexprQuote]]

local function define()
  local syntax = vim.b.current_syntax
  if vim.bo.filetype ~= "markdown" or not (syntax == "markdown" or vim.b.ts_highlight) then
    return
  end
  vim.b.current_syntax = nil
  vim.cmd("syntax case match")
  vim.cmd("syntax include @mexprCode syntax/mexpr.vim")
  -- The included file has set its own limit.
  vim.cmd("syntax sync maxlines=0")
  if not syntax then
    vim.cmd("syntax sync fromstart")
  end
  vim.b.current_syntax = syntax
  vim.cmd([[syntax match mexprQuote "^[ \t>]*>" contained]])
  vim.cmd("highlight default link mexprQuote markdownBlockquote")
  for _, margin in ipairs(MARGINS) do
    vim.cmd(REGION:format(margin.before, margin.also_ends))
  end
end

---@param buffer integer
function M.attach(buffer)
  -- Scheduled, so as to come after Markdown's own rules, which it must override.
  local define_soon = vim.schedule_wrap(function()
    if vim.api.nvim_buf_is_loaded(buffer) then
      vim.api.nvim_buf_call(buffer, define)
      painting.paint(buffer)
    end
  end)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.api.nvim_create_autocmd("Syntax", { group = group, buffer = buffer, callback = define_soon })
  local changes = { "TextChanged", "TextChangedI", "TextChangedP", "WinScrolled", "BufWinEnter" }
  vim.api.nvim_create_autocmd(changes, {
    group = group,
    buffer = buffer,
    callback = function()
      painting.paint(buffer)
    end,
  })
  define_soon()
end

return M
