import { isPortNumber } from "../../src/analysis/ports.js";
import { defineRule, isUnknown, known, quote, type RuleContext, type Task } from "../api.js";
import { forEachRepeat, oneOf, setting } from "./checks/index.js";
import { checkAddressMode } from "./services/address-mode.js";
import { ON_UPDATE } from "./services/check-fields.js";
import { registeredName } from "./services/name.js";
import { checkTaskPort } from "./services/ports.js";
import { checkServiceName } from "./services/valid-name.js";
import { isSettled, servicesOf, type PlacedService } from "./services/walk.js";

const PROVIDERS = ["consul", "nomad"];
const KINDS = ["", "api-gateway", "ingress-gateway", "mesh-gateway", "terminating-gateway"];

export default defineRule({
  id: "valid/service",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Services have valid and distinct names, one provider to a group, and settings that fit where they stand.",
  explanation:
    "A service name is up to 63 letters, digits and hyphens. A service with no `name` is named after its job, group and " +
    "task, so an underscore or a dot in one of those is refused too.\n\n" +
    "A task's service must use a port of the group's first `network`, and cannot have `connect`. Nomad never looks up the " +
    "port of a group's service; `network/undefined-port` does.",
  examples: {
    bad: { group: 'service {\n  name = "shop_web"\n}' },
    good: { group: 'service {\n  name = "shop-web"\n}' },
  },
  needs: "service",
  check(context) {
    for (const group of context.job.TaskGroups) {
      const services = servicesOf(group);
      for (const placed of services) checkService(context, placed);
      if (services.length < 2) continue;
      checkRepeats(context, services);
      checkOneProvider(context, services);
    }
  },
});

function checkService(context: RuleContext, placed: PlacedService): void {
  const { service, task } = placed;
  const { report, version } = context;
  checkServiceName(context, placed);
  oneOf(context, service, "Provider", PROVIDERS);
  oneOf(context, service, "OnUpdate", ON_UPDATE);
  if (service.Provider === "consul" && version.atLeast("1.10.3")) oneOf(context, service, "Kind", KINDS);
  const mode = checkAddressMode(context, service, "service", task) ? known(service.AddressMode) : undefined;
  if (mode && mode !== "auto" && known(service.Address)) {
    report(service, "AddressMode", {
      message: `A service with an \`address\` cannot have the \`address_mode\` ${quote(mode)}.`,
      help: "Remove one of them.",
    });
  }
  if (task) checkTaskService(context, placed, task, mode);
  else if (service.Connect && service.Provider === "nomad") {
    report(service.Connect, {
      message: 'Connect needs Consul, but this service has `provider = "nomad"`.',
      help: "Remove `provider`, or this block.",
    });
  }
}

function checkTaskService(
  context: RuleContext,
  { service, group }: PlacedService,
  task: Task,
  mode: string | undefined,
): void {
  if (service.Connect) {
    context.report(service.Connect, {
      message: "Only a group's service can have a `connect` block.",
      help: "Move the service to the group.",
    });
  }
  const named = known(service.TaskName);
  if (named && named !== task.Name && !isUnknown(task.Name)) {
    context.report(service, "TaskName", {
      message: `This service belongs to the task ${quote(task.Name)}, so it cannot name ${quote(named)}.`,
      help: "Remove `task`, or move the service.",
    });
  }
  const port = known(service.PortLabel);
  const mayBeNumber = mode === undefined || mode === "driver";
  if (port && !(mayBeNumber && isPortNumber(port))) checkTaskPort(context, service, port, group, task);
}

function checkRepeats(context: RuleContext, services: readonly PlacedService[]): void {
  const keyOf = (placed: PlacedService): string | undefined => {
    const { service, task } = placed;
    const name = registeredName(context, placed);
    const port = service.PortLabel ?? "";
    if (isUnknown(name) || isUnknown(port) || isUnknown(task?.Name) || !isSettled(context, service)) return undefined;
    // Within a task, Nomad compares the name and the port run together.
    return task ? `${task.Name}\0${name}${port}` : `\0${name}\0${port}`;
  };
  forEachRepeat(services, keyOf, ({ service, task }, { service: first, task: firstTask }) => {
    if (task !== firstTask) return;
    const { source, report } = context;
    const name = source.origin(service, "Name") === "default" ? "default name" : "name";
    report(service, {
      message:
        (service.PortLabel ?? "") === (first.PortLabel ?? "")
          ? `This service has the same ${name} and port as another.`
          : "Nomad takes this service for another, because their names and ports, run together, give the same text.",
      related: [{ block: first, label: "the other service" }],
      help: "Give it another `name`, or merge the two.",
    });
  });
}

function checkOneProvider(context: RuleContext, services: readonly PlacedService[]): void {
  const using = (provider: string): PlacedService[] =>
    services.filter(({ service }) => service.Provider === provider && isSettled(context, service));
  const nomad = using("nomad");
  if (nomad.length === 0) return;
  const consul = using("consul");
  // The provider that fewer services use is more likely the slip.
  const [[odd], [usual]] = nomad.length < consul.length ? [nomad, consul] : [consul, nomad];
  if (!odd || !usual) return;
  context.report(odd.service, "Provider", {
    message: `A group's services must share one provider, but ${setting(context, odd.service, "Provider")} differs from that of another.`,
    related: [{ block: usual.service, label: "the other service" }],
    help: `Set \`provider = "${usual.service.Provider as string}"\` on every service of the group and its tasks.`,
  });
}
