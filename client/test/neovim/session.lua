-- Uses the server on the open file as a person would, and prints what Neovim saw as JSON.

local client = vim.lsp.start_client({
  name = "tealtip",
  cmd = { vim.env.NODE, vim.env.TEALTIP, "lsp" },
  root_dir = vim.fn.getcwd(),
  settings = { tealtip = { severity = { ["null-dereference"] = "error" } } },
})
vim.lsp.buf_attach_client(0, client)

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function ask(method, piece)
  vim.fn.cursor(vim.fn.line("$"), 1)
  vim.fn.search("\\V" .. piece, "b")
  local position = vim.lsp.util.make_position_params(0, "utf-16")
  return vim.lsp.buf_request_sync(0, method, position, 30000)[client].result
end

vim.wait(30000, function() return #errors() > 0 end, 20)
local seen = {
  codes = vim.tbl_map(function(found) return found.code end, errors()),
  hover = ask("textDocument/hover", vim.env.VARIABLE).contents.value,
  targets = #ask("textDocument/implementation", vim.env.CALLEE),
}

vim.cmd("%s/null;/" .. vim.env.MENDED .. ";/")
seen.cleared = vim.wait(30000, function() return #errors() == 0 end, 20)

io.stdout:write(vim.json.encode(seen))
vim.cmd("qa!")
