import { expect, it } from "vitest";
import { lint, testRule } from "../../support/lint.js";
import { template, UNKNOWN } from "../../support/templates.js";

const BRACKETS = 'left_delimiter = "[["\nright_delimiter = "]]"';

testRule("template/syntax", {
  reports: {
    "a half-closed action": { task: template('a = 1\nb = {{ env "B" }'), at: "b = " },
    "a missing end": { task: template('{{ if env "A" }}\na'), at: "{{ if", says: "never closed" },
    "braces for another program": { task: template("{{ $labels.job }}"), at: "$labels", says: "left_delimiter" },
    "a dash in a field": { task: template("{{ .Data.login-name }}"), at: "login-name", says: "`index`" },
    "a clash with other delimiters": { task: template("[[inputs.cpu]]", BRACKETS), at: "inputs", says: "no function" },
    "sprig without its prefix": { task: template('{{ "a" | upper }}'), at: "upper", says: "sprig_upper" },
    "a slip in a dead branch": { task: template("{{ if false }}{{ toJson2 1 }}{{ end }}"), at: "toJson2" },
    "a removed function": { task: template("{{ sprig_uuidv4 }}"), at: "uuid", says: "1.10.2 removed" },
    "a function that is too new": { task: template("{{ partitions }}"), nomadVersion: "1.7", at: "partitions" },
    "`else with` on an old Nomad": {
      task: template("{{ with 1 }}\n{{ else with 2 }}\n{{ end }}"),
      nomadVersion: "1.8",
      at: "else with",
    },
    "the line in a local": {
      top: "locals {\ntext = <<EOT\nfine\n{{ end }}\nEOT\n}",
      task: 'template {\ndestination = "local/a"\ndata = local.text\n}',
      at: "{{ end }}",
    },
    "the line in a loaded file": {
      files: { "app.conf": "fine\n{{ nope }}\n" },
      task: 'template {\ndestination = "local/a"\ndata = file("app.conf")\n}',
      at: "nope",
    },
    "text with a supplied variable": { top: UNKNOWN, vars: { x: "1" }, task: template("{{ $a }}\n${var.x}"), at: "$a" },
    "a hole for Jinja": { task: template("{{ site_domain }}"), at: "site_domain", says: "--templated jinja" },
  },
  accepts: {
    "foreign braces under other delimiters": { task: template("{{ $labels.job }}", BRACKETS) },
    "escaped braces": { task: template('{{ "{{" }} $labels.job }}') },
    "names of fields and definitions": { task: template('{{ define "upper" }}{{ .upper }}{{ end }}') },
    "a function that the version still has": { task: template("{{ sprig_uuidv4 }}"), nomadVersion: "1.9" },
    "a function that an unknown part may comment out": { top: UNKNOWN, task: template("${var.x} {{ nope }} */}}") },
    "a block that an unknown part may close": { top: UNKNOWN, task: template("{{ if 1 }}\n${var.x}") },
    "a comment that an unknown part may close": { top: UNKNOWN, task: template("{{/* a\n${var.x}") },
    "a variable that an unknown part may declare": { top: UNKNOWN, task: template("${var.x}\n{{ $a }}") },
    "an unknown part in an action": { top: UNKNOWN, task: template("{{ add 1 ${var.x} }}") },
    "unknown delimiters": { top: UNKNOWN, task: template("{{ $a }}", "left_delimiter = var.x") },
  },
});

it("reports a template that is nested too deeply once, as a limit", async () => {
  const findings = await lint({ task: template("{{ if 1 }}".repeat(2000)) });
  expect(findings.filter(({ level }) => level === "error").map(({ rule }) => rule)).toEqual(["lint/limit"]);
});
