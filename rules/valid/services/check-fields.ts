// What a check must satisfy wherever its service stands.
import { isUnknown, known, quote, SECOND, type Check, type RuleContext, type Service } from "../../api.js";
import { inRange, nameOf, notNegative, oneOf, required, valueOf } from "../checks/index.js";
import { pathFault } from "./check-path.js";
import { isSettled } from "./walk.js";

export const ON_UPDATE = ["require_healthy", "ignore_warnings", "ignore"];
export const PORT_TYPES = ["http", "tcp", "grpc"];

const CONSUL_TYPES = [...PORT_TYPES, "script"];
const NOMAD_TYPES = ["http", "tcp"];
const STATUSES = ["", "passing", "warning", "critical"];
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "CONNECT", "OPTIONS", "TRACE"];
const THRESHOLDS = ["SuccessBeforePassing", "FailuresBeforeCritical", "FailuresBeforeWarning"] as const;
const LONGEST_NOTES = 255;

/** Returns whether the type is one that the provider has, so that findings about it make sense. */
export function checkFields(context: RuleContext, check: Check, service: Service): boolean {
  const hasType = checkType(context, check, service);
  checkPeriod(context, check, "Interval", "10s");
  checkPeriod(context, check, "Timeout", "2s");
  oneOf(context, check, "InitialStatus", STATUSES);
  // A value that the check shares with its service is reported there.
  if (check.OnUpdate !== service.OnUpdate) oneOf(context, check, "OnUpdate", ON_UPDATE);
  if (check.CheckRestart) {
    notNegative(context, check.CheckRestart, "Limit");
    notNegative(context, check.CheckRestart, "Grace");
    checkRestartConflict(context, check, service);
  }
  if (service.Provider === "nomad") checkForNomad(context, check);
  else if (hasType) checkForConsul(context, check, service);
  return hasType;
}

function checkType(context: RuleContext, check: Check, service: Service): boolean {
  if (isUnknown(check.Type)) return true;
  const type = check.Type?.toLowerCase() ?? "";
  const types = service.Provider === "nomad" ? NOMAD_TYPES : CONSUL_TYPES;
  if (!types.includes(type)) {
    if (!CONSUL_TYPES.includes(type)) return oneOf(context, check, "Type", types);
    context.report(check, "Type", {
      message: `Only Consul runs ${type} checks, and this service has \`provider = "nomad"\`.`,
      help: 'Use "http" or "tcp".',
    });
    return false;
  }
  if (type === "script") required(context, check, "Command", "Name the program that the check runs.");
  if (type === "http" && required(context, check, "Path", 'Set one, such as `path = "/health"`.')) {
    const fault = typeof check.Path === "string" && pathFault(check.Path);
    if (fault) {
      const help = 'Write only the path, such as "/health", with special characters percent-encoded.';
      context.report(check, "Path", { message: `This \`path\` ${fault}.`, help });
    }
  }
  return true;
}

function checkPeriod(context: RuleContext, check: Check, key: "Interval" | "Timeout", example: string): void {
  if (check[key]) return void inRange(context, check, key, SECOND);
  const name = context.source.name(check, key);
  context.report(check, key, {
    message: `A check needs \`${name}\` to be at least 1s, and there is no default.`,
    help: `Set one, such as \`${name} = "${example}"\`.`,
  });
}

function checkRestartConflict(context: RuleContext, check: Check, service: Service): void {
  const { OnUpdate: onUpdate, CheckRestart: restart } = check;
  if (onUpdate === "require_healthy" || !restart) return;
  if (!isSettled(context, restart) || (service.CheckRestart && !isSettled(context, service.CheckRestart))) return;
  const related = [{ block: restart, label: "the `check_restart` block" }];
  if (onUpdate === "ignore") {
    context.report(check, "OnUpdate", {
      message: `\`on_update = "ignore"\` cannot be combined with \`check_restart\`.`,
      related,
      help: "Remove one of them.",
    });
  } else if (onUpdate === "ignore_warnings" && !restart.IgnoreWarnings && service.Provider !== "nomad") {
    const value =
      restart.IgnoreWarnings === undefined ? "false by default" : valueOf(context, restart, "IgnoreWarnings");
    context.report(check, "OnUpdate", {
      message: `This \`on_update\` ignores warnings, but \`check_restart\` does not: its \`ignore_warnings\` is ${value}.`,
      related,
      help: "Set `ignore_warnings = true` there, or remove `on_update`.",
    });
  }
}

/** The thresholds that the check sets. One that is too new for the version is reported as an unknown field. */
function thresholdsOf({ version }: RuleContext, check: Check): (typeof THRESHOLDS)[number][] {
  return THRESHOLDS.filter((key) => known(check[key]) && (key !== "FailuresBeforeWarning" || version.atLeast("1.7.3")));
}

function checkForConsul(context: RuleContext, check: Check, service: Service): void {
  const { report, version } = context;
  const type = known(check.Type);
  for (const key of type === undefined || PORT_TYPES.includes(type) ? [] : thresholdsOf(context, check)) {
    const lower = type?.toLowerCase();
    report(check, key, {
      message: `A check of type "${type}" cannot have ${nameOf(context, check, key)}.`,
      help: lower === "script" ? "Remove it: it is for http, tcp and grpc checks." : `Write the type as "${lower}".`,
    });
  }
  const bytes = typeof check.Notes === "string" ? Buffer.byteLength(check.Notes) : 0;
  if (bytes > LONGEST_NOTES && service.Provider === "consul" && version.atLeast("1.8.1"))
    report(check, "Notes", { message: `\`notes\` has ${bytes} bytes, but may have only ${LONGEST_NOTES}.` });
}

function checkForNomad(context: RuleContext, check: Check): void {
  const { report, version } = context;
  const refuse = <Block extends object>(block: Block, key: keyof Block & string, value: string = ""): void =>
    report(block, key, {
      message: `\`${context.source.name(block, key)}${value}\` is only for Consul checks, and this service has \`provider = "nomad"\`.`,
      help: "Remove it.",
    });
  if (check.Expose === true) refuse(check, "Expose");
  if (known(check.TLSServerName)) refuse(check, "TLSServerName");
  if (check.AddressMode === "driver") refuse(check, "AddressMode", ' = "driver"');
  if (check.OnUpdate === "ignore_warnings") refuse(check, "OnUpdate", ' = "ignore_warnings"');
  if (check.CheckRestart?.IgnoreWarnings === true) refuse(check.CheckRestart, "IgnoreWarnings");
  for (const key of thresholdsOf(context, check)) refuse(check, key);
  if (check.TLSSkipVerify === true && version.atLeast("1.6.2") && !version.atLeast("1.9.6")) {
    report(check, "TLSSkipVerify", {
      message: `With \`provider = "nomad"\`, \`tls_skip_verify\` needs Nomad 1.9.6 or later; ${version} refuses it.`,
      help: "Remove it, or upgrade.",
    });
  }
  const method = known(check.Method);
  if (check.Type === "http" && method && !METHODS.includes(method.toUpperCase())) {
    report(check, "Method", {
      message: `${quote(method)} is not a \`method\` that Nomad's own checks can use.`,
      help: `Use one of ${METHODS.join(", ")}.`,
    });
  }
}
