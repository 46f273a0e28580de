import { describe, expect, it } from "vitest";
import { outcome, runPolicy } from "./policy.js";

const on = (given: string, schema: string) => `given: "${given}"\nthen: ${schema}`;
const asWritten = (given: string, schema: string) => `input: source\n${on(given, schema)}`;
const ROOT = { task: 'user = "root"' };

it("compares a block by the fields that are set", async () => {
  const schema = "{ const: { CPU: 100, Cores: 0, MemoryMB: 300 } }";
  expect(await outcome(on("#resources", schema), {})).toBe("pass");
  expect(await outcome(on("#resources", schema), { task: "resources {\n  memory_max = 500\n}" })).toBe("fail");
});

describe("a finding", () => {
  it.each([
    [
      on("#resources", "{ properties: { MemoryMB: { maximum: 512 } } }"),
      { task: "resources {\nmemory = 900\n}" },
      "memory = 900",
      "`memory` must be at most 512, but it is 900.",
    ],
    [on("#tasks", "{ required: [KillSignal] }"), {}, 'task "app"', "`kill_signal` must be set."],
    [on("#tasks", "{ not: { required: [User] } }"), ROOT, "user =", "`user` must not be set."],
    [on("#tasks.User", "{ not: { const: root } }"), ROOT, "user =", '`user` must not be "root".'],
    [
      on("#tasks.KillTimeout", "{ maximum: 30s }"),
      { task: 'kill_timeout = "1m"' },
      "kill_timeout",
      "`kill_timeout` must be at most 30s, but it is 1m.",
    ],
    [
      on("$.Datacenters", "{ items: { enum: [a, b] } }"),
      { job: 'datacenters = [\n"a",\n"c",\n]' },
      '"c"',
      'This item of `datacenters` must be "a" or "b", but it is "c".',
    ],
    [on("$.Meta", "{ required: [owner] }"), { job: 'meta {\na = "b"\n}' }, "meta {", "`meta.owner` must be set."],
    [
      on("#groups.Update.Canary", "{ maximum: 1 }"),
      { job: "update {\ncanary = 2\n}" },
      "canary = 2",
      "`canary` must be at most 1, but it is 2.",
    ],
    [
      on("#tasks.Env", "{ propertyNames: { pattern: '^[A-Z]+$' } }"),
      { task: 'env {\nA = "1"\nb = "2"\n}' },
      "b =",
      'The name of `env.b` must match `^[A-Z]+$`, but it is "b".',
    ],
    [
      on("#tasks", "{ anyOf: [{ required: [User] }, { required: [Vault] }] }"),
      {},
      'task "app"',
      "This `task` block must set `user` or set `vault`.",
    ],
    [
      on("#tasks", "{ $ref: '#/$defs/a', $defs: { a: { required: [User] } } }"),
      {},
      'task "app"',
      "`user` must be set.",
    ],
    [
      asWritten("#tasks.config[*].image", "{ pattern: var }"),
      {},
      "image =",
      '`config.image` must match `var`, but it is "acme/app:1.4.2".',
    ],
    [asWritten("#tasks", "{ required: [resources] }"), {}, 'task "app"', "`resources` must be set."],
    [
      asWritten("#services", "{ required: [port] }"),
      { group: 'service {\nport = "a"\n}\nservice { # second\n}' },
      "# second",
      "`port` must be set.",
    ],
    [
      asWritten("$.job.*[*].meta.b", "false"),
      { job: "meta = {\na = 1\nb = 2\n}" },
      "b = 2",
      "`meta.b` must not be set.",
    ],
    [
      `${on("#tasks.User", "false")}\nmessage: "{{subject}}: {{ field }} is {{value}}"`,
      ROOT,
      "user =",
      'job "shop" > group "web" > task "app": user is root',
    ],
  ])("of %s lands on its line, in HCL's words", async (policy, job, line, message) => {
    const { findings } = await runPolicy(policy, job);
    expect(findings).toMatchObject([{ rule: "acme/test", excerpt: expect.stringContaining(line), message }]);
  });

  it.each([
    ["#tasks.Env.*", { task: 'env {\nX = "hunter2"\n}' }],
    ["#tasks.Env", { task: 'env {\nX = "hunter2"\n}' }],
    ["#tasks", { task: 'env {\nX = "hunter2"\n}' }],
    ["$.Meta.*", { job: 'meta {\ndb_password = "hunter2"\n}' }],
    ["$..password", { config: 'auth {\npassword = "hunter2"\n}' }],
    ["#tasks.Config.args", { config: 'args = ["-p", "hunter2"]' }],
    ["#artifacts.GetterSource", { task: 'artifact {\nsource = "https://me:hunter2@example.com/a"\n}' }],
    ["#templates.EmbeddedTmpl", { task: 'template {\ndata = "hunter2"\n}' }],
  ])("on %s prints no secret", async (given, job) => {
    const { findings } = await runPolicy(`${on(given, "{ not: {} }")}\nhelp: "{{value}}"`, job);
    expect(findings).toMatchObject([{ help: "(not shown)", message: expect.not.stringContaining("hunter2") }]);
  });
});

describe("a path", () => {
  it.each([
    ["$.TaskGroups[*].Tasks[0].User", "fail"],
    ["$.TaskGroups[-1].Tasks[0:1]['User','Kind']", "fail"],
    ["$.TaskGroups[*].Tasks[1].User", "pass"],
    ["$..Tasks[?(@.User === 'root' && @root.Type == 'service')]", "fail"],
    ["$..[?(@.User == 'root')]", "fail"],
    ["#tasks[?(@.Resources.MemoryMB > 2 * 100)]", "fail"],
    ["#tasks[?(['exec', 'docker'].includes(@.Driver))]", "fail"],
    ["#tasks[?(/^ROOT$/i.test(@.User))]", "fail"],
    ["#groups[?(@.Tasks.length > 1)]", "pass"],
    ["#tasks[?(@.Vault.Role != 'a')]", "fail"],
    ["#tasks[?(!@.Vault.Role.startsWith('a'))]", "fail"],
    ["#tasks.Config[?(@property == 'image')]", "fail"],
    ["#tasks.User^", "fail"],
    ["#tasks.Vault", "pass"],
  ])("%s makes `then: false` %s", async (given, expected) => {
    expect(await outcome(on(given, "false"), ROOT)).toBe(expected);
  });

  it("with a filter fails the run when plugins are off", async () => {
    const { failures } = await runPolicy(on("#tasks[?(@.User)]", "false"), ROOT, { plugins: false });
    expect(failures).toEqual([expect.stringMatching(/^p.yaml:2:8: .*--no-plugins/)]);
    expect((await runPolicy(on("#tasks.User", "false"), ROOT, { plugins: false })).findings).toHaveLength(1);
  });
});

it.each([
  on("#tasks.Config.privileged", "{ not: { const: true } }"),
  on("#tasks.Config.pids_limit", "{ maximum: 100 }"),
  on("#tasks[?(@.Config.privileged == true)]", "false"),
])("quotes around a driver's option do not get past %s", async (policy) => {
  expect(await outcome(policy, { config: 'privileged = "true"\npids_limit = "500"' })).toBe("fail");
});

describe("a mistake in a policy", () => {
  it.each([
    [on("$.TaskGroup[*]", "false"), /2:8: A `job` block has no field `TaskGroup`. Did you mean `TaskGroups`/],
    [on("$.TaskGroups.Tasks", "false"), /2:8: This is a list.*\[\*\]/],
    [on("$..MemoryMb", "false"), /Did you mean `MemoryMB`/],
    [on("$.TaskGroups[*", "false"), /cannot be read from `\[\*`/],
    [on("#task", "false"), /Did you mean `#tasks`/],
    ["given: #tasks\nthen: false", /2:1: .*quote an alias/],
    [on("#tasks[?(@.Drivr == 'a')]", "false"), /Did you mean `Driver`/],
    [on("#tasks[?(@.Driver = 'a')]", "false"), /Compare with `==`/],
    [on("#tasks[?(@.Driver == docker)]", "false"), /Put text in quotes/],
    [on("#tasks[?(@.Driver ==)]", "false"), /not a valid expression/],
    [on("#groups[?(@.Tasks.pop())]", "false"), /cannot call `pop`/],
    [on("#tasks[?(@.User.match('a'))]", "false"), /between slashes/],
    [on("$.TaskGroups[*][?(@.Name == 'a')]", "false"), /this is one block/],
    [on("#resources", "\n  properties:\n    memory: { maximum: 1 }"), /5:5: .*Did you mean `MemoryMB`/],
    [on("#tasks", "{ required: [Usr] }"), /3:20: .*Did you mean `User`/],
    [on("#tasks", "{ User: { const: a } }"), /goes under `properties`/],
    [on("$.Priority", "{ maximun: 1 }"), /3:9: .*Did you mean `maximum`/],
    [on("$.Priority", "{ maximum: high }"), /`then.maximum` must be a number/],
    [on("$.Datacenters", "{ pattern: a }"), /no effect on a list.*`items`/],
    [on("$.Meta.a", "{ const: true }"), /can never match text/],
    [on("$.Name", "{ pattern: '(?!a)' }"), /looks ahead.*RE2/],
    [on("$", "{ $ref: '#/$defs/a', $defs: { a: { $ref: '#/$defs/a' } } }"), /refer to itself/],
    ["when: { properties: { namespace: { const: a } } }\nthen: false", /2:23: .*Did you mean `Namespace`/],
    [asWritten("$.job.*[*].groups", "false"), /Did you mean `group`/],
    ["then: false\nmessage: '{{valeu}}'", /3:10: .*Did you mean `value`/],
    ["then: false\nmesage: a", /3:1: .*Did you mean `message`/],
    ["then:", /2:\d: `then`/],
    ["then: false\n---\nid: acme/test\nthen: false", /4:5: .*taken by the rule from p.yaml:1:5/],
    ["then: false\n---\nid: valid/syntax\nthen: false", /taken by a built-in rule/],
    ["then: false\n---\nid: Plain\nthen: false", /a subject and a name/],
  ])("%s is refused at its place", async (policy, message) => {
    await expect(runPolicy(policy)).rejects.toThrow(message);
    await expect(runPolicy(policy)).rejects.toThrow(/^p\.yaml:\d+:\d+: [^\n]*$/);
  });
});
