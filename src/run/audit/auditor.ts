import type { ActiveRule } from "../../config/rule-settings.js";
import { expandReferences } from "../../sources/discovery/discover.js";
import type { Finding } from "../../findings/finding.js";
import { readInput } from "../../sources/input.js";
import type { Linted } from "../../engine/linter.js";
import type { Rule } from "../../engine/rule.js";
import { namespaceFromApi } from "../../jobspec/specs/read-spec.js";
import type { NomadVersion } from "../../jobspec/version.js";
import { linterFor, type Project } from "../project.js";
import { displayPath } from "../../support/paths.js";
import type { NomadClient } from "../../cluster/client/client.js";
import { isClusterError } from "../../cluster/client/error.js";
import type { RegisteredJob, Submission } from "../../cluster/client/types.js";
import { nearestVersion } from "../../cluster/version.js";
import { JobLinter } from "../../cluster/audit/job-linter.js";

/** Hears of something that the cluster did not give, and of what the audit does without it. */
type DoWithout = (error: unknown, consequence: string) => void;
type Tell = (message: string) => void;

const isRefusal = ({ rule }: ActiveRule<Rule>): boolean => rule.category === "invalid";

/**
 * Decides what a registered job is checked for. The server accepted it, so nothing in it is `invalid`, except what
 * another version, which the user has named, newly refuses.
 */
export class Auditor {
  private readonly rules: readonly ActiveRule<Rule>[];

  private constructor(
    private readonly linter: JobLinter,
    /** For the cluster's own version, if jobs are checked against another. */
    private readonly current: JobLinter | undefined,
  ) {
    // No file is read for a job of the cluster, so none is missing.
    this.rules = linter.settings
      .forFile(undefined)
      .rules.filter((each) => each.rule.id !== "hcl/missing-file" && (current !== undefined || !isRefusal(each)));
  }

  /** A weak token or an old server is told of. A request that fails is a failure of the run, which still goes on. */
  static async open(project: Project, client: NomadClient, tell: Tell, fail: Tell): Promise<Auditor> {
    const { settings, options, config } = project;
    const doWithout: DoWithout = (error, consequence) => {
      if (!isClusterError(error, "forbidden", "unsupported", "refused", "failed")) throw error;
      const say = error.kind === "forbidden" || error.kind === "unsupported" ? tell : fail;
      say(`${error.message} ${consequence}`);
    };
    const local = linterFor(project, []);
    const running = await versionOf(client, local.inputs.version, tell, doWithout);
    const target = options.nomadVersion === undefined ? running : local.inputs.version;
    const linter = new JobLinter(settings, target);
    linter.lacksPlugins = options.plugins === false && config.plugins.length > 0;
    try {
      for (const namespace of await client.namespaces())
        linter.addSpec(namespaceFromApi(namespace, `namespace ${namespace.Name} in the cluster`, linter.inputs));
    } catch (error) {
      doWithout(error, "Jobs are not checked against the specifications of their namespaces.");
    }
    for (const absolute of config.specs.length > 0 ? await expandReferences(config.specs) : []) {
      const spec = await local.read(readInput({ absolute, path: displayPath(options.cwd, absolute) }));
      if (spec.kind !== "namespace") linter.addSpec(spec);
    }
    return new Auditor(linter, target.name === running.name ? undefined : new JobLinter(settings, running));
  }

  async lint(job: RegisteredJob, submission: Submission | undefined): Promise<Linted> {
    const linted = await this.linter.lintJob(job, submission, this.rules);
    if (!this.current || linted.findings.every(({ category }) => category !== "invalid")) return linted;
    const keyOf = ({ rule, identity }: Finding): string => `${rule} ${identity}`;
    const { findings } = await this.current.lintJob(job, submission, this.rules.filter(isRefusal));
    const accepted = new Set(findings.map(keyOf));
    return { ...linted, findings: linted.findings.filter((finding) => !accepted.has(keyOf(finding))) };
  }
}

async function versionOf(
  client: NomadClient,
  otherwise: NomadVersion,
  tell: Tell,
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
