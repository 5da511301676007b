-- The whole configuration of `mexpr edit`, which runs `nvim --clean -u standalone.lua`.
local folder = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
vim.o.runtimepath = vim.fn.escape(folder, ",") .. "," .. vim.o.runtimepath

if vim.env.MEXPR_SERVER then
  vim.lsp.config("mexpr", { cmd = vim.json.decode(vim.env.MEXPR_SERVER) })
end
require("mexpr").setup()
require("mexpr.standalone.completion").enable()
require("mexpr.standalone.reminder").enable()

vim.diagnostic.config({ update_in_insert = true, severity_sort = true })
-- Hints and messages speak of lines by number. A sign takes the number's place, so nothing shifts.
vim.o.number = true
vim.o.signcolumn = "number"
vim.o.linebreak = true
vim.o.scrolloff = 3
-- Indentation continues a statement, so it should never appear unasked.
vim.o.autoindent = false
vim.o.expandtab = true
vim.o.shiftwidth = 2
-- As the other subcommands read a file.
vim.o.fileencodings = "ucs-bom,utf-8,cp1252,latin1"
vim.o.winborder = "rounded"
vim.opt.shortmess:append("I")

vim.api.nvim_set_hl(0, "StatusLine", { link = "Folded" })

-- Whatever its name, or without one, the first buffer is a sheet, unless it is Markdown.
vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile", "VimEnter" }, {
  buffer = vim.api.nvim_get_current_buf(),
  nested = true,
  callback = function(event)
    local extension = vim.fn.fnamemodify(event.file, ":e"):lower()
    if extension == "md" or extension == "markdown" then
      return
    elseif event.event ~= "VimEnter" or vim.bo.filetype == "" then
      vim.bo.filetype = "mexpr"
    end
  end,
})
