// What jobs lay claim to, for the rules that find two jobs claiming one thing.
import { isUnknown } from "../../hcl/values/unknown.js";
import type { Job } from "../../jobspec/model/index.js";
import type { Path } from "../../jobspec/source/source-map.js";
import { matchesName } from "../../support/glob.js";
import { groupBy } from "../../support/lists.js";

/** A job of the project, by what a rule has kept of it. */
export interface ProjectJob<Summary> {
  readonly summary: Summary;
  readonly file: string;
}

/** Only claims with one key can clash. */
export interface Claim {
  readonly key: string;
  readonly path: Path;
}

export interface Claims<Own extends Claim> {
  readonly id: string;
  readonly namespace: string;
  readonly region: string;
  readonly datacenters: readonly string[];
  readonly claims: readonly Own[];
}

export interface Claimant<Own extends Claim> {
  readonly job: ProjectJob<Claims<Own>>;
  readonly claim: Own;
}

/** Keeps the work in proportion when thousands of jobs claim one thing. */
const MOST_COMPARED = 50;

export const runsForEver = ({ Type }: Job): boolean => Type === "service" || Type === "system";

/** Undefined if there are none, or if it is not known which job this is or where it runs. */
export function claimsOf<Own extends Claim>(job: Job, claims: readonly Own[]): Claims<Own> | undefined {
  const { ID: id, Namespace: namespace, Region: region, Datacenters: datacenters = [] } = job;
  if (claims.length === 0 || !id || job.Multiregion) return undefined;
  if (
    isUnknown(id) ||
    isUnknown(namespace) ||
    isUnknown(region) ||
    isUnknown(datacenters) ||
    datacenters.some(isUnknown)
  )
    return undefined;
  return { id, namespace, region, datacenters: datacenters.length > 0 ? (datacenters as string[]) : ["*"], claims };
}

/** Each claim with one that it clashes with. Both sides are given, so that a run on either file finds it. */
export function* clashes<Own extends Claim>(
  jobs: readonly ProjectJob<Claims<Own>>[],
  clash: (own: Claimant<Own>, other: Claimant<Own>) => boolean = () => true,
): Generator<[Claimant<Own>, Claimant<Own>]> {
  const all = jobs.flatMap((job) => job.summary.claims.map((claim) => ({ job, claim })));
  for (const rivals of groupBy(all, ({ job, claim }) => `${job.summary.region} ${claim.key}`).values()) {
    const compared = rivals.slice(0, MOST_COMPARED);
    for (const own of rivals) {
      const other = compared.find((each) => runSideBySide(own.job.summary, each.job.summary) && clash(own, each));
      if (other) yield [own, other];
    }
  }
}

/** Two files with one ID are versions of one job, and other datacenters are often another cluster. */
function runSideBySide(a: Claims<Claim>, b: Claims<Claim>): boolean {
  if (a.id === b.id) return false;
  return a.datacenters.some((one) => b.datacenters.some((other) => matchesName(one, other) || matchesName(other, one)));
}
