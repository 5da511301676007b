if not vim.g.loaded_mexpr then
  require("mexpr").setup()
end
