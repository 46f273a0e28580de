import { describe, expect, it } from "vitest";
import { envOutput } from "../../../src/analysis/templates/env-output.js";
import { templateTrace } from "../../../src/analysis/templates/parsed.js";
import { envLookups } from "../../../src/analysis/templates/reads.js";
import { GAP } from "../../../src/hcl/values/unknown.js";
import type { Template } from "../../../src/jobspec/model/index.js";

const block = (data: string) => ({ EmbeddedTmpl: data, LeftDelim: "{{", RightDelim: "}}", Envvars: true }) as Template;

describe("the names that a template looks up", () => {
  it.each([
    ['{{ env "A" }}{{ "B" | mustEnv }}{{ "default" | envOrDefault "C" }}', ["A", "B", "C"]],
    ['{{ $name := printf "PORT_%s" "http" }}{{ env $name }}', ["PORT_http"]],
    ['{{ with "A" }}{{ env . }}{{ end }}', ["A"]],
    ['{{ env (print "PORT_" (key "label")) }}', [`PORT_${GAP}`]],
    ['{{ $name := "A" }}{{ if key "b" }}{{ $name = "B" }}{{ end }}{{ env $name }}', [GAP]],
    [
      '{{ define "a" }}{{ env . }}{{ if key "more" }}{{ template "a" . }}{{ end }}{{ end }}{{ template "a" "A" }}',
      ["A"],
    ],
    ['{{ range split "," "a,b" }}{{ env (toUpper .) }}{{ end }}', ["A", "B"]],
    ['{{ if ne "a" "a" }}{{ env "A" }}{{ else }}{{ env "B" }}{{ end }}', ["B"]],
  ])("in %s", (data, names) => {
    expect(envLookups(block(data)).map(({ text }) => text)).toEqual(names);
  });

  it("come with their places", () => {
    expect(envLookups(block('a {{ env "B" }}'))[0]?.span).toEqual({ start: 9, end: 12 });
  });
});

it("follows fetched data through scopes, variables and functions", () => {
  const data =
    '{{ with $s := secret "a" }}{{ range .Data.data }}{{ toJSON . }}{{ end }}{{ index $s.Data "b" }}{{ end }}';
  const printed = templateTrace(block(data))?.prints.map(({ value }) =>
    value.from.map(({ fields }) => fields.join(".")),
  );
  expect(printed).toEqual([["Data.data.*"], ["Data.b"]]);
});

describe("the names that an env template defines", () => {
  it.each([
    ['A=1\n{{ if env "X" }}export B={{ key "b" }}{{ else }}C=3{{ end }}', ["A", "B", "C"], false],
    ['A=1\n{{ key "more" }}', ["A"], true],
    ['{{ range ls "env" }}APP_{{ .Key }}=1\n{{ end }}', [], true],
    ["A={{ nope", [], true],
    [`A=${'{{ if env "X" }}x{{ end }}'.repeat(40)}`, [], true],
  ])("in %s", (data, keys, isOpen) => {
    const output = envOutput(block(data));
    expect([[...output.keys.keys()].sort(), output.isOpen]).toEqual([keys, isOpen]);
  });
});
