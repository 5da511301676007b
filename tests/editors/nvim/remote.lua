-- Lets a test drive this Neovim: a line of JSON in, with Lua code and its arguments; a line out.
_G.notifications = {}
vim.notify = function(message)
  table.insert(_G.notifications, message)
end

---@return string[] # the rows as a terminal would show them
function _G.screen()
  vim.cmd.redraw()
  local rows = {}
  for row = 1, vim.o.lines do
    local cells = {}
    for column = 1, vim.o.columns do
      cells[column] = vim.fn.screenstring(row, column)
    end
    rows[row] = table.concat(cells):gsub(" +$", "")
  end
  return rows
end

---@param line string
---@return string
local function answer(line)
  local has_run, value = pcall(function()
    local request = vim.json.decode(line)
    return assert(loadstring(request.code))(unpack(request.arguments))
  end)
  return vim.json.encode(has_run and { value = value } or { failure = tostring(value) })
end

local unfinished = ""
vim.fn.stdioopen({
  on_stdin = function(channel, lines)
    if vim.deep_equal(lines, { "" }) then
      vim.cmd("qall!")
    end
    lines[1] = unfinished .. lines[1]
    unfinished = table.remove(lines)
    for _, line in ipairs(lines) do
      vim.fn.chansend(channel, answer(line) .. "\n")
    end
  end,
})
