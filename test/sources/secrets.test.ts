import { expect, it } from "vitest";
import { folderWith, nomadLint } from "../support/cli.js";
import { pack, variable } from "./pack/packs.js";
import { job, templated } from "./terraform/project.js";

const SECRET = "Zebra9Quartz";
const using = (value: string) => job({ task: `env {\n A = "${value}"\n}` });
const terraform = (value: string) => ({
  "main.tf":
    `variable "pw" {\n default = "${SECRET}"\n sensitive = true\n}\nlocals {\n pair = "me:\${var.pw}"\n}\n` +
    templated(`{ a = ${value} }`),
  "job.tpl": using("${a}"),
});

it.each([
  ["a pack's variable", pack(using('[[ var "db_password" . ]]'), variable("db_password", `"${SECRET}"`)), SECRET],
  ["a key in one", pack(using('[[ (var "db" .).token ]]'), variable("db", `{ token = "${SECRET}" }`)), SECRET],
  ["Levant's", { "a.nomad": using("[[ .db.password ]]"), "levant.yml": `db:\n  password: ${SECRET}` }, SECRET],
  ["a sensitive one in upper case", terraform("upper(var.pw)"), SECRET.toUpperCase()],
  ["one that is encoded with other text", terraform("base64encode(local.pair)"), btoa(`me:${SECRET}`)],
])("masks %s, and nothing else", async (_, files, secret) => {
  const cwd = folderWith(files);
  const path = "main.tf" in files ? "main.tf" : ".";
  const shown = (await nomadLint(cwd, ["render", "--show-secrets", path])).stdout;
  expect(shown).toContain(secret);
  expect((await nomadLint(cwd, ["render", path])).stdout).toBe(shown.replace(secret, "*".repeat(secret.length)));
});
