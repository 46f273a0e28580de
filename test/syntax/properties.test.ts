import fc from "fast-check";
import { walkTemplate } from "../support/walk-template.js";
import { RE2JS } from "re2js";
import { describe, expect, it } from "vitest";
import { describeCron, parseCron, whyCronNeverFires } from "../../src/syntax/cron/index.js";
import { parseEnvFile } from "../../src/syntax/env-file.js";
import { parseGoTemplate } from "../../src/template/index.js";
import { parseImage, readPartialImage } from "../../src/syntax/image.js";
import { compileRegexp } from "../../src/syntax/regexp.js";
import { isTimeZone, suggestTimeZone } from "../../src/syntax/time-zone.js";
import { parseVersionConstraint, satisfiesConstraint } from "../../src/syntax/version-constraint.js";
import { FUZZ } from "../generators/settings.js";

const oneOf = (pieces) => fc.constantFrom(...pieces.split("¦"));

/** Mostly the language's own pieces, so that many texts get past the first check. */
function textOf(pieces, maxLength = 8) {
  const stray = fc.string({ unit: "binary", maxLength: 1 });
  return fc.string({ unit: fc.oneof({ arbitrary: oneOf(pieces), weight: 20 }, stray), maxLength });
}

const liesIn = (outer, span) => outer.start <= span.start && span.start <= span.end && span.end <= outer.end;
const outside = (text, spans) => spans.filter((span) => span && !liesIn({ start: 0, end: text.length }, span));

describe("for any text", () => {
  it("a schedule has its places inside the text, and a description", () => {
    const field = fc.oneof({ arbitrary: oneOf("*¦1¦2-6¦5-1¦*/2¦1,3"), weight: 9 }, textOf("1¦-¦/¦,¦L¦W¦#¦@daily", 3));
    const texts = fc.array(field, { minLength: 4, maxLength: 8 }).map((fields) => fields.join(" "));
    const property = fc.property(texts, (text) => {
      const { schedule, error } = parseCron(text);
      const entries = Object.values(schedule ?? {}).flatMap((part) => part?.entries ?? []);
      expect(outside(text, [error, schedule && whyCronNeverFires(schedule), ...entries])).toEqual([]);
      expect(error?.message ?? describeCron(schedule)).toMatch(/^(?:[A-Z]|at |every )/);
    });
    fc.assert(property, FUZZ);
  });

  it("each node of a template lies inside its parent", () => {
    const action = textOf('if ¦else ¦end¦range ¦with ¦block ¦$a¦ := ¦.b¦ ¦(¦)¦|¦f¦1¦-¦"s"¦\'¦/*¦*/¦:', 5);
    const statement = fc.oneof(
      action.map((inside) => `{{${inside}}}`),
      oneOf("a \n¦{{¦{{- f (.a).b | g -}}¦{{with $a := .}}a{{else with $a}}b{{else}}c{{end}}"),
    );
    const property = fc.property(fc.string({ unit: statement, maxLength: 4 }), (text) => {
      const { body = [], error } = parseGoTemplate(text);
      const strays = outside(text, [error, ...body]);
      walkTemplate(body, (node, ancestors) => {
        if (!liesIn(ancestors.at(-1) ?? node, node)) strays.push(node);
      });
      expect(strays).toEqual([]);
    });
    fc.assert(property, FUZZ);
  });

  it("an env file has its places inside the text", () => {
    const property = fc.property(textOf("A=¦=¦export ¦\n¦ ¦\t¦#¦'¦\"¦\\¦\\u¦d800¦n"), (text) => {
      const { entries, problems } = parseEnvFile(text);
      expect(outside(text, [...problems, ...entries.flatMap((entry) => [entry.keySpan, entry.valueSpan])])).toEqual([]);
    });
    fc.assert(property, FUZZ);
  });

  it("a value written as JSON comes back from an env file unchanged", () => {
    const property = fc.property(fc.string({ unit: "binary" }), (value) => {
      expect(parseEnvFile(`A=${JSON.stringify(value)}`).entries).toMatchObject([{ value }]);
    });
    fc.assert(property, FUZZ);
  });

  it("an image has its fault inside the text", () => {
    const property = fc.property(textOf("a¦B¦.¦/¦:¦@¦-¦1¦https://"), (text) => {
      expect(outside(text, [parseImage(text).error])).toEqual([]);
    });
    fc.assert(property, FUZZ);
  });

  it("what is told from the ends of an image is true of the whole", () => {
    const parts = ["¦docker.io/¦a.io:50/¦localhost/", "app¦team/app", "¦:1.2¦:beef", `¦@sha256:${"0a".repeat(32)}`];
    const texts = fc.tuple(...parts.map(oneOf)).map((chosen) => chosen.join(""));
    const property = fc.property(texts, fc.nat(30), fc.nat(90), (text, from, length) => {
      const { image } = parseImage(text);
      const partial = readPartialImage(text.slice(0, from), text.slice(from + length));
      const untrue = ["registry", "repository", "tag", "digest"].filter((name) => {
        const { state, value } = partial[name];
        return state === "present" ? image[name] === undefined : state !== "unknown" && value !== image[name];
      });
      expect(untrue).toEqual([]);
      expect(`${image.registry}/${image.repository}`.startsWith(partial.namePrefix)).toBe(true);
    });
    fc.assert(property, FUZZ);
  });

  it("a regular expression is accepted exactly when the engine accepts it", () => {
    const property = fc.property(textOf("a¦.¦*¦+¦?¦(¦(?:¦)¦|¦^¦[¦]¦[a-z]¦-¦\\¦\\d¦{2}", 6), (pattern) => {
      let compiles = true;
      try {
        RE2JS.compile(pattern);
      } catch {
        compiles = false;
      }
      const { ok, error } = compileRegexp(pattern);
      expect([ok, outside(pattern, [error])]).toEqual([compiles, []]);
    });
    fc.assert(property, FUZZ);
  });

  it("a version constraint has its places inside the text, and `=` is the opposite of `!=`", () => {
    const property = fc.property(textOf("1¦0¦.2¦-¦rc¦+¦,¦ ¦>=¦~>", 4), oneOf("version¦semver"), (text, scheme) => {
      const { constraint, error } = parseVersionConstraint(text, scheme);
      expect(outside(text, [error, ...(constraint?.conditions ?? [])])).toEqual([]);
      const pair = parseVersionConstraint(`=${text},!=${text}`, scheme).constraint;
      expect(pair !== undefined && satisfiesConstraint(pair, text)).toBe(false);
    });
    fc.assert(property, FUZZ);
  });

  it("a suggested time zone exists", () => {
    const property = fc.property(textOf("Europe¦/¦berlin¦utc¦+¦-¦1¦9¦ ¦pst", 4), (name) => {
      expect(isTimeZone(suggestTimeZone(name) ?? "UTC")).toBe(true);
    });
    fc.assert(property, FUZZ);
  });
});
