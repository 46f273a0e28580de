import { describe, expect, it } from "vitest";
import { GAP } from "../../src/hcl/values/unknown.js";
import { LimitError } from "../../src/support/limits.js";
import {
  dialectOf,
  dict,
  finestPieces,
  fn,
  HELD,
  INT,
  list,
  placeAt,
  sliceOf,
  sprig,
} from "../../src/template/index.js";
import { STRING, structOf, TemplateSet, TEXT, Unknown, type Dialect } from "../../src/template/index.js";
import { parse, run } from "./run.js";

const unknown = (name: string, type?: Parameters<typeof Unknown.of>[1]) => Unknown.of({ name }, type);
const HOST = structOf("*main.Host", "a host", { Name: STRING, Port: INT });
const data = () =>
  dict(
    Object.entries({
      any: unknown("any"),
      text: unknown("text", STRING),
      hosts: unknown("hosts", sliceOf(HOST)),
      mixed: list(["a", unknown("item", STRING)]),
    }),
  );

describe("unknown values", () => {
  it.each([
    ['{{ printf "%s:%d" .text 80 | quote }}', '"?:80"'],
    ["{{ .mixed | toJson }} {{ len .mixed }} {{ first .mixed }}", '["a","?"] 2 a'],
    ['{{ range .mixed }}{{ . }};{{ end }}{{ join "," .mixed }}', "a;?;a,?"],
    ['{{ .text | upper }} {{ default "x" .any }} {{ or "x" .any }} {{ and false .any }}', "? ? x false"],
    ["{{ $a := 1 }}{{ if .any }}{{ $a = 2 }}{{ end }}{{ $a }}", "?"],
    ["{{ $a := 1 }}{{ if .any }}{{ $a = 2 }}{{ else }}{{ $a = 2 }}{{ end }}{{ $a }}", "2"],
    ['{{ $d := dict }}{{ if .any }}{{ $_ := set $d "a" 1 }}{{ end }}{{ hasKey $d "a" }}', "?"],
    ["{{ $d := dict }}{{ $_ := set $d .text 1 }}{{ len $d }}", "?"],
    ["{{ now }} {{ uuidv4 }} {{ kindOf .text }}", "? ? string"],
    ["{{ range until 2 }}a{{ if $.any }}{{ break }}{{ end }}b{{ end }}", "a??"],
  ])("keep what is known in %s", (template, expected) => {
    const { text, messages } = run(template, data());
    expect([text.replaceAll(GAP, "?"), messages]).toEqual([expected, []]);
  });

  it.each([
    ["{{ range .hosts }}{{ .Nmae }}{{ end }}", "A host has no field `Nmae`."],
    ["{{ if .any }}{{ else }}{{ upper (len .text) }}{{ end }}", "`upper` takes a string here, but gets an `int`."],
    ['{{ range .hosts }}{{ if eq .Port "80" }}{{ end }}{{ end }}', "`eq` cannot compare an `int` with a string."],
    ["{{ range .text }}{{ .a.b | upper }}{{ end }}", "`range` cannot go through a string."],
    ['{{ if .any }}{{ template "x" }}{{ end }}', 'No template "x" is defined.'],
  ])("are checked by their type on every branch in %s", (template, message) => {
    expect(run(template, data()).messages).toEqual([message]);
  });

  it.each([
    '{{ $last := "" }}{{ range $i, $h := .hosts }}{{ if $i }}{{ $last.Name }}{{ end }}{{ $last = $h }}{{ end }}',
    '{{ $d := dict }}{{ range $i, $h := .hosts }}{{ if $i }}{{ upper $d.a }}{{ end }}{{ $_ := set $d "a" "b" }}{{ end }}',
    '{{ define "t" }}{{ range .children }}{{ template "t" . }}{{ end }}{{ end }}{{ template "t" .any }}',
    "{{ if false }}{{ upper 1 }}{{ end }}{{ and false (upper 1) }}",
  ])("are not blamed in %s", (template) => {
    expect(run(template, data()).messages).toEqual([]);
  });

  it("make a failure uncertain", () => {
    const { failures } = run('{{ if .any }}{{ fail "a" }}{{ end }}{{ fail "b" }}', data());
    expect(failures.map(({ cause, isCertain }) => `${cause} ${isCertain}`)).toEqual(["raised false", "raised true"]);
  });

  it("give a choice, which assumptions settle", () => {
    const template = "{{ range $i, $h := .hosts }}{{ if $i }},{{ end }}h{{ else }}none{{ end }}{{ if .any }}!{{ end }}";
    const assuming = (items: number, truth: boolean) =>
      run(template, data(), { assume: { items, truth: () => truth } }).text;
    expect(run(template, data()).output.map(({ kind }) => kind)).toEqual(["choice", "choice"]);
    expect([assuming(0, false), assuming(3, true)]).toEqual(["none", "h,h,h!"]);
  });

  it("remember what they were made from", () => {
    const [piece] = run("{{ .any.a.b | upper | quote }}", data()).output;
    const [origin] = piece?.kind === "print" && piece.value instanceof Unknown ? piece.value.from : [];
    expect(origin).toMatchObject({
      source: { name: "any" },
      fields: ["a", "b"],
      through: [{ name: "upper" }, { name: "quote" }],
    });
  });
});

describe("templates of several files", () => {
  const own = dialectOf(() => ({
    include: fn([STRING, HELD], STRING, (name, dot, call) => call.include(name, dot)),
    tpl: fn([TEXT, HELD], STRING, (text, dot, call) => call.render(text, dot)),
  }));
  const dialect: Dialect = (name) => own(name) ?? sprig("sprig_")(name);
  const helpers = '[[ define "pair" ]]a = 1\nb = [[ . ]][[ end ]]';
  const withHelpers = (text: string) =>
    run(text, undefined, { dialect }, new TemplateSet().add("helpers", parse(helpers, { left: "[[", right: "]]" })));

  it.each(['x\n{{ template "pair" 2 }}', 'x\n{{ include "pair" 2 }}', 'x{{ include "pair" 2 | sprig_nindent 4 }}'])(
    "point into the helper from %s",
    (template) => {
      const { output, text } = withHelpers(template);
      const places = ["x", "b"].map((letter) => placeAt(finestPieces(output), text.indexOf(letter)));
      expect(text).toMatch(/^x\n *a = 1\n *b = 2$/);
      expect(places).toMatchObject([
        { file: "main", start: 0 },
        { file: "helpers", start: helpers.indexOf("b =") },
      ]);
    },
  );

  it("can be run from a text made at run time, whose failures point at the call", () => {
    expect(withHelpers('{{ tpl "{{ template `pair` . }}" 3 }}').text).toBe("a = 1\nb = 3");
    expect(withHelpers('ab{{ tpl "{{ len 1 }}" 3 }}').failures).toMatchObject([{ file: "main", start: 5 }]);
  });
});

it.each([
  ["invalid", "<no value> <no value>", 0],
  ["zero", `<no value> ${GAP}`, 1],
  ["error", `${GAP} ${GAP}`, 2],
] as const)("follows missingkey=%s", (missingKey, text, failures) => {
  expect(run("{{ .a }} {{ .a.b }}", dict(), { missingKey })).toMatchObject({ text, failures: { length: failures } });
});

it.each([
  '{{ define "a" }}{{ template "a" }}{{ end }}{{ template "a" }}',
  '{{ define "a" }}{{ if lt . 99 }}{{ template "a" add1 . }}{{ template "a" add1 . }}{{ end }}{{ end }}{{ template "a" 0 }}',
  "{{ range 1000000000000 }}{{ end }}",
  "{{ until 1000000000000 }}",
  '{{ $a := "ab" }}{{ range 99 }}{{ $a = print $a $a }}{{ end }}',
  "{{ $a := list }}{{ range 99 }}{{ $a = list $a $a }}{{ end }}{{ $a }}",
  '{{ $d := dict }}{{ set $d "a" $d | toJson }}',
  '{{ repeat 99999999999 "a" }}',
  '{{ printf "%99999999999d" 1 }}',
  `{{ range 99999 }}${"x".repeat(1000)}{{ end }}`,
])("stops at a limit in case %#", (template) => {
  expect(() => run(template)).toThrow(LimitError);
});
