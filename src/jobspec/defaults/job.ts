import { isUnknown } from "../../hcl/values/unknown.js";
import type { ReadInputs } from "../inputs.js";
import type { EphemeralDisk, Group, Job, Update } from "../model/index.js";
import type { SourceMap } from "../source/source-map.js";
import { applyServiceDefaults } from "./service.js";
import { DEFAULT_MIGRATE, DEFAULT_UPDATE, defaultReschedule, defaultRestart, layered } from "./strategies.js";
import { applyTaskDefaults } from "./task.js";
import { applyWeightDefaults } from "./workload.js";

/** Applies Nomad's defaults and inheritance, as the API's canonical form has them. */
export function applyDefaults(job: Job, source: SourceMap, { version, namespace }: ReadInputs): void {
  job.Name ??= job.ID;
  job.Region ??= "global";
  job.Namespace ||= namespace ?? "default";
  job.Type ??= "service";
  job.Priority ??= 50;
  job.NodePool ||= "default";
  job.TaskGroups ??= [];
  if (job.Datacenters === undefined || (!isUnknown(job.Datacenters) && job.Datacenters.length === 0))
    job.Datacenters = ["*"];
  if (job.Periodic) {
    job.Periodic.Enabled ??= true;
    job.Periodic.SpecType ??= "cron";
    job.Periodic.ProhibitOverlap ??= false;
    job.Periodic.TimeZone ||= "UTC";
  }
  for (const region of job.Multiregion?.Regions ?? []) region.Count ??= 1;
  if (job.Update || job.Type === "service" || (job.Type === "system" && version.atLeast("1.11.0"))) {
    job.Update = layered(source, job, "update", { own: job.Update, defaults: DEFAULT_UPDATE });
  }
  applyWeightDefaults(job.Affinities);
  applyWeightDefaults(job.Spreads);
  for (const group of job.TaskGroups) applyGroupDefaults(group, job, source);
}

function applyGroupDefaults(group: Group, job: Job, source: SourceMap): void {
  const { Scaling: scaling, Disconnect: disconnect, Consul: consul } = group;
  if (group.Count === undefined && scaling?.Min !== undefined) source.originOf(group).redirect("Count", scaling, "min");
  group.Count ??= scaling?.Min ?? 1;
  if (scaling) {
    scaling.Enabled ??= true;
    scaling.Min ??= group.Count;
    scaling.Type ||= "horizontal";
  }
  if (disconnect) {
    disconnect.Replace ??= true;
    disconnect.Reconcile ??= "best_score";
  }
  if (consul) {
    consul.Cluster ||= "default";
    if (job.ConsulNamespace) consul.Namespace ||= job.ConsulNamespace;
  }
  const disk = { SizeMB: 300, Sticky: false, Migrate: false };
  group.EphemeralDisk = layered<EphemeralDisk>(source, group, "ephemeral_disk", {
    own: group.EphemeralDisk,
    defaults: disk,
  });
  applyStrategies(group, job, source);
  applyWeightDefaults(group.Affinities);
  applyWeightDefaults(group.Spreads);
  for (const task of (group.Tasks ??= [])) applyTaskDefaults(task, group, job, source);
  for (const service of group.Services ?? []) applyServiceDefaults(service, [job.Name, "-", group.Name], source);
}

/** `stagger` has a default, so the other fields rarely need a look. */
function hasSetting(update: Update): boolean {
  return Boolean(update.Stagger) || Object.values(update).some(Boolean);
}

function applyStrategies(group: Group, job: Job, source: SourceMap): void {
  const type = job.Type;
  if (group.Update || (job.Update && hasSetting(job.Update))) {
    group.Update = layered(source, group, "update", { own: group.Update, base: job.Update, defaults: DEFAULT_UPDATE });
  }
  if (group.ReschedulePolicy || job.Reschedule || (type !== "system" && type !== "sysbatch" && !isUnknown(type))) {
    const layers = { own: group.ReschedulePolicy, base: job.Reschedule, defaults: defaultReschedule(type) };
    group.ReschedulePolicy = layered(source, group, "reschedule", layers);
  }
  if (group.Migrate || job.Migrate || type === "service") {
    group.Migrate = layered(source, group, "migrate", {
      own: group.Migrate,
      base: job.Migrate,
      defaults: DEFAULT_MIGRATE,
    });
  }
  group.RestartPolicy = layered(source, group, "restart", { own: group.RestartPolicy, defaults: defaultRestart(type) });
}
