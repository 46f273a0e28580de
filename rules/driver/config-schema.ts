import { overriddenProxies } from "../../src/analysis/driven-tasks.js";
import type { Expression } from "../../src/hcl/ast.js";
import { findAttribute } from "../../src/hcl/walk.js";
import { KEY_TYPES, type DriverKeys, type DriverSchema } from "../../src/jobspec/drivers/schema.js";
import {
  codeList,
  defineRule,
  isUnknown,
  known,
  type Maybe,
  type RuleContext,
  type SidecarTask,
  type Task,
} from "../api.js";
import { intendedKey } from "./schema/advice.js";
import { ConfigChecker } from "./schema/config-checker.js";
import { schemasWith, type CustomSchemas } from "./schema/custom.js";

export default defineRule<{ schemas?: CustomSchemas }>({
  id: "driver/config-schema",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary:
    "A task's `config` has only keys that its driver knows, with values of the right type, and all that it needs.",
  explanation:
    "Nomad accepts any `config`. The client reads it when the task starts, and fails the task on an unknown key, a missing " +
    "one or a value that does not convert. This rule knows docker, exec, raw_exec, java and qemu at each Nomad version, and " +
    "the plugins podman (up to 0.6.5) and exec2 (0.1.2).\n\n" +
    "Keys such as `labels` take a list of maps. Nomad makes one from a block or a literal `{ … }`, but not from a variable or " +
    "a function, so write `labels = [var.labels]`.\n\n" +
    "`schemas` describes other drivers, or adds keys to a known one:\n\n" +
    "```yaml\nrules:\n  driver/config-schema:\n    - error\n    - schemas:\n        containerd-driver:\n          required: [image]\n" +
    "          keys:\n            image: string\n            args: list(string)\n            mounts: blocks\n" +
    "            mounts.target: string\n```\n\n" +
    `The types are ${codeList(KEY_TYPES, "and")}. A \`block\` may be written once and \`blocks\` many times; one with no ` +
    "keys listed may hold anything. `block(string)` is one block of strings under any names.",
  options: {
    schemas: {
      type: "object",
      description: "By driver: `keys` with their types, and the `required` ones.",
      additionalProperties: {
        type: "object",
        required: ["keys"],
        additionalProperties: false,
        properties: {
          keys: { type: "object", additionalProperties: { enum: KEY_TYPES } },
          required: { type: "array", items: { type: "string" } },
        },
      },
    },
  },
  examples: {
    bad: { config: 'image       = "acme/app:1.4.2"\nworking_dir = "/srv"' },
    good: { config: 'image    = "acme/app:1.4.2"\nwork_dir = "/srv"' },
  },
  check(context) {
    const schemas = schemasWith(context.options.schemas);
    const checkTask = (task: Task | SidecarTask, driver: Maybe<string> | undefined, hasDefaults: boolean): void => {
      const { Config: config } = task;
      const schema = typeof driver === "string" ? schemas.get(driver) : undefined;
      if (!schema || isUnknown(config)) return;
      if (config) new ConfigChecker(context, driver as string, config).checkBody(config, schema.keys);
      if (!hasDefaults) checkRequired(context, task, driver as string, schema);
    };
    // A task that stands in for a proxy may get the rest of its config from a `sidecar_task`.
    for (const { task } of context.tasks) checkTask(task, task.Driver, Boolean(task.Kind));
    for (const group of context.job.TaskGroups) {
      for (const { overrides, driver, defaultDriver } of overriddenProxies(group, context.version))
        checkTask(overrides, driver, driver === defaultDriver || isUnknown(defaultDriver));
    }
  },
});

/** Whether the author has written the key, though in a way that is reported elsewhere or is completed at deploy time. */
function isMeant(
  { document: { source } }: RuleContext,
  task: Task | SidecarTask,
  name: string,
  keys: DriverKeys,
): boolean {
  const config = known(task.Config);
  const valueIn = (block: object | undefined): Expression | undefined => {
    const body = block && source.originOf(block).node?.body;
    return body && findAttribute(body, name)?.value;
  };
  const isMisspelt = Object.keys(config ?? {}).some(
    (key) => !Object.hasOwn(keys, key) && intendedKey(key, keys) === name,
  );
  // A variable left at `default = null` removes the key, but is usually given on the command line.
  const value = valueIn(config);
  const awaitsVariable = value !== undefined && value.kind !== "literal" && config?.[name] === undefined;
  return isMisspelt || awaitsVariable || valueIn(task) !== undefined;
}

function checkRequired(
  context: RuleContext,
  task: Task | SidecarTask,
  driver: string,
  { keys, required }: DriverSchema,
): void {
  const config = known(task.Config);
  for (const names of required) {
    if (names.some((name) => (config?.[name] ?? "") !== "") || names.some((name) => isMeant(context, task, name, keys)))
      continue;
    const empty = names.find((name) => config?.[name] === "");
    const isProxy = context.source.name(task) === "sidecar_task";
    const details = {
      message: `The ${driver} driver needs a value for ${codeList(names)} in \`config\`, so the task will fail to start.`,
      help: isProxy
        ? "With another `driver` than Nomad's choice, a proxy loses its whole default `config`."
        : undefined,
    };
    if (config && empty) context.report(config, empty, details);
    else context.report(config ?? task, details);
  }
}
