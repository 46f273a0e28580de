import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { joinText, Unknown } from "../../src/hcl/values/unknown.js";
import { Pattern } from "../../src/policy/pattern.js";
import { FUZZ } from "../generators/settings.js";
import { outcome } from "./policy.js";

const image = (text: string) => ({ config: `image = "${text}"` });
const onImage = (schema: string) => `given: "#tasks.Config.image"\nthen: ${schema}`;
const resources = (body: string) => ({ task: `resources {\n${body}\n}` });
const dynamic = (type: string, content: string, labels = "") =>
  `dynamic "${type}" {\nfor_each = var.x\n${labels}\ncontent {\n${content}\n}\n}`;
const filtered = (filter: string) => `given: "#tasks[?(${filter})]"\nthen: { required: [User] }`;

const MEMORY = 'given: "#resources"\nthen: { properties: { MemoryMB: { maximum: 512 }, CPU: { maximum: 500 } } }';
const IN_PROD = `when: { properties: { Namespace: { const: prod } } }\n${MEMORY}`;
const REGISTRY = onImage(String.raw`{ pattern: '^ghcr\.io/acme/' }`);
const SERVICE = { group: dynamic("service", 'name = "a"') };

describe("a policy that meets unknown values", () => {
  it.each([
    ["unverified", "the value that it tests", MEMORY, resources("memory = var.x")],
    ["pass", "an unrelated value", MEMORY, { ...image("${var.x}"), ...resources("memory_max = var.x") }],
    ["fail", "another property that fails anyway", MEMORY, resources("memory = var.x\ncpu = 900")],
    ["unverified", "`when`", IN_PROD, { job: "namespace = var.x", ...resources("memory = 900") }],
    ["pass", "`when`, if `then` holds", IN_PROD, { job: "namespace = var.x" }],
    [
      "pass",
      "`when`, ruled out by a prefix",
      IN_PROD,
      { job: 'namespace = "dev-${var.x}"', ...resources("memory = 900") },
    ],
    ["pass", "a prefix that matches", REGISTRY, image("ghcr.io/acme/app:${var.x}")],
    ["fail", "a prefix that cannot match", REGISTRY, image("docker.io/app:${var.x}")],
    ["unverified", "a prefix that is too short", REGISTRY, image("ghcr.io/${var.x}")],
    ["unverified", "an open end", onImage("{ not: { pattern: ':latest$' } }"), image("app:${var.x}")],
    ["pass", "a known end", onImage("{ not: { pattern: ':latest$' } }"), image("${var.x}/app:1.2")],
    ["fail", "a known end", onImage("{ not: { pattern: ':latest$' } }"), image("${var.x}/app:latest")],
    ["pass", "a gap under `.*`", onImage("{ pattern: '^a/.*:v1$' }"), image("a/${var.x}:v1")],
    ["pass", "`required`", 'given: "#tasks"\nthen: { required: [User] }', { task: "user = var.x" }],
    ["unverified", "a map on the path", 'given: "#tasks.Env.A"\nthen: { const: a }', { task: "env = var.x" }],
    [
      "unverified",
      "a key of an unknown map",
      "then: { properties: { Meta: { required: [a] } } }",
      { job: "meta = var.x" },
    ],
    [
      "unverified",
      "the keys of an unknown map",
      'given: "#tasks.Env.*~"\nthen: { pattern: ^A }',
      { task: "env = var.x" },
    ],
    ["unverified", "a list on the path", "given: $.Datacenters[*]\nthen: { const: a }", { job: "datacenters = var.x" }],
    [
      "pass",
      "`contains`",
      "given: $.Datacenters\nthen: { contains: { const: a } }",
      { job: 'datacenters = [var.x, "a"]' },
    ],
    ["pass", "`minItems`", "given: $.Datacenters\nthen: { minItems: 2 }", { job: 'datacenters = [var.x, "a"]' }],
    [
      "pass",
      "one side of `anyOf`",
      'given: "#tasks"\nthen: { anyOf: [{ properties: { User: { const: a } } }, { required: [Driver] }] }',
      { task: "user = var.x" },
    ],
    [
      "unverified",
      "`if`",
      'given: "#tasks"\nthen: { if: { properties: { User: { const: a } } }, then: { required: [Vault] } }',
      { task: "user = var.x" },
    ],
    [
      "pass",
      "`..` beside them",
      "given: $..MemoryMB\nthen: { maximum: 512 }",
      { task: "env = var.x", ...image("${var.x}") },
    ],
    ["unverified", "`..` through them", "given: $..DEBUG\nthen: false", { task: "env = var.x" }],
    ["unverified", "a filter", filtered("@.Config.image == 'a'"), image("${var.x}")],
    ["unverified", "a negated filter", filtered("!(@.Config.image == 'a')"), image("${var.x}")],
    [
      "pass",
      "a filter that its other side decides",
      filtered("@.Config.image == 'a' && @.Driver == 'podman'"),
      image("${var.x}"),
    ],
    [
      "fail",
      "a filter that its other side decides",
      filtered("@.Config.image == 'a' || @.Driver == 'docker'"),
      image("${var.x}"),
    ],
    ["fail", "a filter that a prefix decides", filtered("@.Config.image.startsWith('a/')"), image("a/${var.x}")],
    ["pass", "a filter that a prefix decides", filtered("@.Config.image.match(/^b/)"), image("a/${var.x}")],
    ["unverified", "a block that may be there", 'given: "#services"\nthen: { required: [Checks] }', SERVICE],
    ["pass", "a block that passes if it is there", 'given: "#services"\nthen: { required: [Name] }', SERVICE],
    ["unverified", "a required block that may be missing", 'given: "#groups"\nthen: { required: [Services] }', SERVICE],
    ["unverified", "a number of blocks", 'given: "#groups.Services"\nthen: { maxItems: 3 }', SERVICE],
    ["unverified", "a filter on a block that may be there", 'given: "#groups[?(@.Services)]"\nthen: false', SERVICE],
    [
      "unverified",
      "an unknown label",
      'given: "#groups.Volumes.data"\nthen: false',
      { group: dynamic("volume", 'type = "host"', "labels = [volume.key]") },
    ],
  ])("gives %s for %s", async (expected, _, policy, job) => {
    expect(await outcome(policy, job)).toBe(expected);
  });

  it("does not rely on a default that an outside template may replace", async () => {
    const job = (body: string) => `job "a" {\ngroup "b" {\ntask "c" {\ndriver = "exec"\n${body}\n}\n}\n}`;
    expect(await outcome(MEMORY, job('[[ template "resources" . ]]'))).toBe("unverified");
    expect(await outcome(MEMORY, job('user = "[[ .user ]]"'))).toBe("pass");
  });

  it("is unverified as written on JSON, and on HCL that has no JSON form", async () => {
    const policy = 'input: source\ngiven: "#tasks"\nthen: { required: [driver] }';
    expect(await outcome(policy, '{"Job": {"ID": "a", "TaskGroups": []}}')).toBe("unverified");
    expect(await outcome(policy, { config: "labels = {}\nlabels {}" })).toBe("unverified");
  });
});

it("decides a pattern on partly known text only when every filling agrees", () => {
  const piece = fc.constantFrom(
    "a",
    "b",
    ".",
    ".*",
    ".+",
    "[^a]",
    "[ab]+",
    "\\S",
    "\\b",
    "(a|bb)",
    "b?",
    "|",
    "^",
    "$",
    "a{2}",
  );
  const text = fc.string({ unit: fc.constantFrom("a", "b", "/"), maxLength: 3 });
  const property = fc.property(fc.array(piece, { maxLength: 5 }), text, text, text, (pieces, before, gap, after) => {
    const pattern = new Pattern(pieces.join(""));
    const decided = pattern.test(joinText([before, new Unknown("var.x", "variable"), after]));
    expect([undefined, pattern.test(before + gap + after)]).toContain(decided);
  });
  fc.assert(property, FUZZ);
});
