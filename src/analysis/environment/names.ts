import type { Job, Task } from "../../jobspec/model/index.js";

/** The names that every part of an allocation can use. */
export const ALLOCATION_NAMES: ReadonlySet<string> = new Set([
  "NOMAD_ALLOC_DIR",
  "NOMAD_ALLOC_ID",
  "NOMAD_ALLOC_INDEX",
  "NOMAD_ALLOC_NAME",
  "NOMAD_SHORT_ALLOC_ID",
  "NOMAD_GROUP_NAME",
  "NOMAD_JOB_ID",
  "NOMAD_JOB_NAME",
  "NOMAD_NAMESPACE",
  "NOMAD_REGION",
  "NOMAD_DC",
  "NOMAD_PARENT_CGROUP",
  "node.unique.id",
  "node.unique.name",
  "node.datacenter",
  "node.class",
  "node.region",
]);

/** The names that every task has, and a group's own services and network lack. */
export const TASK_NAMES: ReadonlySet<string> = new Set([
  "NOMAD_TASK_NAME",
  "NOMAD_TASK_DIR",
  "NOMAD_SECRETS_DIR",
  "NOMAD_CPU_LIMIT",
  "NOMAD_MEMORY_LIMIT",
]);

/** What a name depends on: the parts of a task that `sidecar_task` has too. */
export type Workload = Pick<Task, "Driver" | "Env" | "Identity" | "Identities" | "Meta" | "Resources"> &
  Pick<Task, "Secrets" | "Templates">;

export interface ConditionalName {
  readonly since?: string;
  /** Completes "It exists only …". */
  readonly when?: string;
  readonly holds?: (task: Workload | undefined, job: Job) => unknown;
}

export const CONDITIONAL_NAMES: ReadonlyMap<string, ConditionalName> = new Map<string, ConditionalName>([
  ["node.pool", { since: "1.9.0" }],
  [
    "NOMAD_JOB_PARENT_ID",
    {
      when: "in periodic and parameterized jobs",
      holds: (_, job) => job.Periodic ?? job.ParameterizedJob ?? job.ParentID,
    },
  ],
  ["NOMAD_MEMORY_MAX_LIMIT", { when: "in a task with `memory_max`", holds: (task) => task?.Resources.MemoryMaxMB }],
  ["NOMAD_CPU_CORES", { when: "in a task with `cores`", holds: (task) => task?.Resources.Cores }],
  ["NOMAD_TOKEN", { when: "in a task with `identity { env = true }`", holds: (task) => exportsToken(task, "default") }],
  [
    "NOMAD_UNIX_ADDR",
    { since: "1.10.3", when: "in a task with `identity { env = true }`", holds: (task) => exportsToken(task, "any") },
  ],
]);

function exportsToken(task: Workload | undefined, which: "default" | "any"): unknown {
  // An identity whose name is not known may be the default one.
  const counts = (name: unknown): boolean => which === "any" || typeof name !== "string";
  return task?.Identity?.Env || task?.Identities?.some(({ Name, Env }) => Env && counts(Name));
}

/** What the last part of a name such as `NOMAD_PORT_http` stands for. */
export type Subject = "port" | "task-port" | "meta" | "upstream" | "identity";

/** Names that share a prefix, and end in something that the job declares. */
export interface Family {
  readonly prefix: string;
  readonly subject: Subject;
  /** Whether the finished environment has the name as declared, with `cleanName` applied, or in both forms. */
  readonly form: "declared" | "cleaned" | "both";
  readonly since?: string;
}

export const FAMILIES: readonly Family[] = [
  { prefix: "NOMAD_PORT_", subject: "port", form: "cleaned" },
  { prefix: "NOMAD_ADDR_", subject: "port", form: "cleaned" },
  { prefix: "NOMAD_IP_", subject: "port", form: "cleaned" },
  { prefix: "NOMAD_HOST_PORT_", subject: "port", form: "cleaned" },
  { prefix: "NOMAD_META_", subject: "meta", form: "cleaned" },
  { prefix: "NOMAD_HOST_IP_", subject: "port", form: "declared" },
  { prefix: "NOMAD_HOST_ADDR_", subject: "port", form: "declared" },
  { prefix: "NOMAD_ALLOC_PORT_", subject: "port", form: "declared" },
  { prefix: "NOMAD_ALLOC_IP_", subject: "port", form: "declared", since: "1.8.0" },
  { prefix: "NOMAD_ALLOC_ADDR_", subject: "port", form: "declared", since: "1.8.0" },
  { prefix: "NOMAD_ALLOC_INTERFACE_", subject: "port", form: "declared", since: "1.8.0" },
  { prefix: "NOMAD_IPv4_", subject: "task-port", form: "declared", since: "1.8.2" },
  { prefix: "NOMAD_IPv6_", subject: "task-port", form: "declared", since: "1.8.2" },
  { prefix: "NOMAD_UPSTREAM_ADDR_", subject: "upstream", form: "both" },
  { prefix: "NOMAD_UPSTREAM_IP_", subject: "upstream", form: "both" },
  { prefix: "NOMAD_UPSTREAM_PORT_", subject: "upstream", form: "both" },
  { prefix: "NOMAD_TOKEN_", subject: "identity", form: "declared" },
];

export function familyOf(name: string): Family | undefined {
  return FAMILIES.find(({ prefix }) => name.startsWith(prefix));
}

/** Nomad puts an underscore for each byte that is not a letter, a digit, `_` or `.`. */
export function cleanName(name: string): string {
  if (!/[^\w.]/.test(name)) return name;
  return name.replace(/[^\w.]/gu, (character) => "_".repeat(Buffer.byteLength(character)));
}

/** What the server replaces in a service's `name`, and what to write for each elsewhere. */
export const SERVICE_SHORTHANDS: ReadonlyMap<string, string> = new Map([
  ["JOB", "${NOMAD_JOB_NAME}"],
  ["TASKGROUP", "${NOMAD_GROUP_NAME}"],
  ["TASK", "${NOMAD_TASK_NAME}"],
  ["BASE", "${NOMAD_JOB_NAME}-${NOMAD_GROUP_NAME}-${NOMAD_TASK_NAME}"],
]);

/** Names that the client's hooks add, depending on how the cluster is set up. */
export function mayComeFromHook(name: string): boolean {
  return /^(?:VAULT_(?:TOKEN|NAMESPACE)$|CSI_ENDPOINT$|CONSUL_(?:TOKEN$|HTTP_|CACERT$|CLIENT_|TLS_)|NOMAD_(?:ENVOY|envoy)_)/.test(
    name,
  );
}

/** Variables that people expect from a shell or an image. */
export function isShellVariable(name: string): boolean {
  return /^(?:(?:LD_LIBRARY_|PYTHON|CLASS|NODE_|GO)?PATH|(?:JAVA_)?HOME|HOSTNAME|USER|PWD|SHELL|LANG|TERM)$/.test(name);
}

/** Whether shell text gives a value to the variable `name`. */
export function assignsInShell(script: string, name: string): boolean {
  if (!/^\w+$/.test(name)) return false;
  const word = String.raw`(?:^|\\n|[\s;("])`;
  const binder = String.raw`(?:for|local|read(?: [-\w]{1,40}){0,8})`;
  // `name=${name}` passes a value on, and defines none.
  return new RegExp(String.raw`${word}(?:${binder} ${name}\b|${name}=(?!\\?["']?\$+\{${name}\}))`).test(script);
}
