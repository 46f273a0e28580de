import { known, textWithGaps, type Maybe } from "../../hcl/values/unknown.js";
import type { Group, Job, Task } from "../../jobspec/model/index.js";
import { SAMPLE_ADDRESS, SAMPLE_NUMBER } from "../../template/consul/samples.js";
import { TASK_DIRECTORIES } from "../paths.js";
import { portsOf } from "../ports.js";
import { cleanName } from "./names.js";

const SAMPLE_ID = "00000000-0000-0000-0000-000000000000";
const WITHOUT_ISOLATION: readonly unknown[] = ["raw_exec", "exec2"];
const DECIDED_BY_CLIENT =
  /^(?:(?:attr|meta|node)\.|NOMAD_(?:TOKEN|UPSTREAM_|ALLOC_(?:IP|ADDR|INTERFACE)_|CPU_CORES)|VAULT_TOKEN)/;

/** The environment of a task's first allocation. What the job does not decide is a sample, unless it is `given`. */
export class SampleEnvironment {
  /** The samples that have been read. */
  readonly sampled: Set<string> = new Set();
  private readonly values = new Map<string, () => string>();
  private readonly reading = new Set<string>();

  constructor(
    job: Job,
    group: Group,
    task: Task,
    private readonly given: Readonly<Record<string, string>> = {},
  ) {
    const { CPU, MemoryMB, MemoryMaxMB, Cores } = task.Resources;
    const datacenters = known(job.Datacenters) ?? [];
    const own = {
      JOB_ID: job.ID,
      JOB_NAME: job.Name,
      GROUP_NAME: group.Name,
      TASK_NAME: task.Name,
      NAMESPACE: job.Namespace,
      REGION: job.Region,
    };
    for (const [name, value] of Object.entries(own)) this.define(`NOMAD_${name}`, value);
    this.define("NOMAD_CPU_LIMIT", Cores ? undefined : known(CPU), SAMPLE_NUMBER);
    this.define("NOMAD_MEMORY_LIMIT", known(MemoryMB), SAMPLE_NUMBER);
    if (MemoryMaxMB) this.define("NOMAD_MEMORY_MAX_LIMIT", known(MemoryMaxMB), SAMPLE_NUMBER);
    this.define(
      "NOMAD_DC",
      datacenters.length === 1 && !String(datacenters[0]).includes("*") ? datacenters[0] : undefined,
    );
    this.define("node.datacenter", "${NOMAD_DC}");
    this.define("node.region", "${NOMAD_REGION}");
    this.define("NOMAD_ALLOC_ID", undefined, SAMPLE_ID);
    this.define("NOMAD_SHORT_ALLOC_ID", undefined, SAMPLE_ID.slice(0, 8));
    this.define("NOMAD_ALLOC_INDEX", group.Count === 1 ? 0 : undefined, 0);
    this.define("NOMAD_ALLOC_NAME", "${NOMAD_JOB_ID}.${NOMAD_GROUP_NAME}[${NOMAD_ALLOC_INDEX}]");
    if (job.Periodic || job.ParameterizedJob) {
      this.define("NOMAD_JOB_PARENT_ID", job.ID);
      for (const name of ["NOMAD_JOB_ID", "NOMAD_JOB_NAME"])
        this.define(name, undefined, `${textWithGaps(job.ID)}/sample-run`);
    }
    for (const { placeholder, inside } of TASK_DIRECTORIES)
      this.define(
        placeholder.slice(2, -1),
        WITHOUT_ISOLATION.includes(task.Driver) ? undefined : inside,
        `/sample${inside}`,
      );
    this.definePorts(group, task);
    for (const key of known(job.ParameterizedJob?.MetaOptional) ?? []) this.defineMeta(key, "");
    for (const meta of [job.Meta, group.Meta, task.Meta])
      for (const [key, value] of Object.entries(known(meta) ?? {})) this.defineMeta(key, value);
    for (const key of known(job.ParameterizedJob?.MetaRequired) ?? []) this.defineMeta(key, undefined);
    for (const [name, value] of Object.entries(known(task.Env) ?? {})) this.define(name, value);
  }

  get(name: string): string | undefined {
    if (Object.hasOwn(this.given, name)) return this.given[name];
    if (!this.values.has(name) && DECIDED_BY_CLIENT.test(name))
      this.define(name, undefined, /PORT|cpu\.|memory\./.test(name) ? SAMPLE_NUMBER : undefined);
    return this.values.get(name)?.();
  }

  private define(name: string, value: Maybe<string> | number | undefined, sample?: string | number): void {
    this.values.set(name, () => {
      if (value !== undefined)
        return typeof value === "number" ? String(value) : this.expand(name, textWithGaps(value));
      this.sampled.add(name);
      return String(sample ?? (/IP_|ip-address/.test(name) ? SAMPLE_ADDRESS : `sample-${name.replace(/\W+/g, "-")}`));
    });
  }

  /** A name that has no value stays as it is written. */
  private expand(owner: string, text: string): string {
    this.reading.add(owner);
    const expanded = text.replace(/\$\{([\w.-]+)\}/g, (written, name: string) => {
      // Nomad expands once, so a value cannot grow by way of itself or of a long chain.
      if (this.reading.has(name) || this.reading.size > 3) return written;
      return this.get(name) ?? (name.startsWith("NOMAD_") ? this.get(cleanName(name)) : undefined) ?? written;
    });
    this.reading.delete(owner);
    return expanded;
  }

  private defineMeta(key: Maybe<string>, value: Maybe<string> | undefined): void {
    const name = cleanName(textWithGaps(key));
    for (const each of [name, name.toUpperCase()]) this.define(`NOMAD_META_${each}`, value);
  }

  private definePorts(group: Group, task: Task): void {
    const ports = [...(group.Networks ?? []), ...(task.Resources.Networks ?? [])].flatMap(portsOf);
    for (const [index, { Label, Value, To }] of ports.entries()) {
      const raw = textWithGaps(Label);
      const label = cleanName(raw);
      const inside = (known(To) ?? 0) > 0 ? known(To) : `\${NOMAD_HOST_PORT_${label}}`;
      const address = `\${NOMAD_IP_${label}}:\${NOMAD_HOST_PORT_${label}}`;
      this.define(`NOMAD_HOST_PORT_${label}`, known(Value) || undefined, SAMPLE_NUMBER + index);
      this.define(`NOMAD_IP_${label}`, undefined);
      this.define(`NOMAD_HOST_IP_${raw}`, `\${NOMAD_IP_${label}}`);
      for (const name of [`NOMAD_PORT_${label}`, `NOMAD_ALLOC_PORT_${raw}`]) this.define(name, inside);
      for (const name of [`NOMAD_ADDR_${label}`, `NOMAD_HOST_ADDR_${raw}`]) this.define(name, address);
    }
  }
}
