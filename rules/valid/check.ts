import { isPortNumber } from "../../src/analysis/ports.js";
import {
  defineRule,
  isUnknown,
  known,
  quote,
  type Check,
  type Group,
  type RuleContext,
  type Service,
  type Task,
} from "../api.js";
import { forEachRepeat } from "./checks/index.js";
import { checkAddressMode } from "./services/address-mode.js";
import { checkFields, PORT_TYPES } from "./services/check-fields.js";
import { checkExpose, getsExposePort } from "./services/expose.js";
import { checkTaskPort, allPorts } from "./services/ports.js";
import { checkTaskExists } from "./services/task-names.js";
import { isSettled, servicesOf, type PlacedService } from "./services/walk.js";

const serviceWith = (check: string): string =>
  `network {\n  port "http" {}\n}\n\nservice {\n  name = "web"\n  port = "http"\n\n  check {\n${check}\n  }\n}`;

export default defineRule({
  id: "valid/check",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Health checks have a type, an interval, a timeout and a port, and only settings that their provider has.",
  explanation:
    "`interval` and `timeout` have no default, and must be at least 1s. A check inherits `port`, `task`, `on_update` and " +
    "`check_restart` from its service, but not `address_mode`. In a task's service, two checks with no `name` count as " +
    "duplicates.\n\n" +
    'With `provider = "nomad"`, a check is http or tcp and has none of the settings that only Consul knows. `expose` needs ' +
    "a `sidecar_service`, and a service `port` that is a number or a static port.",
  examples: {
    bad: { group: serviceWith('    type     = "tcp"\n    interval = "10s"') },
    good: { group: serviceWith('    type     = "tcp"\n    interval = "10s"\n    timeout  = "2s"') },
  },
  needs: "check",
  check(context) {
    for (const group of context.job.TaskGroups) {
      for (const placed of servicesOf(group)) {
        const { service, task } = placed;
        if (!service.Checks) continue;
        for (const check of service.Checks) checkOne(context, check, placed);
        if (!service.PortLabel) checkPortIsGiven(context, service, service.Checks);
        if (task) checkNamesDiffer(context, service.Checks);
      }
    }
  },
});

const needsPort = (check: Check): boolean => typeof check.Type === "string" && PORT_TYPES.includes(check.Type);

function checkOne(context: RuleContext, check: Check, placed: PlacedService): void {
  const hasType = checkFields(context, check, placed.service);
  const hasMode = checkAddressMode(context, check, "check", placed.task);
  if (!hasType) return;
  if (check.Expose === true && placed.service.Provider !== "nomad") checkExpose(context, check, placed);
  if (!placed.task) checkInGroup(context, check, placed);
  else if (hasMode && needsPort(check)) checkPortInTask(context, check, placed, placed.task);
}

function checkPortIsGiven(context: RuleContext, service: Service, checks: readonly Check[]): void {
  const { Connect: connect } = service;
  // Nomad adds a port for a terminating gateway. For a mesh gateway or a native service, valid/connect asks for one.
  if (connect?.Gateway?.Terminating || connect?.Gateway?.Mesh) return;
  if (connect && ((connect.Native && context.version.atLeast("1.9.2")) || !isSettled(context, connect))) return;
  const portless = checks.find((check) => needsPort(check) && !check.PortLabel && !getsExposePort(check));
  if (!portless) return;
  context.report(portless, {
    message: `This ${portless.Type as string} check needs a port, but neither it nor its service has one.`,
    help: "Set `port` on the service.",
  });
}

function checkNamesDiffer(context: RuleContext, checks: readonly Check[]): void {
  forEachRepeat(
    checks,
    (check) => (isSettled(context, check) ? (check.Name ?? "") : undefined),
    (check, first, name) => {
      context.report(check, "Name", {
        message: name
          ? `This check is named ${quote(name)}, like another.`
          : "This check has no `name`, so it gets the same default name as another.",
        related: [{ block: first, label: "the other check" }],
        help: "Give each check of a task's service its own `name`.",
      });
    },
  );
}

function checkInGroup(context: RuleContext, check: Check, { service, group }: PlacedService): void {
  const { report } = context;
  const { Connect: connect } = service;
  const task = check.TaskName || service.TaskName;
  if (check.TaskName) checkTaskExists(context, check, group);
  else if (!connect?.Native && isSettled(context, check)) checkTaskExists(context, service, group);
  // A native service's task is inferred, or else valid/connect asks for it.
  if (check.Type === "script" && !task && !connect?.Native) {
    report(check, {
      message: "A script check in a group's service must say in which task it runs.",
      help: "Set `task` on the check or on the service.",
    });
  }
  if (check.AddressMode === "driver" && known(task) && service.Provider !== "nomad") {
    report(check, "AddressMode", {
      message: 'A check with a `task` in a group\'s service cannot have the `address_mode` "driver".',
      help: 'Use "alloc" or "host", or move the service to the task.',
    });
  }
  if (check.Type === "tcp" && check.Expose !== true && service.Provider !== "nomad") {
    if (!connect?.SidecarService || !isSettled(context, connect.SidecarService)) return;
    report(check, "Type", {
      message: "A service with a `sidecar_service` cannot have a tcp check.",
      help: "Use an http or grpc check with `expose = true`, or a script check.",
    });
  }
}

function checkPortInTask(context: RuleContext, check: Check, { service, group }: PlacedService, task: Task): void {
  const port = known(check.PortLabel || service.PortLabel);
  if (!port) return;
  if (!isPortNumber(port)) {
    if (check.PortLabel) checkTaskPort(context, check, port, group, task);
  } else if (check.AddressMode === "driver") {
    if (Number(port) > 0) return;
    context.report(check.PortLabel ? check : service, "PortLabel", { message: `A check cannot probe port ${port}.` });
  } else if (!isUnknown(check.AddressMode) && (check.PortLabel || isNumberAccepted(service, group, port))) {
    const inheritance = service.AddressMode === "driver" ? ", which it does not inherit from its service" : "";
    const remedy = service.Provider === "nomad" ? "" : ", or set that mode on the check";
    context.report(check, "PortLabel", {
      message: `This check's port is the number ${port}, which needs \`address_mode = "driver"\`${inheritance}.`,
      help: `Use the label of a \`port\` in the group's \`network\`${remedy}.`,
    });
  }
}

/** Whether valid/service lets the service have this number as its port, and so leaves the check's error to be told. */
function isNumberAccepted(service: Service, group: Group, port: string): boolean {
  if (service.AddressMode === "driver" || isUnknown(service.AddressMode)) return true;
  return allPorts(group.Networks).some(({ Label }) => Label === port);
}
