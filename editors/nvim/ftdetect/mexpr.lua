vim.filetype.add({ extension = { mexpr = "mexpr" } })
