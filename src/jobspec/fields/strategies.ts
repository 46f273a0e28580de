import type * as Model from "../model/strategies.js";
import { attribute, freeForm, PARSER_ONLY, schema } from "./schema.js";

export const UPDATE = schema<Model.Update>(() => ({
  auto_promote: attribute("AutoPromote", "bool?"),
  auto_revert: attribute("AutoRevert", "bool?"),
  canary: attribute("Canary", "int?"),
  health_check: attribute("HealthCheck", "string?"),
  healthy_deadline: attribute("HealthyDeadline", "duration"),
  max_parallel: attribute("MaxParallel", "int?"),
  min_healthy_time: attribute("MinHealthyTime", "duration"),
  progress_deadline: attribute("ProgressDeadline", "duration"),
  stagger: attribute("Stagger", "duration"),
}));

export const MIGRATE = schema<Model.Migrate>(() => ({
  health_check: attribute("HealthCheck", "string?"),
  healthy_deadline: attribute("HealthyDeadline", "duration"),
  max_parallel: attribute("MaxParallel", "int?"),
  min_healthy_time: attribute("MinHealthyTime", "duration"),
}));

export const RESCHEDULE = schema<Model.Reschedule>(() => ({
  attempts: attribute("Attempts", "int?"),
  delay: attribute("Delay", "duration"),
  delay_function: attribute("DelayFunction", "string?"),
  interval: attribute("Interval", "duration"),
  max_delay: attribute("MaxDelay", "duration"),
  unlimited: attribute("Unlimited", "bool?"),
}));

export const RESTART = schema<Model.Restart>(() => ({
  attempts: attribute("Attempts", "int?"),
  delay: attribute("Delay", "duration"),
  interval: attribute("Interval", "duration"),
  mode: attribute("Mode", "string?"),
  render_templates: attribute("RenderTemplates", "bool?", { since: "1.6.2" }),
}));

export const DISCONNECT = schema<Model.Disconnect>(() => ({
  lost_after: attribute("LostAfter", "duration"),
  reconcile: attribute("Reconcile", "string?"),
  replace: attribute("Replace", "bool?"),
  stop_on_client_after: attribute("StopOnClientAfter", "duration"),
}));

const SCALING_FIELDS = {
  enabled: attribute("Enabled", "bool?"),
  min: attribute("Min", "int?"),
  policy: freeForm("Policy", "map(any)"),
  type: attribute("Type", "string"),
};

const SCALING_API_FIELDS = [
  attribute("ID", "string"),
  attribute("Namespace", "string"),
  attribute("Target", "map(string)"),
  attribute("CreateIndex", "uint64"),
  attribute("ModifyIndex", "uint64"),
];

export const SCALING = schema<Model.Scaling>(
  () => ({ ...SCALING_FIELDS, max: attribute("Max", "int?", { required: true }) }),
  { apiOnly: SCALING_API_FIELDS },
);

export const TASK_SCALING = schema<Model.Scaling>(() => ({ ...SCALING_FIELDS, max: attribute("Max", "int?") }), {
  label: PARSER_ONLY,
  apiOnly: SCALING_API_FIELDS,
});
