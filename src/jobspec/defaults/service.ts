import { isUnknown, joinText, type Maybe } from "../../hcl/values/unknown.js";
import { SECOND } from "../../syntax/duration.js";
import type { Check, CheckRestart, Connect, Service } from "../model/index.js";
import type { SourceMap } from "../source/source-map.js";
import { applyWorkloadDefaults } from "./workload.js";

const CHECK_COUNTS = ["SuccessBeforePassing", "FailuresBeforeCritical", "FailuresBeforeWarning"] as const;

const isPositive = (value: Maybe<number> | undefined): value is Maybe<number> => isUnknown(value) || (value ?? 0) > 0;

export function applyServiceDefaults(service: Service, defaultName: readonly Maybe<string>[], source: SourceMap): void {
  service.Name ||= joinText(defaultName);
  service.AddressMode ||= "auto";
  service.OnUpdate ||= "require_healthy";
  service.Provider ||= "consul";
  service.Cluster ||= "default";
  if (service.Weights && !isPositive(service.Weights.Passing)) Object.assign(service.Weights, { Passing: 1 });
  if (service.Weights && !isPositive(service.Weights.Warning)) Object.assign(service.Weights, { Warning: 1 });
  if (service.Identity) service.Identity.Env ??= false;
  if (service.Connect) applyConnectDefaults(service.Connect, source);
  for (const check of service.Checks ?? []) {
    if (!check.OnUpdate) source.originOf(check).redirect("OnUpdate", service, "on_update");
    check.OnUpdate ||= service.OnUpdate;
    for (const key of CHECK_COUNTS) if (check[key] !== undefined && !isPositive(check[key])) check[key] = 0;
    if (service.CheckRestart) inheritCheckRestart(check, service.CheckRestart, source);
    if (check.CheckRestart) check.CheckRestart.Grace ??= SECOND;
  }
}

/** A check overrides its service's `limit` only with a positive one, and `ignore_warnings` only with `true`. */
function inheritCheckRestart(check: Check, base: CheckRestart, source: SourceMap): void {
  const own = (check.CheckRestart ??= source.synthesise<CheckRestart>("check_restart", check));
  const origin = source.originOf(own);
  origin.base = base;
  if (!isPositive(own.Limit)) {
    own.Limit = base.Limit;
    origin.redirect("Limit", base, "limit");
  }
  if (!own.IgnoreWarnings && base.IgnoreWarnings) {
    own.IgnoreWarnings = base.IgnoreWarnings;
    origin.redirect("IgnoreWarnings", base, "ignore_warnings");
  }
  own.Grace ??= base.Grace;
}

function applyConnectDefaults({ SidecarTask: task, Gateway: gateway }: Connect, source: SourceMap): void {
  if (task) {
    applyWorkloadDefaults(task, source);
    task.ShutdownDelay ??= 0;
  }
  if (gateway?.Proxy) gateway.Proxy.ConnectTimeout ??= 5 * SECOND;
  for (const listener of gateway?.Ingress?.Listeners ?? []) listener.Protocol ||= "tcp";
}
