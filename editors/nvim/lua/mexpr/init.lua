local M = {}

local is_set_up = false

--- Neovim does not get as far as the server's own hooks if its program is missing.
---@param buffer integer
local function follow_note(buffer)
  if vim.bo[buffer].buftype == "" then
    require("mexpr.markdown.watching").when_fenced(buffer, function()
      require("mexpr.markdown.syntax").attach(buffer)
      require("mexpr.server").warn_if_missing()
    end)
  end
end

--- Buffers opened before the plugin was on the runtime path have missed its files.
local function adopt_open_sheets()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local filetype = vim.bo[buffer].filetype
    -- Neovim takes an unknown file that starts with `#` for "conf".
    local is_undetected = (filetype == "" or filetype == "conf")
      and vim.endswith(vim.api.nvim_buf_get_name(buffer), ".mexpr")
    if vim.api.nvim_buf_is_loaded(buffer) and (filetype == "mexpr" or is_undetected) then
      vim.bo[buffer].filetype = "mexpr"
    elseif vim.api.nvim_buf_is_loaded(buffer) and filetype == "markdown" then
      follow_note(buffer)
    end
  end
end

---@param group integer
local function follow_sheets(group)
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = "mexpr",
    desc = "Say how to install a missing server",
    callback = function()
      require("mexpr.server").warn_if_missing()
    end,
  })
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = "markdown",
    desc = "Highlight the mexpr fences of a note",
    callback = function(event)
      follow_note(event.buf)
    end,
  })
  vim.api.nvim_create_autocmd({ "FocusGained", "BufWritePost", "ShellCmdPost", "TermLeave" }, {
    group = group,
    desc = "Have the server look at the files that sheets use, which Neovim may not watch",
    callback = function()
      for _, client in ipairs(vim.lsp.get_clients({ name = "mexpr" })) do
        client:notify("workspace/didChangeWatchedFiles", { changes = {} })
      end
    end,
  })
  vim.api.nvim_create_autocmd("LspAttach", {
    group = group,
    desc = "Show a sheet's results",
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and client.name == "mexpr" then
        require("mexpr.naming").follow_renames(event.buf)
        require("mexpr.colours").attach(client)
        require("mexpr.carriage_returns").attach(client, event.buf)
        require("mexpr.brackets").attach(event.buf)
        require("mexpr.refusals").attach(client)
        require("mexpr.messages").attach(event.buf)
        require("mexpr.results").attach(client, event.buf)
        if vim.bo[event.buf].filetype == "markdown" then
          require("mexpr.markdown.sharing").limit(client)
          require("mexpr.markdown.sharing").attach(event.buf)
        end
      end
    end,
  })
end

local function add_command()
  vim.api.nvim_create_user_command("Mexpr", function(call)
    require("mexpr.command").run(call)
  end, {
    nargs = "*",
    range = true,
    desc = "Yank or explain the result at the cursor, or fix, annotate or export the sheet",
    complete = function(lead, line, column)
      return require("mexpr.command").complete(lead, line:sub(1, column))
    end,
  })
end

--- Starts the plugin. Later calls do nothing.
function M.setup()
  if is_set_up then
    return
  end
  is_set_up = true
  vim.g.loaded_mexpr = true
  if vim.fn.has("nvim-0.11") == 0 then
    vim.notify("mexpr needs Neovim 0.11 or later, so its plugin is off.", vim.log.levels.WARN)
    return
  end
  vim.cmd.runtime("ftdetect/mexpr.lua")
  add_command()
  follow_sheets(vim.api.nvim_create_augroup("mexpr", {}))
  vim.lsp.enable("mexpr")
  adopt_open_sheets()
end

return M
