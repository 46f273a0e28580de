// test/template/recorded.txt has these rules' verdict on some hundred more templates that a real client has run.
import { testRule } from "../../support/lint.js";
import { envTemplate, template, UNKNOWN, withSecret, withVariable } from "../../support/templates.js";

const job = (data: string, settings = "", destination?: string) => ({
  task: template(data, settings, destination).replace("<<", "<<-"),
  top: UNKNOWN,
});
const each = (body: string, head = 'nomadService "db"') => `{{ range ${head} }}\n${body}\n{{ end }}`;

testRule("template/execution", {
  reports: {
    "a misspelt field": { ...job(each("{{ .Addres }}")), at: "Addres", says: "Did you mean `Address`?" },
    "a field of the list": { ...job('{{ with service "db" }}{{ .Port }}{{ end }}'), at: "Port", says: "`range`" },
    "a branch that may not run": { ...job('{{ if env "A" }}a{{ else }}\n{{ toUpper 1 }}{{ end }}'), at: "toUpper" },
    "text with a variable that has no value": { ...job("${var.x}\n{{ toUpper 1 }}"), at: "toUpper" },
    "each mistake once": { ...job(each("{{ .A.b | toUpper }}\n{{ .B }}")), at: [".A", ".B"] },
    "a named template": {
      ...job(`{{ define "a" }}\n{{ .Host }}\n{{ end }}${each('{{ template "a" . }}')}`),
      at: "Host",
    },
    "the run before anything is fetched": {
      ...job('{{ (index (service "db") 0).Port }}'),
      at: "index",
      says: "before anything",
    },
    "a missing key under error_on_missing_key": { ...job("{{ .a }}", "error_on_missing_key = true"), at: ".a" },
    "a failure that always happens, without its text": {
      ...job('{{ sprig_fail "hunter2" }}'),
      at: "fail",
      says: /^(?!.*hunter2)/,
    },
  },
  accepts: {
    "a guarded index": job('{{ with service "db" }}{{ (index . 0).Port }}{{ end }}'),
    "an index that an unknown number guards": job(
      '{{ $a := service "a" }}{{ if gt (len $a) (env "N" | parseInt) }}{{ (index $a 0).Port }}{{ end }}',
    ),
    "data of any shape": job(withSecret("{{ range .Data.data.a.b }}{{ add .c 1 | toUpper }}{{ end }}")),
    "a variable that a loop sets": job(`{{ $a := "" }}${each("{{ $a = . }}")}{{ if $a }}{{ $a.Port }}{{ end }}`),
    "the scratch pad in a loop": job(
      each('{{ if scratch.Key "a" }}{{ (scratch.Get "a").Port }}{{ end }}{{ scratch.Set "a" . }}'),
    ),
    "a failure that the template asks for": job('{{ if not (env "A") }}{{ sprig_fail "no A" }}{{ end }}'),
    "a branch that a value rules out": job('{{ if eq "a" "b" }}{{ toUpper 1 }}{{ end }}'),
    "a template that unknown text may define": job('${var.x}{{ template "a" }}'),
    "the holes of another tool": job("[[ .x ]]{{ toUpper 1 }}"),
    "a function that does not exist": job("{{ nope }}{{ toUpper 1 }}"),
    "an item of a variable": job(withVariable("{{ toUpper .a }}")),
  },
});

testRule("template/query", {
  reports: {
    "a space": { ...job(each("a", 'service "db|passing, warning"')), at: "service", says: "no spaces" },
    "a tag as a filter": { ...job(each("a", 'service "db" "primary"')), at: "service", says: "tag.name" },
    "a space beside an unknown part": { ...job(each("a", 'service (printf "%s | any" (env "A"))')), at: "service" },
    "a variable in the string": {
      ...job(`{{ $a := 1 }}${each("a", 'nomadService "db-$a"')}`),
      at: "$a",
      says: "printf",
    },
    "a path in two parts": { ...job('{{ with secret "kv/data" "shop" }}{{ end }}'), at: "secret" },
    "a question mark in a key": { ...job('{{ key "what?now" }}'), at: "key" },
  },
  accepts: {
    "every part": job(each("a", 'service "v1.2.db?ns=a&peer=b@dc-1~_agent|passing,warning"')),
    "an unknown part": job(each("a", 'service (printf "%s|%s" (env "A") (env "B"))')),
    "a question mark in an older Nomad": { ...job('{{ key "what?now" }}'), nomadVersion: "1.6.3" },
    "a run-time variable, which has a rule of its own": job(each("a", 'service "${NOMAD_JOB_NAME}"')),
  },
});

testRule("template/denied-function", {
  reports: {
    writeToFile: { ...job('{{ "a" | writeToFile "a" "" "" "0600" }}'), at: "writeToFile", says: "functionDenylist" },
    "the clients' own list": { ...job("{{ sprig_hello }}"), options: { functionDenylist: ["sprig_*"] }, at: "hello" },
  },
  accepts: {
    "a list without it": { ...job('{{ plugin "a" }}'), options: { functionDenylist: [] } },
    "executeTemplate in an older Nomad": { ...job('{{ executeTemplate "a" }}'), nomadVersion: "1.8" },
    "a call that never runs": job('{{ if false }}{{ plugin "a" }}{{ end }}'),
  },
});

testRule("template/printed-value", {
  reports: {
    "a list of services": { ...job('{{ service "db" }}'), at: "service", says: "addresses in memory" },
    "a service": { ...job(each("{{ . }}")), at: "{{ . }}", says: "a Nomad service" },
    tags: { ...job(each("{{ .Tags }}")), at: "Tags", says: "join" },
    "all values of a secret": { ...job(withSecret("{{ .Data.data }}")), at: "Data", says: "map[" },
    "a missing entry": { ...job('{{ (sprig_dict "a" 1).b }}'), at: ".b", says: "<no value>" },
    "a wrong verb": { ...job(each('{{ printf "%s:%s" .Address .Port }}')), at: "printf", says: "%!s(int=" },
    "a missing argument": { ...job('{{ printf "%s/%s" (env "A") }}'), at: "printf", says: "MISSING" },
  },
  accepts: {
    "what prints as text": job(
      withVariable('{{ .a }} {{ .Metadata }} {{ printf "%s %q" .a .a }} {{ .Keys | join "," }}'),
    ),
    "a value of unknown type": job(withSecret('{{ .Data.data.a }} {{ printf "%d" .Data.data.b }}')),
    "a comment": job(each("# {{ .Tags }}")),
    "a field without data, which has a rule of its own": job("{{ .a }}"),
  },
});

testRule("template/unstable-output", {
  reports: {
    timestamp: { ...job("{{ timestamp }}"), at: "timestamp", says: "restarts" },
    "a salted hash": {
      ...job(withVariable("{{ sprig_bcrypt .a.Value }}"), 'change_mode = "signal"'),
      at: "bcrypt",
      says: "signals",
    },
    "batch work that watches data": { ...job('{{ key "a" }}{{ timestamp }}'), job: 'type = "batch"', at: "timestamp" },
  },
  accepts: {
    noop: job("{{ timestamp }}", 'change_mode = "noop"'),
    once: job("{{ timestamp }}", "once = true"),
    "batch work that watches nothing": { ...job("{{ timestamp }}"), job: 'type = "batch"' },
  },
});

const file = (ending: string, data: string) => job(data, "", `local/app.${ending}`);

testRule("template/output-format", {
  reports: {
    "a comma after the last item": {
      ...file("json", `[\n${each('"{{ .Address }}",')}\n]`),
      at: "Address",
      says: "a comma follows",
    },
    "a comma after fetched text": {
      ...file("json", '{\n"a": {{ key "a" }},\n}'),
      at: "key",
      says: /^The output is not JSON/,
    },
    "no comma between items": { ...file("json", `[\n${each("{{ .Port }}")}\n]`), at: "Port", says: "several" },
    "a comma before no items": {
      ...file("json", `[1,\n${each("{{ if $i }},{{ end }}2", '$i, $_ := service "a"')}]`),
      at: "[1,",
      says: "empty",
    },
    "an address without quotes": {
      ...file("json", `[${each("{{ .Address }}", 'nomadService 1 "k" "db"')}]`),
      at: "Address",
      says: "quotes",
    },
    "the items of a variable": {
      ...file("json", `{\n${withVariable(each('"{{ .K }}": "a",', ".Tuples"))}\n}`),
      at: ".K",
    },
    "one branch of one condition": { ...file("json", '{\n"a": 1,\n{{ if env "B" }}"b": 2{{ end }}\n}'), at: '"a"' },
    "a line that is indented too little": { ...file("yaml", "a:\n    b: 1\n  c: 2"), at: "c: 2" },
    "a line that is indented too far": { ...file("yml", `a:\n${each("  - b: {{ .Port }}\n     c: 2")}`), at: "c: 2" },
    "lines that a trim marker joins": {
      ...file("yaml", 'a: 1\n{{- with nomadVar "a" -}}\nb: {{ .b }}\n{{ end }}'),
      at: "b: ",
    },
    "a mistake far from a variable without a value": { ...file("yaml", "a: ${var.x}\nb: 1\n  c: 2"), at: "c: 2" },
    "a tab": { ...file("yaml", "a:\n\tb: 1"), at: "b: 1", says: "tab" },
    "a table in each turn": { ...file("toml", each('[db]\nhost = "{{ .Address }}"')), at: "[db]", says: "several" },
    "a string without quotes": { ...file("toml", "a = 1\nb = text"), at: "b =" },
    "a value that goes on in the next line": {
      task: envTemplate('A={{ range service "a" }}{{ .Address }},\n{{ end }}'),
      at: "range",
      says: "several",
    },
  },
  accepts: {
    "commas by index": file("json", `[${each("{{ if $i }},{{ end }}{{ .Port }}", '$i, $_ := service "a"')}]`),
    "commas by length": file(
      "json",
      `{{ $all := service "a" }}[${each("1{{ if lt $i (len $all | subtract 1) }},{{ end }}", "$i, $_ := $all")}]`,
    ),
    "commas by a flag": file(
      "json",
      `{{ $more := false }}[${each('{{ if .Tags | contains "a" }}{{ if $more }},{{ end }}1{{ $more = true }}{{ end }}')}]`,
    ),
    "conditions that depend on each other": file(
      "json",
      '[{{ if env "A" }}1{{ end }}{{ if not (env "A") }}2{{ end }},3]',
    ),
    "a loop that stops at once": file("json", `{"a": ${each("{{ .Port }}{{ break }}{{ else }}0")}}`),
    "JSON with comments": file("json", '{\n// a\n"a": 1,\n}'),
    "several JSON values": file("json", each('{"a": 1}')),
    "HCL under the name of JSON": file("json", "a = 1"),
    "fetched text that may be members": file("json", '{"a": 1 {{ key "more" }} }'),
    "a reference that a program expands": file("json", '{"a": $${PORT}}'),
    "variables without a value": file("yaml", "a: ${var.x}\n${var.x}\nb: 1"),
    "TOML under the name of YAML": file("yaml", "[agent]\n  a = 1"),
    "fetched lines": file("yaml", 'a:\n{{ key "a" | indent 2 }}\nb: 1\n{{ env "MORE" }}'),
    "brackets that close at the margin": file("yaml", 'a:\n  b: [\n"c",\n]'),
    "several documents, anchors and tags": file("yaml", "a: &a !env A\n---\nb: 1\nb: 2"),
    "keys from a loop": file("toml", each('{{ .Key }} = "{{ .Value }}"', 'ls "a"')),
    "a duration made of parts": file("toml", 'a = {{ env "A" }}s'),
    "another ending": file("conf", "[1,]"),
    "what env-format reports": { task: envTemplate(each("A-B=1")) },
  },
});
