import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DISK } from "../../src/support/files.js";
import { loadConfig } from "../../src/config/load.js";
import { configureRules } from "../../src/config/rule-settings.js";
import type { RuleFlags } from "../../src/config/rule-settings.js";
import { project, refusal } from "./project.js";
import { RULES } from "./rules.js";

async function configure(text: string, flags: Partial<RuleFlags> = {}, others = {}) {
  const cwd = project({ ".nomad-lint.yaml": text, ...others });
  const config = await loadConfig(DISK, { cwd });
  const settings = await configureRules(config, RULES, { levels: [], only: [], ...flags });
  const forFile = (path = "a.hcl") => settings.forFile(join(cwd, path));
  return {
    all: settings.all,
    forFile,
    isIgnored: (path: string) => config.isIgnored(join(cwd, path)),
    levels: (path?: string) => Object.fromEntries(forFile(path).rules.map(({ rule, level }) => [rule.id, level])),
    of: (id: string, path?: string) => forFile(path).rules.find(({ rule }) => rule.id === id),
  };
}

describe("levels", () => {
  it("follows the preset, which a flag replaces", async () => {
    expect((await configure("")).levels()).toEqual({
      "valid/job": "error",
      "docker/tag": "note",
      "docker/pull": "warning",
    });
    expect((await configure("extends: strict")).levels()).toMatchObject({
      "docker/tag": "warning",
      "update/revert": "warning",
    });
    expect((await configure("extends: strict", { preset: "valid" })).levels()).toEqual({ "valid/job": "error" });
  });

  it("lists rules that are off too", async () => {
    const { all } = await configure("rules: { docker/tag: off }");
    expect(all.map(({ level }) => level)).toEqual(["error", "off", "warning", "off", "off"]);
  });

  it("lets an id win over a glob, which does not switch on a rule that lacks options", async () => {
    const { levels } = await configure('rules: { docker/tag: off, "*": note }');
    expect(levels()).toEqual({ "valid/job": "note", "docker/pull": "note", "update/revert": "note" });
  });

  it("applies bases, rules, overrides and flags in that order, and merges options", async () => {
    const { of, forFile } = await configure(
      "extends: ./base.yaml\nrules: { docker/pull: note }\noverrides:\n- { files: [dev], templated: pack, rules: { docker/pull: [error, { min: 1m }], docker/tag: off } }",
      { levels: ["docker/tag=error"] },
      { "base.yaml": "rules: { docker/pull: [error, { max: 1h }] }" },
    );
    expect(of("docker/pull")).toMatchObject({ level: "note", options: { min: "5m", max: "1h" } });
    expect(of("docker/pull", "dev/a.hcl")).toMatchObject({ level: "error", options: { min: "1m", max: "1h" } });
    expect(of("docker/tag", "dev/a.hcl")?.level).toBe("error");
    expect([forFile().templated, forFile("dev/a.hcl").templated]).toEqual([undefined, "pack"]);
    expect(forFile("dev/a.hcl")).toBe(forFile("dev/b.hcl"));
  });

  it("runs a rule that needs options only where it has them", async () => {
    const { of } = await configure(
      "rules: { policy/names: note }\noverrides: [{ files: [prod], rules: { policy/names: [error, { allowed: [a] }] } }]",
    );
    expect([of("policy/names"), of("policy/names", "prod/a.hcl")?.level]).toEqual([undefined, "error"]);
  });

  it("switches on what --only names exactly, except where an override exempts it", async () => {
    expect((await configure("", { only: ["update/*", "docker/t*"] })).levels()).toEqual({ "docker/tag": "note" });
    const { levels } = await configure("overrides: [{ files: [dev], rules: { update/revert: off } }]", {
      only: ["update/revert"],
    });
    expect([levels(), levels("dev/a.hcl")]).toEqual([{ "update/revert": "warning" }, {}]);
  });

  it("tolerates the rules of plugins that were not loaded", async () => {
    const text = "plugins: [./a.js]\nrules: { acme/x: error }";
    expect((await configure(text, { noPlugins: true })).levels()).not.toHaveProperty("acme/x");
    expect(await refusal(configure(`${text}\nlocked: [acme/x]`, { noPlugins: true }))).toHaveLength(1);
  });
});

describe("mistakes", () => {
  it.each([
    ["docker/tga: off", "2:3: There is no rule `docker/tga`. Did you mean `docker/tag`?"],
    ["dokcer/*: off", "2:3: No rule matches `dokcer/*`. Did you mean `docker/*`?"],
    ["docker: off", "2:3: There is no rule `docker`. Did you mean `docker/*`?"],
    [
      "docker/tag: warn",
      '2:15: The level of `docker/tag` must be `off`, `note`, `warning` or `error`, but it is "warn".',
    ],
    ["docker/tag: false", "2:15: `docker/tag` takes a level"],
    ["docker/tag: []", "2:15: The setting of `docker/tag` must have at least 1 item."],
    ["docker/tag: [error, { a: 1 }]", "2:23: `docker/tag` has no options."],
    ["docker/*: [error, { min: 1m }]", "2:21: A glob cannot take options"],
    [
      "docker/pull: [error, { mni: 1m }]",
      "2:26: The options block of `docker/pull` has no key `mni`. Did you mean `min`?",
    ],
    ["docker/pull: [error, { min: soon }]", "2:31: The option `min` of `docker/pull` must be a duration"],
    ["docker/pull: [error, { min: 10 }]", "2:31: The option `min` of `docker/pull` must be a duration"],
    [
      "policy/names: [error, { allowed: [a, 1] }]",
      "2:40: The option `allowed[1]` of `policy/names` must be text, but it is `1`. Put it in quotes.",
    ],
    [
      'policy/names: [error, { pattern: "(?!a)" }]',
      "2:36: The option `pattern` of `policy/names` must be a regular expression",
    ],
    ["policy/names: error", "2:3: `policy/names` has nothing to enforce without options."],
    ["__proto__: off", "2:3: There is no rule `__proto__`."],
  ])("%s", async (line, message) => {
    expect(await refusal(configure(`rules:\n  ${line}`))).toEqual([
      expect.stringContaining(`.nomad-lint.yaml:${message}`),
    ]);
  });

  it("names each bad flag", async () => {
    const lines = await refusal(
      configure("", { preset: "strct", levels: ["docker/tag", "docker/tag=loud"], only: ["x/*", "policy/names"] }),
    );
    expect(lines.map((line) => line.split(":")[0]).sort()).toEqual([
      "--only policy/names",
      "--only x/*",
      "--preset strct",
      "--rule docker/tag",
      "--rule docker/tag=loud",
    ]);
  });
});

describe("locked rules", () => {
  const base = [
    "locked: [policy/names, docker/pull]",
    "ignore: [vendor]",
    "rules: { policy/names: [error, { allowed: [a] }] }",
    "overrides: [{ files: [lab], rules: { docker/pull: off } }, { files: [prod], rules: { docker/pull: error } }]",
  ].join("\n");
  const downstream = (text: string, flags = {}) =>
    configure(`extends: ./base.yaml\n${text}`, flags, { "base.yaml": base });
  const LOCKED = { "policy/names": "error", "docker/pull": "warning" };

  it.each([
    ["rules: { policy/names: off }", {}, "cannot be switched off"],
    ["rules: { docker/pull: note }", {}, "cannot be lowered from `warning` to `note`"],
    ["rules: { policy/names: [error, { allowed: [a, b] }] }", {}, "option `allowed` cannot be changed"],
    ["rules: { docker/pull: [error, { max: 1h }] }", {}, "option `max` cannot be changed"],
    ["overrides: [{ files: [dev], rules: { policy/names: note } }]", {}, "cannot be lowered"],
    ["", { levels: ["policy/names=off"] }, "--rule policy/names=off: `policy/names` is locked at base.yaml:1:10"],
  ])("refuses %j %j", async (text, flags, message) => {
    expect(await refusal(downstream(text, flags))).toEqual([expect.stringContaining(message)]);
  });

  it.each([
    ['rules: { "*": off }', {}],
    ["", { levels: ["*=off"] }],
    ["", { preset: "valid" }],
    ["", { only: ["valid/job"] }],
  ])("keeps them through %j %j", async (text, flags) => {
    expect((await downstream(text, flags)).levels()).toMatchObject(LOCKED);
  });

  it("allows raising and restating", async () => {
    const { of } = await downstream(
      "rules: { docker/pull: [error, { min: 5m }], policy/names: [error, { allowed: [a] }] }",
    );
    expect(of("docker/pull")).toMatchObject({ level: "error", lock: expect.any(Object) });
  });

  it("keeps the locking file's own overrides", async () => {
    expect((await downstream("")).of("docker/pull", "lab/a.hcl")).toBeUndefined();
    expect((await downstream("rules: { docker/pull: warning }")).of("docker/pull", "prod/a.hcl")?.level).toBe("error");
  });

  it("still runs them on files that are ignored only downstream", async () => {
    const { isIgnored, levels } = await downstream("ignore: [old]");
    expect([isIgnored("vendor/a.hcl"), isIgnored("old/a.hcl")]).toEqual([true, false]);
    expect(levels("old/a.hcl")).toEqual(LOCKED);
  });

  it("overrules a file that is extended before the locking one", async () => {
    const early = "rules: { docker/pull: [off, { min: 1s }] }";
    const { of } = await configure(
      "extends: [./early.yaml, ./base.yaml]",
      {},
      { "base.yaml": base, "early.yaml": early },
    );
    expect(of("docker/pull")).toMatchObject({ level: "warning", options: { min: "5m" } });
  });

  it("refuses to lock a rule that is off, which a glob passes over", async () => {
    expect(await refusal(configure("locked: [update/revert]"))).toEqual([
      expect.stringContaining("locking it enforces nothing"),
    ]);
    expect((await configure('locked: ["*"]')).all.map(({ lock }) => lock !== undefined)).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  it("does not call a lock empty because its setting has a mistake", async () => {
    expect(
      await refusal(configure("locked: [policy/names]\nrules: { policy/names: [error, { alowed: [a] }] }")),
    ).toHaveLength(1);
  });
});
