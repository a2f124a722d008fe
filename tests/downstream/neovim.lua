-- Breaks the open buffer, fixes it through neovim's own LSP client, and writes what it saw to seen.txt for neovim.rs.

local seen = {}

local function see(...)
  table.insert(seen, string.format(...))
end

local function wait_for(what, condition)
  assert(vim.wait(10000, condition, 10), "timed out waiting for " .. what)
end

local function second_line()
  return vim.api.nvim_buf_get_lines(0, 1, 2, true)[1]
end

local function run()
  local exit_code
  local has_published = false
  local client = vim.lsp.start_client({
    cmd = { os.getenv("LUA_SERVER") },
    handlers = {
      ["textDocument/publishDiagnostics"] = function(...)
        has_published = true
        return vim.lsp.diagnostic.on_publish_diagnostics(...)
      end,
    },
    on_exit = function(code)
      exit_code = code
    end,
  })
  vim.lsp.buf_attach_client(0, client)
  -- An edit before the file is open would reach the server as part of its first text, and not as a change.
  wait_for("the file to open", function() return has_published end)
  assert(#vim.diagnostic.get(0) == 0, "the text starts with no error")

  local column = #"print('é😀', "
  vim.api.nvim_buf_set_text(0, 1, column, 1, column, { "then " })
  see("edited: %s", second_line())
  wait_for("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  for _, it in ipairs(vim.diagnostic.get(0)) do
    see("diagnostic at line %d, bytes %d to %d: %s", it.lnum, it.col, it.end_col, it.message)
  end

  vim.ui.select = function(items, options, choose)
    see("chose: %s", options.format_item(items[1]))
    choose(items[1])
  end
  vim.api.nvim_win_set_cursor(0, { 2, column })
  vim.lsp.buf.code_action()
  wait_for("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)
  see("fixed: %s", second_line())

  vim.lsp.stop_client(client)
  wait_for("the server to exit", function() return exit_code ~= nil end)
  see("the server exited with %d", exit_code)
end

local succeeded, failure = pcall(run)
vim.fn.writefile(seen, "seen.txt")
if not succeeded then
  io.stderr:write(table.concat(seen, "\n"), "\n", tostring(failure), "\n")
end
vim.cmd(succeeded and "quitall!" or "cquit")
