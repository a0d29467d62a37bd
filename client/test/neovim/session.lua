-- Uses the server on the open file as a person would, and prints what Neovim saw as JSON.

local function problems()
  return vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } })
end

local function ask(method, piece)
  vim.fn.cursor(vim.fn.line("$"), 1)
  vim.fn.search("\\V" .. piece, "b")
  local position = vim.lsp.util.make_position_params(0, "utf-16")
  local _, answer = next(vim.lsp.buf_request_sync(0, method, position, 30000))
  return answer.result
end

vim.wait(30000, function() return #problems() > 0 end, 20)
local seen = {
  codes = vim.tbl_map(function(found) return found.code end, problems()),
  hover = ask("textDocument/hover", vim.env.VARIABLE).contents.value,
  targets = #ask("textDocument/implementation", vim.env.CALLEE),
}

vim.cmd("%s/null;/" .. vim.env.MENDED .. ";/")
seen.cleared = vim.wait(30000, function() return #problems() == 0 end, 20)

vim.api.nvim_buf_set_lines(0, -1, -1, true, { vim.env.UNPROVEN })
seen.strict = vim.wait(30000, function()
  return #vim.tbl_filter(function(found) return found.code == "division-by-zero" end, problems()) > 0
end, 20)

io.stdout:write(vim.json.encode(seen))
vim.cmd("qa!")
