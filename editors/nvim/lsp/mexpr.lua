---@type vim.lsp.Config
return {
  cmd = { "mexpr", "lsp" },
  filetypes = { "mexpr", "markdown" },
  -- A sheet has no project. This is the one hook that runs before a buffer is sent to the server.
  root_dir = function(buffer, start)
    if vim.bo[buffer].filetype ~= "markdown" then
      require("mexpr.naming").name_if_unnamed(buffer)
      return start(nil)
    end
    require("mexpr.markdown.watching").when_fenced(buffer, function()
      require("mexpr.markdown.sharing").remember_omnifunc(buffer)
      start(nil)
    end)
  end,
  -- Before any LspAttach handler asks what the server can do.
  on_init = function(client)
    require("mexpr.markdown.sharing").limit(client)
    -- Neovim 0.12 asks for the lines in view and for the whole buffer, and may keep both answers.
    client.server_capabilities.semanticTokensProvider.range = false
  end,
  -- One server for all sheets, whatever root markers are set for every language.
  reuse_client = function(client, config)
    return client.name == config.name and not client:is_stopped()
  end,
  init_options = { pictures = true },
  commands = {
    ["mexpr.drivers"] = function()
      vim.cmd.Mexpr("explain", "drivers")
    end,
  },
  -- With the default of 150 ms, results trail visibly behind the typing.
  flags = { debounce_text_changes = 20 },
}
