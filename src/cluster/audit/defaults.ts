import {
  DEFAULT_MIGRATE,
  DEFAULT_UPDATE,
  defaultReschedule,
  defaultRestart,
} from "../../jobspec/defaults/strategies.js";
import type { BlockSchema, Field } from "../../jobspec/fields/schema.js";
import { SECOND } from "../../syntax/duration.js";

export type Fields = Record<string, unknown>;

/** The field is `null` unless it is written, or has to be written, so even a zero is the author's. */
const NONE = Symbol("no default");

/** What the server stores for a field that was not written, where that is not the zero value. By block type. */
const STORED_DEFAULTS: Readonly<Record<string, object>> = {
  job: { Region: "global", Type: "service", Priority: 50, NodePool: "default", Datacenters: ["*"] },
  periodic: { Enabled: true, TimeZone: "UTC" },
  parameterized: { Payload: "optional" },
  region: { Count: NONE },
  group: { Count: 1, ShutdownDelay: NONE },
  update: DEFAULT_UPDATE,
  migrate: DEFAULT_MIGRATE,
  disconnect: { Replace: true, Reconcile: "best_score" },
  ephemeral_disk: { SizeMB: 300 },
  scaling: { Enabled: true, Min: NONE, Max: NONE },
  affinity: { Weight: 50 },
  spread: { Weight: 50 },
  port: { HostNetwork: "default" },
  reserved_ports: { HostNetwork: "default" },
  consul: { Cluster: "default" },
  service: { AddressMode: "auto", OnUpdate: "require_healthy", Provider: "consul", Cluster: "default" },
  weights: { Passing: 1, Warning: 1 },
  check_restart: { Grace: SECOND },
  task: { KillTimeout: 5 * SECOND },
  sidecar_task: { KillTimeout: 5 * SECOND },
  resources: { CPU: 100, MemoryMB: 300 },
  device: { Count: 1 },
  logs: { MaxFiles: 10, MaxFileSizeMB: 10 },
  vault: { Env: true, Cluster: "default", ChangeMode: "restart", ChangeSignal: "SIGHUP" },
  template: {
    ChangeMode: "restart",
    Splay: 5 * SECOND,
    Perms: "0644",
    LeftDelim: "{{",
    RightDelim: "}}",
    Uid: NONE,
    Gid: NONE,
  },
  wait: { Min: NONE, Max: NONE },
  change_script: { Timeout: 5 * SECOND },
  artifact: { GetterMode: "any" },
  volume_mount: { PropagationMode: "private" },
  csi_plugin: { MountDir: "/csi", StagePublishBaseDir: "/local/csi", HealthTimeout: 30 * SECOND },
};

/** The blocks that mean the same whether they are empty or absent. */
export const IMPLICIT_BLOCKS: ReadonlySet<string> = new Set(
  "consul ephemeral_disk expose identity logs mesh_gateway migrate proxy reschedule resources restart weights".split(
    " ",
  ),
);

export function storedDefault(type: string, key: string): unknown {
  const value = (STORED_DEFAULTS[type] as Fields | undefined)?.[key];
  return value === NONE ? undefined : value;
}

export function isZero(value: unknown): boolean {
  return !value || (typeof value === "object" && Object.keys(value).length === 0);
}

/** The fields that a block has in the model, each with its name in HCL. */
export function modelFields({ fields, apiOnly = [] }: BlockSchema): [name: string, field: Field<string>][] {
  const written = [...fields].filter((entry): entry is [string, Field<string>] => entry[1].key !== undefined);
  const blocks = apiOnly.filter(({ form }) => form === "block");
  return [...written, ...blocks.map((field): [string, Field<string>] => [field.key.toLowerCase(), field])];
}

/**
 * A stored block without its defaults, its zero values and the server's bookkeeping, so that rules take what is left for
 * written. `outer` are the stored blocks around it, from the job inward.
 */
export function withoutDefaults(
  stored: Fields,
  type: string,
  schema: BlockSchema,
  outer: readonly Fields[] = [],
): Fields {
  const defaults = defaultsOf(stored, type, outer) as Fields;
  const kept: Fields = schema.label === undefined ? {} : { [schema.label]: stored[schema.label] };
  // The server spells a few keys in another case than the API does.
  const values = new Map(Object.entries(stored).map(([key, value]) => [key.toLowerCase(), value]));
  const lineage = [...outer, stored];
  for (const [name, field] of modelFields(schema)) {
    const { key } = field;
    const value = values.get(key.toLowerCase());
    if (value === undefined || value === null) continue;
    if (!("schema" in field)) {
      const isDefault = key in defaults ? value === "" || isSame(value, defaults[key]) : isZero(value);
      if (!isDefault) kept[key] = value;
      continue;
    }
    const inner = (block: unknown): Fields => withoutDefaults(block as Fields, name, field.schema, lineage);
    if (field.form === "blocks") kept[key] = (value as unknown[]).map(inner);
    else if (field.form === "keyed-blocks")
      kept[key] = Object.fromEntries(Object.entries(value).map(([label, block]) => [label, inner(block)]));
    else if (name !== "update" || !Object.values(value).every(isZero)) kept[key] = inner(value);
    const isImplicit = IMPLICIT_BLOCKS.has(name) || (name === "update" && outer[0]?.["Type"] === "service");
    if ((field.form !== "block" || isImplicit) && isZero(kept[key])) delete kept[key];
  }
  return kept;
}

const isSame = (a: unknown, b: unknown): boolean =>
  a === b || (Array.isArray(a) && JSON.stringify(a) === JSON.stringify(b));

function defaultsOf(stored: Fields, type: string, outer: readonly Fields[]): object {
  const [job, group, task] = outer;
  const jobType = String(job?.["Type"]);
  if (type === "reschedule") return defaultReschedule(jobType);
  if (type === "restart") return (task && (group?.["RestartPolicy"] as Fields | undefined)) ?? defaultRestart(jobType);
  if (type === "check") return { OnUpdate: outer.at(-1)?.["OnUpdate"] };
  // Whoever sized one of the two may well have written the other's default.
  if (type === "resources" && ["CPU", "MemoryMB"].some((key) => stored[key] !== storedDefault(type, key))) return {};
  return STORED_DEFAULTS[type] ?? {};
}
