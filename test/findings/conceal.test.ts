import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { concealer } from "../../src/findings/conceal.js";
import { exampleText } from "../../src/engine/example.js";
import { FORMAT_NAMES } from "../../src/report/index.js";
import { FUZZ } from "../generators/settings.js";
import { folderWith, nomadLint } from "../support/cli.js";
import { read } from "../support/lint.js";
import { apiJob, block, template } from "../support/parts.js";

const SECRET = "zq7-Plum.9x";
const MASK = "*".repeat(SECRET.length);

describe("a line on its own", () => {
  it.each([
    'DB_PASSWORD = "§"',
    'DB_PASSWORD = "§',
    'DB_PASSWORD "§"',
    "+  export API_KEY=§",
    "-  - token: § # old",
    '{"Env":{"A":"b","clientSecret":"§","C":"d"}}',
    String.raw`data = "a=b\nPASSWORD=§\nc=d"`,
    String.raw`data = "{\"password\": \"§\"}"`,
    'args = ["--db-password", "§", "-v"]',
    'args = ["-c", "curl -u ci:§ localhost"]',
    'source = "https://ci:§@example.com/a?x=1&sig=§&y=2"',
    '"Authorization: Token §"',
    "<password>§</password>",
    'password = "§${var.suffix}"',
  ])("masks %s", (line) => {
    expect(concealer()(line.replaceAll("§", SECRET))).toBe(line.replaceAll("§", MASK));
  });

  it.each([
    '{{ with secret "kv/x" }}PASSWORD={{ .Data.password | toJSON }}{{ end }}',
    'secret "db" {',
    "token = var.token",
    'password = "${local.password}"',
    'password = file("db.txt")',
    "password = <<EOT",
    'volumes = ["secrets/token:/run/token:ro"]',
    'image = "acme/token:1.2"',
    '-H "Authorization: Bearer $TOKEN"',
    "This read has no token: add a `vault` block.",
    "Anyone who can read this job can read the value of `DB_PASSWORD`.",
  ])("leaves %s", (line) => {
    expect(concealer()(line)).toBe(line);
  });

  it("changes characters only into asterisks", () => {
    const piece = fc.constantFrom(
      "password",
      "--token",
      "=",
      ":",
      '"',
      "\\",
      " ",
      "\n",
      "://",
      "@",
      "${",
      "a1b2",
      "😀",
    );
    const property = fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const text = pieces.join("");
      expect(concealer()(text).replace(/\*/g, (_, index) => text.charAt(index))).toBe(text);
    });
    fc.assert(property, FUZZ);
  });

  it("masks all of a huge value", () => {
    expect(concealer()(`password = "${"x-".repeat(2_000_000)}"`).includes("x")).toBe(false);
  });
});

describe("what the file shows to be a credential", () => {
  const used = { task: block("env", 'PASSWORD = "a-${base64encode(local.x)}"') };
  it.each(
    Object.entries({
      "a variable's default": exampleText({ top: `variable "api_token" {\ndefault = "${SECRET}"\n}` }),
      "a local behind a function": exampleText({ top: `locals {\nx = "${SECRET}"\n}`, ...used }),
      "a heredoc": exampleText({ task: block("env", `PASSWORD = <<-EOT\n${SECRET}\nEOT`) }),
      "a volume's secrets": `id = "a"\ntype = "csi"\nplugin_id = "b"\nsecrets {\nuserID = "${SECRET}"\n}`,
      "a variable's items": `path = "a/b"\nitems {\nanything = "${SECRET}"\n}`,
      "a default in a broken file": `variable "x" {\ndefault = "${SECRET}" oops\n}\njob "a" {\nPASSWORD = var.x`,
      "a heredoc in a broken file": `job "a" {\ntoken = <<EOT\n${SECRET}\n`,
      "items in a broken file": `items {\na = "${SECRET}"\n`,
    }),
  )("is masked in %s, and in messages", async (_, text) => {
    const conceal = concealer(await read(text, { filename: "a.hcl" }));
    expect(text.split("\n").map(conceal).join("\n")).not.toContain(SECRET);
    expect(conceal(`"${SECRET}" is no number.`)).toBe(`"${MASK}" is no number.`);
  });

  it("is masked when it is long, even where a message cuts it short", async () => {
    const conceal = concealer(await read({ task: block("env", `TOKEN = "${SECRET.repeat(90)}"`) }));
    expect(conceal(SECRET.repeat(90))).toBe(MASK.repeat(90));
    expect(conceal(`"${SECRET.repeat(2)}…"`)).toBe(`"${MASK.repeat(2)}…"`);
  });

  it("leaves other uses of an ordinary word", async () => {
    const conceal = concealer(await read({ task: block("env", 'PASSWORD = "postgres"') }));
    const code = 'task "postgres" { image = "postgres:16" }';
    expect([code, 'default = "postgres"'].map(conceal)).toEqual([code, 'default = "********"']);
  });
});

describe("the command", () => {
  const files = {
    "line.nomad.hcl": exampleText({ config: `image = "a:1"\nargs = ["--password ${SECRET}1"]` }),
    "default.nomad.hcl": exampleText({
      top: `variable "db" { default = "${SECRET}2" }\nvariable "token" {\ntype = number\ndefault = "${SECRET}3"\n}`,
      task: `kill_signal = var.db\n${block("env", "PASSWORD = var.db")}`,
    }),
    "file.nomad.hcl": exampleText({
      top: 'variable "x" { default = "" }',
      task: template("secrets/a", 'data = "URL=amqp://a:${var.x}@b"') + template("secrets/b", 'data = file("b.tpl")'),
    }),
    "b.tpl": `password: ${SECRET}4 {{ plugin "a" }}\n`,
    "values.txt": `x = "${SECRET}5"\n`,
    "url.nomad.hcl": exampleText({
      task: block("artifact", `source = "https://ci:${SECRET}6@example.com/a?token=${SECRET}7"`),
    }),
    "one-line.json": apiJob({ Driver: "dokcer", Env: { PASSWORD: `${SECRET}8` } }).source,
    "broken.nomad.hcl": `job "a" {\n  meta {\n    password = "${SECRET}9\n`,
  };
  const switchedOff = { ".nomad-lint.json": '{ "rules": { "security/plaintext-secret": "off" } }' };

  it.each(FORMAT_NAMES)("shows no credential in %s, with the rule on or off", async (format) => {
    for (const config of [{}, switchedOff]) {
      const args = ["--preset", "strict", "--format", format, "--var-file", "values.txt", "."];
      const { status, stdout, stderr } = await nomadLint(folderWith({ ...files, ...config }), args);
      expect(status).toBe(1);
      for (const name of Object.keys(files).filter((each) => /hcl|json|tpl/.test(each))) expect(stdout).toContain(name);
      expect(stdout + stderr).not.toContain("Plum");
    }
  });
});
