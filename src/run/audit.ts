import { fetchJobs } from "../cluster/audit/find.js";
import { sealedInputs } from "../cluster/audit/read.js";
import type { NomadClient } from "../cluster/client/client.js";
import { isClusterError } from "../cluster/client/error.js";
import { nearestVersion } from "../cluster/version.js";
import type { ActiveRule } from "../engine/rule.js";
import type { Finding, Report } from "../findings/finding.js";
import type { ReportBuilder } from "../findings/report-builder.js";
import { namespaceFromApi } from "../jobspec/specs/read-spec.js";
import type { NomadVersion } from "../jobspec/version.js";
import { RunError } from "../support/run-error.js";
import type { Baselines } from "./baselines.js";
import { configuredSpecs } from "./find.js";
import { Linter, type Linted } from "./linter.js";
import { run, type Found } from "./run.js";
import type { Setup } from "./setup.js";

export interface AuditRequest {
  /** A name, or `*`. */
  readonly namespace: string;
  readonly prefix: string | undefined;
  readonly baselines?: Baselines | undefined;
  /** Hears what the user should know, but is no finding. */
  readonly tell: (message: string) => void;
  readonly onProgress: (done: number, total: number) => void;
}

/** Hears of something that the cluster did not give, and of what the audit does without it. */
type DoWithout = (error: unknown, consequence: string) => void;

const isRefusal = ({ rule }: ActiveRule): boolean => rule.category === "invalid";

/** Lints the registered jobs. */
export async function auditCluster(setup: Setup, client: NomadClient, request: AuditRequest): Promise<Report> {
  const keys = (await client.jobs(request.namespace, request.prefix))
    .filter(({ Stop, ParentID }) => !Stop && !ParentID)
    .map(({ Namespace, ID }) => ({ Namespace, ID }));
  if (keys.length === 0) throw nothingToAudit(request);

  // A weak token or an old server is told of. A request that fails is a failure of the run, which still goes on.
  const failures: string[] = [];
  const doWithout: DoWithout = (error, consequence) => {
    if (!isClusterError(error, "forbidden", "unsupported", "refused", "failed")) throw error;
    if (error.kind === "forbidden" || error.kind === "unsupported") request.tell(`${error.message} ${consequence}`);
    else failures.push(`${error.message} ${consequence}`);
  };
  const named = new Linter(setup).deployments.version;
  const running = await versionOf(client, named, request, doWithout);
  const target = setup.options.nomadVersion === undefined ? running : named;
  // The server accepted every job, so nothing is `invalid` except what another version newly refuses.
  const current = target.name === running.name ? undefined : linterFor(setup, running, isRefusal);
  const linter = linterFor(setup, target, (each) => current !== undefined || !isRefusal(each));

  const find = async (report: ReportBuilder): Promise<Found> => {
    try {
      for (const each of await client.namespaces())
        linter.specs.add(namespaceFromApi(each, `namespace ${each.Name} in the cluster`, sealedInputs(target)));
    } catch (error) {
      doWithout(error, "Jobs are not checked against the specifications of their namespaces.");
    }
    for (const failure of failures) report.failures.add(failure);
    const specs = [];
    for (const spec of await configuredSpecs(linter, new Set(), report))
      if ((await linter.read(spec))[0]?.kind !== "namespace") specs.push(spec);
    const seesPart = request.prefix !== undefined;
    return { specs, seesPart, inputs: fetchJobs(client, keys, report, request.onProgress) };
  };
  const report = await run(linter, { find, revise: (linted) => revise(linted, current), baselines: request.baselines });
  const isEmptyPass = report.failures.length === 0 && report.files.every(({ status }) => status === "skipped");
  return isEmptyPass ? { ...report, failures: ["Every job was removed or stopped before it was read."] } : report;
}

function linterFor(setup: Setup, version: NomadVersion, wants: (setting: ActiveRule) => boolean): Linter {
  // No file is read for a job of the cluster, so none is missing, and no two of its jobs have one ID.
  const rules = setup.settings
    .forFile(undefined)
    .rules.filter((each) => wants(each) && !["hcl/missing-file", "job/duplicate-id"].includes(each.rule.id));
  return new Linter({
    ...setup,
    options: { ...setup.options, namespace: undefined, nomadVersion: version.assumed ? undefined : version.name },
    config: { ...setup.config, environments: [], project: [] },
    settings: { all: setup.settings.all, forFile: () => ({ rules }) },
  });
}

/** Leaves out what the cluster's own version, `current`, is said to refuse too, since it plainly does not. */
async function revise(linted: Linted, current: Linter | undefined): Promise<Linted> {
  const { input, documents, outcome } = linted;
  const keyOf = ({ rule, identity }: Finding): string => `${rule} ${identity}`;
  const hasRefusal = outcome.findings.some(({ category }) => category === "invalid");
  const accepted = new Set(current && hasRefusal ? (await current.lint(input)).outcome.findings.map(keyOf) : []);
  // Nobody has seen the JSON that stands in for a job without a source, so its lines would mean nothing.
  const noPlace = { line: 1, column: 1, endLine: 1, endColumn: 2, excerpt: undefined, related: undefined };
  const place = documents[0]?.file.text === input.file.text ? {} : noPlace;
  const findings = outcome.findings
    .filter((finding) => !accepted.has(keyOf(finding)))
    .map((finding) => ({ ...finding, ...place, fixable: false, repair: undefined }));
  // A copy, since a slice of a job's text would keep all of it in memory.
  return { ...linted, outcome: structuredClone({ ...outcome, findings }) };
}

async function versionOf(
  client: NomadClient,
  otherwise: NomadVersion,
  { tell }: AuditRequest,
  doWithout: DoWithout,
): Promise<NomadVersion> {
  try {
    const release = await client.version();
    const version = nearestVersion(release);
    if (version.name !== release)
      tell(`The cluster runs Nomad ${release}. It is taken for ${version}, the nearest that nomad-lint knows.`);
    return version;
  } catch (error) {
    doWithout(error, `The cluster is taken to run ${otherwise}.`);
    return otherwise;
  }
}

/** As with an empty folder, a wrong name or a weak token is more likely than a clean cluster. */
function nothingToAudit({ namespace, prefix }: AuditRequest): RunError {
  const which = prefix === undefined ? "" : ` whose ID starts with \`${prefix}\``;
  const where = namespace === "*" ? "any namespace that may be listed" : `namespace \`${namespace}\``;
  const help = namespace === "*" ? "" : " `--namespace '*'` takes every namespace.";
  return new RunError(`There is no job${which} to audit in ${where}.${help}`);
}
