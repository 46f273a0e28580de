import { posix } from "node:path";
import { isUnknown, type Maybe } from "../../hcl/values/unknown.js";
import { SECOND } from "../../syntax/duration.js";
import type { Artifact, Group, Job, Task, Template, Vault } from "../model/index.js";
import type { SourceMap } from "../source/source-map.js";
import { applyServiceDefaults } from "./service.js";
import { layered } from "./strategies.js";
import { applyWeightDefaults, applyWorkloadDefaults } from "./workload.js";

export function applyTaskDefaults(task: Task, group: Group, job: Job, source: SourceMap): void {
  applyWorkloadDefaults(task, source);
  applyWeightDefaults(task.Affinities);
  const restart = group.RestartPolicy;
  task.RestartPolicy = layered(source, task, "restart", { own: task.RestartPolicy, base: restart, defaults: restart });
  if (task.Vault) applyVaultDefaults(task.Vault);
  if (task.Identity) task.Identity.Env ??= false;
  if (task.Consul) task.Consul.Cluster ||= "default";
  if (task.CSIPluginConfig) {
    task.CSIPluginConfig.MountDir ||= "/csi";
    task.CSIPluginConfig.StagePublishBaseDir ||= "/local/csi";
    task.CSIPluginConfig.HealthTimeout ||= 30 * SECOND;
  }
  for (const artifact of task.Artifacts ?? []) {
    artifact.GetterMode ??= "any";
    artifact.RelativeDest ??= defaultDestination(artifact);
  }
  for (const template of task.Templates ?? []) applyTemplateDefaults(template);
  for (const service of task.Services ?? [])
    applyServiceDefaults(service, [job.Name, "-", group.Name, "-", task.Name], source);
}

function defaultDestination({ GetterMode: mode, GetterSource: url = "" }: Artifact): Maybe<string> {
  if (isUnknown(mode)) return mode.derived();
  if (mode !== "file") return "local/";
  return isUnknown(url) ? url.derived() : posix.join("local", posix.basename(url));
}

function applyVaultDefaults(vault: Vault): void {
  vault.Env ??= true;
  vault.DisableFile ??= false;
  vault.Cluster ||= "default";
  vault.ChangeMode ??= "restart";
  vault.ChangeSignal ??= "SIGHUP";
}

function applyTemplateDefaults(template: Template): void {
  const mode = (template.ChangeMode ??= "restart");
  if (typeof template.ChangeSignal === "string") template.ChangeSignal = template.ChangeSignal.toUpperCase();
  else if (mode === "signal") template.ChangeSignal ??= "SIGHUP";
  template.Splay ??= 5 * SECOND;
  template.Perms ??= "0644";
  template.LeftDelim ??= "{{";
  template.RightDelim ??= "}}";
  template.Envvars ??= false;
  template.Once ??= false;
  template.ErrMissingKey ??= false;
  if (template.ChangeScript) template.ChangeScript.Timeout ??= 5 * SECOND;
}
