import { isUnknown } from "../../hcl/values/unknown.js";
import type { JobDocument } from "../../jobspec/document.js";
import { JOB } from "../../jobspec/fields/job.js";
import type { BlockField, BlockSchema, Field } from "../../jobspec/fields/schema.js";
import type { Constraint, Identity, Job, Port } from "../../jobspec/model/index.js";
import type { SourceMap } from "../../jobspec/source/source-map.js";
import { IMPLICIT_BLOCKS, isZero, modelFields, storedDefault, type Fields } from "./defaults.js";
import { isImpliedConstraint, isImpliedIdentity } from "./injected.js";

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(" "));

/** What the server drops, hands down to inner blocks or rewrites, so that a difference means nothing. */
const NOT_COMPARED = setOf(
  "job.update job.migrate job.reschedule job.consul_token job.vault_token task.kind service.check_restart service.identity " +
    "check.advertise logs.enabled gateway.proxy proxy.expose identity.aud identity.name resources.disk network.device",
);
/** What flags and scaling change, whatever the source says. */
const SET_FROM_OUTSIDE = setOf("job.namespace job.region group.count");
/** What the server or a flag fills in when the source leaves it out. */
const FILLED_IN = setOf(
  "job.node_pool job.priority vault.cluster vault.namespace consul.cluster consul.namespace service.cluster service.task check.task",
);

/**
 * Whether a submitted source still gives the registered job. It also completes the source's model from that job: values
 * that the source leaves unknown, and those that are set from outside. After `false`, the model is of no use.
 */
export function reconcile({ job, source }: JobDocument, registered: Job): boolean {
  for (const { origin } of source.blocks) if (origin.uncertain) return false;
  return new Reconciler(source).block(job as unknown as Fields, registered as unknown as Fields, "job", JOB);
}

class Reconciler {
  constructor(private readonly source: SourceMap) {}

  block(written: Fields, registered: Fields, type: string, schema: BlockSchema): boolean {
    const { label } = schema;
    if (label !== undefined) {
      const wasUnknown = isUnknown(written[label]);
      if (!agrees(written, registered, label)) return false;
      if (wasUnknown) this.source.originOf(written).label = written[label] as string;
    }
    return modelFields(schema).every(([name, field]) => {
      if (NOT_COMPARED.has(`${type}.${name}`)) return true;
      return "schema" in field
        ? this.children(written[field.key], registered[field.key], name, field)
        : this.attribute(written, registered, type, name, field);
    });
  }

  private children(written: unknown, registered: unknown, name: string, { form, schema }: BlockField<string>): boolean {
    if (form === "block") {
      if (!written && !registered) return true;
      if ((!written || !registered) && !IMPLICIT_BLOCKS.has(name)) return false;
      return this.block((written ?? {}) as Fields, (registered ?? {}) as Fields, name, schema);
    }
    const [ours, theirs] = [written, registered].map((blocks) =>
      form === "blocks"
        ? ((blocks ?? []) as Fields[]).filter((block) => !mayBeInjected(name, block))
        : Object.entries((blocks ?? {}) as Record<string, Fields>)
            .sort(([a], [b]) => (a < b ? -1 : 1))
            .map(([, block]) => block),
    ) as [Fields[], Fields[]];
    return (
      ours.length === theirs.length &&
      ours.every((block, index) => this.block(block, theirs[index] as Fields, name, schema))
    );
  }

  private attribute(written: Fields, registered: Fields, type: string, name: string, field: Field<string>): boolean {
    const { key } = field;
    const path = `${type}.${name}`;
    const fallback = storedDefault(type, key);
    const [ours, theirs] = [written[key] ?? fallback, registered[key] ?? fallback];
    if (ours === theirs || (!isUnknown(ours) && isZero(ours) && isZero(theirs))) return true;
    if (field.ignoredSince !== undefined && isZero(theirs)) return true;
    const isLeftOut = (): boolean => !this.source.isBlock(written) || this.source.origin(written, key) === "default";
    if (SET_FROM_OUTSIDE.has(path) || (FILLED_IN.has(path) && isLeftOut())) return adopt(written, registered, key);
    if (typeof ours === "string") {
      // The server expands `${JOB}` and its kin, and writes signals in capitals.
      if (path === "service.name" && ours.includes("${")) return true;
      if (name === "change_signal") return ours.toUpperCase() === theirs;
      if (name === "task" && theirs === undefined) return true;
    }
    // Rules report on the keys of a map, and those of an unknown one have no place in the source.
    if (isUnknown(ours) && "type" in field && field.type.startsWith("map")) return false;
    return agrees(written, registered, key);
  }
}

/** The source may spell out what the server would add, so neither side's counts. */
function mayBeInjected(name: string, block: object): boolean {
  if (name === "constraint") return isImpliedConstraint(block as Constraint);
  if (name === "identity") return isImpliedIdentity(block as Identity);
  return name === "port" && (block as Port).To === -1;
}

function adopt(written: Fields, registered: Fields, key: string): true {
  if (registered[key] === undefined) delete written[key];
  else written[key] = registered[key];
  return true;
}

function agrees(written: Fields, registered: Fields, key: string): boolean {
  const [ours, theirs] = [written[key], registered[key]];
  if (isUnknown(ours)) return adopt(written, registered, key);
  if (typeof ours !== "object" || typeof theirs !== "object" || !ours || !theirs) return ours === theirs;
  const keys = Object.keys(ours);
  return (
    keys.length === Object.keys(theirs).length &&
    keys.every((each) => Object.hasOwn(theirs, each) && agrees(ours as Fields, theirs as Fields, each))
  );
}
