// Matches the jobs of two versions of a project, and says what becomes of each.
import { concealer } from "../findings/conceal.js";
import { holdsJob, type Document, type JobDocument } from "../jobspec/document.js";
import type { NomadVersion } from "../jobspec/version.js";
import { compareText } from "../support/words.js";
import { compareJobs, created, stopped, type Outcome } from "./compare.js";
import { pairUp, type Pair } from "./pairs.js";
import type { GroupPlan, JobPlan } from "./plan.js";
import { UNKNOWN_SIZE } from "./size.js";
import { essenceOf, spelled } from "./unknowns.js";
import { keepsRunning, lostDisk } from "./warnings.js";

/** One job, on one side of the change and in one environment. */
export interface Deployed {
  readonly file: string;
  readonly environment: string | undefined;
  /** The namespace of a job that names none. */
  readonly namespace: string;
  readonly document: Document;
  /** Why it cannot be read, or why Nomad would refuse it. */
  readonly obstacle: string | undefined;
  /** It lies outside the paths of the run, and counts only as the former place of a job that has moved. */
  readonly isOutside?: boolean;
}

type Readable = Deployed & { readonly document: JobDocument };

const isReadable = (side: Deployed): side is Readable => side.obstacle === undefined && holdsJob(side.document);

function nameOf({ document: { job, file }, namespace }: Deployed): { namespace: string; id: string } | undefined {
  if (job) return { namespace: spelled(job.Namespace), id: spelled(job.ID) };
  const id = /^[ \t]*job[ \t]+"([\w.-]+)"/m.exec(file.text)?.[1];
  return id === undefined ? undefined : { namespace, id };
}

const keyOf = (...parts: unknown[]): string => JSON.stringify(parts);
const identityOf = (side: Deployed): string | undefined => side.document.job && keyOf(nameOf(side));
const originOf = ({ file, environment, document }: Deployed): string => keyOf(file, environment, document.key);

export class Planner {
  private readonly plans: JobPlan[] = [];
  /** The jobs that have not been found on the other side of their own file. */
  private readonly gone: Deployed[] = [];
  private readonly come: Deployed[] = [];

  constructor(private readonly version: NomadVersion) {}

  /** Takes both versions of one file. Most jobs stay in theirs, and need not be kept until the end. */
  add(before: readonly Deployed[], after: readonly Deployed[]): void {
    const inPlace = (side: Deployed): unknown => identityOf(side) && keyOf(identityOf(side), originOf(side));
    for (const pair of pairUp(before, after, [inPlace])) {
      if (!pair[0]) this.come.push(pair[1]);
      else if (!pair[1]) this.gone.push(pair[0]);
      else this.record(pair);
    }
  }

  finish(): JobPlan[] {
    const { gone, come } = this;
    // A file that cannot be read on one side may hold any job there.
    const unread = new Set([...gone, ...come].flatMap((side) => (isReadable(side) ? [] : side.file)));
    const pairs = pairUp(gone, come, [
      (side) => identityOf(side) && keyOf(identityOf(side), side.environment),
      identityOf,
      (side) => (unread.has(side.file) ? originOf(side) : undefined),
      (side) => (unread.has(side.file) ? keyOf(side.file, side.environment) : undefined),
      (side) => (isReadable(side) ? undefined : keyOf(side.document.file.text, side.environment)),
    ]);
    const added = new Map(pairs.flatMap(([before, after]) => (before ? [] : [[originOf(after), after] as const])));
    const unreadFiles = (sides: readonly Deployed[]): Map<string, Deployed> =>
      new Map(sides.flatMap((side) => (isReadable(side) ? [] : [[side.file, side] as const])));
    const [unreadBefore, unreadAfter] = [unreadFiles(gone), unreadFiles(come)];
    for (const [before, after] of pairs) {
      if (!before) this.record([unreadBefore.get(after.file), after] as Pair<Deployed>);
      else if (after) this.record([before, after]);
      else if (!before.isOutside)
        this.record([before, unreadAfter.get(before.file)] as Pair<Deployed>, added.get(originOf(before)));
    }
    const order = ({ namespace, id, environment = "", file }: JobPlan): string =>
      [id, namespace, environment, file].join("\0");
    return this.plans.sort((a, b) => compareText(order(a), order(b)));
  }

  private record(pair: Pair<Deployed>, successor?: Deployed): void {
    const [before, after] = pair;
    const outcome = this.outcomeOf(pair, successor);
    if (!outcome) return;
    const sides = [after ?? [], before ?? []].flat();
    const conceal = concealer(...sides.map(({ document }) => document));
    const { file, environment, namespace } = after ?? before;
    const named = sides.find(({ document }) => document.job) ?? after ?? before;
    const name = nameOf(named) ?? { id: file, namespace };
    this.plans.push({
      id: conceal(name.id),
      namespace: conceal(name.namespace),
      file,
      environment,
      change: !before ? "added" : !after ? "removed" : "changed",
      unknown: outcome.unknown && conceal(outcome.unknown),
      groups: outcome.groups.map((group) => ({ ...group, name: conceal(group.name) })),
      warnings: outcome.warnings.map((each) => ({
        ...each,
        message: conceal(each.message),
        ...(each.group && { group: conceal(each.group) }),
      })),
    });
  }

  private outcomeOf(
    [before, after]: Pair<Deployed>,
    successor?: Deployed,
  ): (Outcome & { unknown?: string }) | undefined {
    if (after && !isReadable(after)) return unknown(`It cannot be read. ${after.obstacle}`, before, after);
    if (before && !isReadable(before))
      return unknown(`It cannot be read at the base. ${before.obstacle}`, before, after);
    if (!before)
      return (
        after && { groups: after.document.job.TaskGroups.map((each) => created(each, this.version)), warnings: [] }
      );
    if (!after) return this.removal(before, successor);
    const outcome = compareJobs(before.document, after.document, this.version);
    const partial = [after, before].find(({ document }) => document.status === "partial")?.document;
    if (outcome || !partial || essenceOf(before.document) === essenceOf(after.document)) return outcome;
    return unknown(`Its text has changed where it cannot be read. ${partial.reason ?? ""}`.trim(), before, after);
  }

  private removal({ document: { job, renderer } }: Readable, successor: Deployed | undefined): Outcome {
    const groups = job.TaskGroups.map((each) => stopped(each, this.version));
    const name = successor && nameOf(successor);
    const disks = name ? job.TaskGroups.flatMap(lostDisk) : [];
    // Terraform stops the job of a resource that it destroys, or whose job has another ID.
    if (renderer === "terraform") return { groups, warnings: disks };
    const why = name
      ? `It is now \`${name.id}\` in the namespace \`${name.namespace}\``
      : "It is no longer in the project";
    return {
      groups: groups.map((group) => ({ ...group, effect: "none", after: group.before })),
      warnings: [keepsRunning(job, why), ...disks],
    };
  }
}

/** `*` stands for the groups where neither side shows any, so that a program which reads only effects misses nothing. */
function unknown(reason: string, ...sides: (Deployed | undefined)[]): Outcome & { unknown: string } {
  const names = new Set(sides.flatMap((side) => side?.document.job?.TaskGroups.map(({ Name }) => spelled(Name)) ?? []));
  const groups = (names.size > 0 ? [...names] : ["*"]).map((name): GroupPlan => ({
    name,
    effect: "unknown",
    fields: [],
    before: UNKNOWN_SIZE,
    after: UNKNOWN_SIZE,
  }));
  return { unknown: reason, groups, warnings: [] };
}
