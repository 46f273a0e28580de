import { check } from "../../engine/check.js";
import type { ClusterTopic, RuleContext } from "../../engine/rule.js";
import { isUnknown, known } from "../../hcl/values/unknown.js";
import type { Job } from "../../jobspec/model/index.js";
import { NomadClient } from "../client/client.js";
import { ClusterError, isClusterError } from "../client/error.js";
import type { ProcessVariables } from "../client/settings.js";
import { dryRun } from "./dry-run.js";
import { Inquiry } from "./inquiry.js";
import { Inventory } from "./inventory.js";
import {
  checkDatacenters,
  checkNamespace,
  checkNodePool,
  checkRegion,
  checkVariables,
  checkVolumes,
} from "./missing.js";

/** The `cluster/*` rules of one run. The first of them to see a job asks for all, since each check rests on the others. */
export class ClusterChecks {
  private readonly home: Inventory;
  private readonly regions = new Map<string, Inventory>();
  private readonly inquiries = new WeakMap<Job, Promise<Inquiry>>();
  /** Once it is set, no job waits for the cluster again. */
  private outage: ClusterError | undefined;

  constructor(private readonly environment: ProcessVariables) {
    this.home = new Inventory(new NomadClient(environment));
  }

  /** The cluster's version, if it tells. A failure is kept for the rules to report, so that the files are still linted. */
  async connect(): Promise<string | undefined> {
    try {
      return await this.home.client.version();
    } catch (error) {
      if (!(error instanceof ClusterError)) throw error;
      if (!isClusterError(error, "forbidden", "unsupported")) this.outage = error;
      return undefined;
    }
  }

  async report(topic: ClusterTopic, context: RuleContext): Promise<void> {
    const { job } = context;
    if (!this.inquiries.has(job)) {
      if (this.outage) throw this.outage;
      this.inquiries.set(job, this.inquire(context));
    }
    const { remarks, failure } = (await this.inquiries.get(job)) as Inquiry;
    for (const remark of remarks) if (remark.topic === topic) remark.report(context);
    if (failure?.kind === "unreachable") this.outage = failure;
    if (failure) throw failure;
  }

  private async inquire(context: RuleContext): Promise<Inquiry> {
    const { job, document, run } = context;
    const { rules } = run;
    const wants = (topic: ClusterTopic): boolean => rules.some(({ rule }) => rule.id === `cluster/${topic}`);
    const inquiry = new Inquiry(context, this.inventoryOf(known(job.Region)), this.namespaceOf(context));
    const { namespace } = inquiry;

    if (job.Multiregion || isUnknown(job.Region)) {
      const reason = job.Multiregion ? "it spans several regions" : "its region is not known";
      inquiry.remark("unchecked", job, undefined, {
        message: `This job was not checked against the cluster, because ${reason}.`,
      });
      return inquiry;
    }
    if (!(await checkRegion(inquiry, wants("missing") ? "missing" : "refused"))) return inquiry;
    let hasNamespace = true;
    if (wants("missing")) {
      hasNamespace = await checkNamespace(inquiry);
      await checkNodePool(inquiry);
      await checkDatacenters(inquiry);
      if (hasNamespace && namespace !== undefined) await checkVolumes(inquiry, namespace);
    }
    if (!hasNamespace || inquiry.failure) return inquiry;
    if (wants("missing-variable") && namespace !== undefined) await checkVariables(inquiry, namespace);
    if (wants("refused") || wants("unplaceable")) {
      const refusing = rules.filter(({ rule }) => rule.category === "invalid" || rule.id === "namespace/capabilities");
      const { findings } = await check(document, { ...run, rules: refusing });
      await dryRun(inquiry, { offline: findings, wantsPlan: wants("unplaceable") });
    }
    return inquiry;
  }

  /** A job's own region wins over `NOMAD_REGION`, but `global` is only the default. */
  private inventoryOf(region: string | undefined): Inventory {
    if (!region || region === "global") return this.home;
    const inventory =
      this.regions.get(region) ?? new Inventory(new NomadClient({ ...this.environment, NOMAD_REGION: region }));
    this.regions.set(region, inventory);
    return inventory;
  }

  /** `NOMAD_NAMESPACE` applies where neither the job, a flag nor an environment names one. */
  private namespaceOf({ job, source, run }: RuleContext): string | undefined {
    const isNamed = source.origin(job, "Namespace") !== "default" || run.namespace !== undefined;
    const { namespace } = this.home.client;
    return isNamed || namespace === undefined || namespace === "*" ? known(job.Namespace) : namespace;
  }
}
