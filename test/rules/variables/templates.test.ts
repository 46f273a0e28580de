import { testRule } from "../../support/lint.js";
import { template, UNKNOWN, withVariable } from "../../support/templates.js";

const path = (text: string) => ({ top: UNKNOWN, task: template(withVariable("", text)) });
const body = (text: string) => ({ task: template(withVariable(text)) });

testRule("variables/invalid-path", {
  reports: {
    "a dot": { ...path("nomad/jobs/a.b@prod"), at: "a.b", says: '"."' },
    "a placeholder": { ...path("nomad/jobs/${NOMAD_JOB_ID}"), at: "nomadVar", says: "printf" },
    "a reserved folder": { ...path("nomad/job/shop"), at: "nomadVar", says: "must lie under" },
    "a long path": { ...path("a".repeat(129)), at: "nomadVar", says: "128" },
    "a dot before an unknown part": { ...path("a.b/${var.x}"), at: "a.b" },
    "a path built by printf": { task: template('{{ nomadVarExists (printf "a/%s" "b c") }}'), at: "printf" },
  },
  accepts: {
    "a namespace and a region": path("nomad/jobs/shop@prod.eu"),
    "slashes at both ends": path("/nomad/jobs/"),
    "a dot that may follow an unknown `@`": path("a/${var.x}.eu"),
    "an unknown folder under nomad": path("nomad/${var.x}/a"),
    "the start of a reserved name in a listing": { task: template('{{ nomadVarList "nomad/jo" }}') },
    "a dot in an item": body('{{ index . "a.b" }}'),
  },
});

testRule("variables/item-not-string", {
  reports: {
    "a pipe": { ...body("{{ .a | base64Decode }}"), at: ".a" },
    "an argument": { ...body('{{ split "," .a }}'), at: ".a" },
    "a comparison": { ...body('{{ if eq .a "on" }}{{ end }}'), at: ".a" },
    "an index": { ...body('{{ index . "a-b" | sprig_upper }}'), at: "index" },
    "an element of a range": { ...body("{{ range $k, $v := . }}\n{{ trimSpace $v }}\n{{ end }}"), at: "trimSpace" },
    "a variable": { task: template('{{ $a := (nomadVar "a").b }}\n{{ key $a }}'), at: "key" },
  },
  accepts: {
    "the value": body("{{ .a.Value | toUpper }}"),
    "functions that take anything": body('{{ .a }}{{ printf "%s" .a | toUpper }}{{ .a | toJSON }}{{ sprig_quote .a }}'),
    "plain strings": body("{{ range .Tuples }}{{ toUpper .V }}{{ end }}{{ range .Values }}{{ toUpper . }}{{ end }}"),
    keys: body('{{ range $k, $v := . }}{{ toUpper $k }}{{ end }}{{ join "," .Keys }}{{ len . }}'),
    "two items in a comparison": body("{{ eq .a .b }}"),
    "a variable that was given the value": body("{{ $a := .a }}{{ $a = $a.Value }}{{ toUpper $a }}"),
  },
});

testRule("variables/outside-job-scope", {
  reports: {
    "a deeper path": { ...path("nomad/jobs/shop/web/app/db"), at: "nomadVar" },
    "another task": { ...path("nomad/jobs/shop/web/worker"), at: "nomadVar" },
    "a shared path": { ...path("shared/db"), options: { granted: ["team/*"] }, at: "nomadVar" },
    "the name where the ID differs": { ...path("nomad/jobs/shop"), job: 'id = "shop-1"', at: "nomadVar" },
    "another namespace": { ...path("nomad/jobs@b"), job: 'namespace = "a"', at: "nomadVar", says: "another namespace" },
  },
  accepts: {
    "the four own paths": {
      task: template(
        ["", "/shop", "/shop/web", "/shop/web/app"].map((end) => withVariable("", `nomad/jobs${end}`)).join(""),
      ),
    },
    "a granted path": { ...path("shared/db"), options: { granted: ["shared/*"] } },
    "a computed path": path("shared/${var.x}"),
    "an unknown ID": { ...path("nomad/jobs/other"), job: "id = var.x" },
    "a namespace that may be the job's": path("nomad/jobs/shop@prod"),
    "a path that cannot exist": path("a.b"),
  },
});
