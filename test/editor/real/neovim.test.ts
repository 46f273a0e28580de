import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, it } from "vitest";
import { installed, NEOVIM } from "../../nomad/harness/programs.js";
import { COMMAND, folderWith } from "../../support/cli.js";
import { job } from "../client.js";

/** Waits for the slip's diagnostic, takes its quick fix, waits for it to go, and saves. */
const SESSION = `
local function slip()
  return vim.iter(vim.diagnostic.get(0)):find(function(each) return each.code == "valid/schema" end)
end
assert(vim.wait(30000, slip), "no diagnostic came")
local found = slip()
io.write(vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1])
vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.isPreferred end })
assert(vim.wait(30000, function() return not slip() end), "the diagnostic stayed")
vim.cmd("write")
`;

it("finds and fixes a mistake in Neovim, set up by the lines in the docs", () => {
  const text = job({ group: "/* 🚀 */ cuont = 1" }).replaceAll("\n", "\r\n");
  const home = folderWith({
    "init.lua": /```lua\n([^]+?)```/.exec(readFileSync("docs/editors.md", "utf8"))![1]!,
    "session.lua": SESSION,
    "bin/nomad-lint": `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`,
    "project/.nomad-lint.yaml": "failOn: error",
    "project/a.nomad": text,
  });
  chmodSync(join(home, "bin/nomad-lint"), 0o755);
  const { stdout, stderr } = spawnSync(
    installed(NEOVIM),
    ["--headless", "-n", "-u", "init.lua", "project/a.nomad", "-c", "luafile session.lua", "-c", "quitall!"],
    { cwd: home, env: { HOME: home, PATH: join(home, "bin") + delimiter + process.env["PATH"] }, encoding: "utf8" },
  );
  expect(stdout, `${stderr}`).toBe("cuont");
  expect(readFileSync(join(home, "project/a.nomad"), "utf8"), `${stderr}`).toBe(text.replace("cuont", "count"));
});
