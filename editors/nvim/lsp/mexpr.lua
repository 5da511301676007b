---@type vim.lsp.Config
return {
  cmd = { "mexpr", "lsp" },
  filetypes = { "mexpr" },
  -- A sheet has no project. This is the one hook that runs before a buffer is sent to the server.
  root_dir = function(buffer, start)
    require("mexpr.naming").name_if_unnamed(buffer)
    start(nil)
  end,
  -- One server for all sheets, whatever root markers are set for every language.
  reuse_client = function(client, config)
    return client.name == config.name and not client:is_stopped()
  end,
  -- With the default of 150 ms, results trail visibly behind the typing.
  flags = { debounce_text_changes = 20 },
}
