import fc from "fast-check";
import { expect, it } from "vitest";
import { GAP } from "../../src/hcl/values/unknown.js";
import { Budget, LimitError } from "../../src/support/limits.js";
import { renderConsulTemplate } from "../../src/template/consul/render.js";
import { consulTemplate, dict, functionNames, list, STRING, textOf, Unknown } from "../../src/template/index.js";
import type { Output, Value } from "../../src/template/index.js";
import { FUZZ } from "../generators/settings.js";
import { DATA } from "./cases.js";
import { parse, run } from "./run.js";

const text = fc.constantFrom(
  '""',
  '"a"',
  '"a,b"',
  '"1"',
  '"%s %5d"',
  '"é\\xff"',
  '"("',
  '"{\\"a\\":1}"',
  '"a: [b]"',
  '"db"',
  '"shop/db"',
);
const constant = fc.oneof(
  text,
  fc.constantFrom("0", "1", "-1", "3", "1.5", "1e99", "9223372036854775807", "true", "nil"),
);

function templates(names: string[], operands: string[]) {
  return fc
    .letrec<{ value: string; body: string; statement: string }>((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(constant, fc.constantFrom(".", "$v", ...operands)),
        fc
          .tuple(fc.constantFrom(...names), fc.array(tie("value"), { maxLength: 3 }), fc.constantFrom("", "", "", ".a"))
          .map(([name, args, field]) => `(${[name, ...args].join(" ")})${field}`),
      ),
      statement: fc.oneof(
        { maxDepth: 3 },
        tie("value").map((value) => `t{{ ${value} }}`),
        tie("value").map((value) => `{{ $v = ${value} }}`),
        fc
          .tuple(fc.constantFrom("if", "with", "range"), tie("value"), tie("body"), tie("body"))
          .map(
            ([keyword, value, body, otherwise]) => `{{ ${keyword} ${value} }}${body}{{ else }}${otherwise}{{ end }}`,
          ),
      ),
      body: fc.array(tie("statement"), { maxLength: 3 }).map((parts) => parts.join("")),
    }))
    .body.map((body) => `{{ $v := "" }}${body}{{ $v }}`);
}

/** Undefined at a limit. Any other exception fails the test. */
function limited<T>(evaluate: () => T) {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

const setting = {
  data: DATA,
  namespace: "default",
  version: { atLeast: () => true },
  env: () => "1",
  denies: () => false,
};

it("has a definition for every function that a version of Nomad has", () => {
  const own = functionNames().filter((name) => !consulTemplate(name));
  expect(own.filter((name) => run(`{{ ${name} }}`).failures[0]?.cause === "undefined")).toEqual([]);
});

it("renders or refuses any call, and leaves no gap", () => {
  const operands = [
    "(sprig_list 1 nil)",
    '(sprig_dict "a" "b")',
    '(nomadVar "shop/db")',
    '(service "db")',
    '(key "none")',
    "(loop 2)",
    "scratch",
  ];
  const args = fc.array(fc.oneof(constant, fc.constantFrom(...operands)), { maxLength: 4 });
  const property = fc.property(args, (given) => {
    for (const name of functionNames()) {
      const parsed = parse(`{{ if keyExists "shop/limit" }}{{ ${name} ${given.join(" ")} }}{{ end }}`);
      const result = limited(() => renderConsulTemplate(parsed, { ...setting, budget: new Budget() }));
      expect(textOf(result?.pieces ?? []), `${name} ${given.join(" ")}`).not.toMatch(/\uFFFC|\[object |undefined/);
    }
  });
  fc.assert(property, FUZZ);
});

const NAMES =
  "and or not eq lt len index print printf list dict default upper quote join toJson first append add hasKey".split(
    " ",
  );
const plain = templates(NAMES, ["$.text", "$.any"]);
const known = fc.record({
  text: fc.constantFrom("", "a", "b c"),
  any: fc.constantFrom<Value>("", "a", 0n, 2n, true, list([]), list(["a"]), dict([["a", "b"]])),
});

function patternOf(output: readonly Output[], template: string): string {
  const parts = output.map((each) => {
    if (each.kind !== "choice") return each.text.replace(/[^\w\uFFFC]/g, "\\$&").replaceAll(GAP, ".*");
    return template.startsWith("{{ range", each.start)
      ? ".*"
      : `(?:${each.alternatives.map((one) => patternOf(one, template)).join("|")})`;
  });
  return parts.join("").replace(/(?:(?<!\\)\.\*)+/g, ".*");
}

it("claims nothing of unknown values that a real value proves wrong", () => {
  const unknown = dict([
    ["text", Unknown.of({ name: "text" }, STRING)],
    ["any", Unknown.of({ name: "any" })],
  ]);
  const property = fc.property(plain, known, (template, values) => {
    const [real, open] = [dict(Object.entries(values)), unknown].map((dot) => limited(() => run(template, dot)));
    if (!real || !open || real.failures.length > 0) return;
    expect(open.failures.filter(({ isCertain }) => isCertain)).toEqual([]);
    // Whether `print` puts a space beside a value depends on its type.
    const pattern = patternOf(open.output, template).replaceAll("\\ ", "");
    expect(real.text.replaceAll(" ", "")).toMatch(new RegExp(`^${pattern}$`, "s"));
  });
  fc.assert(property, FUZZ);
});

it("gives each piece of output its place", () => {
  const property = fc.property(plain, known, (template, values) => {
    const pieces = limited(() => run(template, dict(Object.entries(values))))?.output ?? [];
    const isPlaced = (piece: Output) =>
      piece.kind === "text"
        ? template.slice(piece.start, piece.end) === piece.text
        : piece.kind === "choice" || /^\{\{ .* \}\}$/.test(template.slice(piece.start - 3, piece.end + 3));
    expect(pieces.filter((piece) => !isPlaced(piece))).toEqual([]);
  });
  fc.assert(property, FUZZ);
});
