import { injectedTasks } from "../../src/jobspec/connect.js";
import {
  codeList,
  defineRule,
  known,
  quote,
  type Connect,
  type Group,
  type RuleContext,
  type Service,
} from "../api.js";
import { checkConnectNetwork, checkInjectedPorts } from "./services/connect-network.js";
import { PLACEHOLDER, registeredName } from "./services/name.js";
import { checkTaskExists } from "./services/task-names.js";
import { checkTransparentProxy } from "./services/transparent-proxy.js";
import { checkUpstreams } from "./services/upstreams.js";
import { isSettled } from "./services/walk.js";

type Form = "native" | "sidecar" | "gateway";

const SERVICE = 'service {\n  name = "web"\n  port = "8080"\n\n  connect {\n    sidecar_service {}\n  }\n}';

export default defineRule({
  id: "valid/connect",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A Connect service is native, a sidecar or a gateway, and its group has the network that this needs.",
  explanation:
    "A sidecar needs exactly one `network`, in bridge mode or (from Nomad 1.11) a CNI mode, and service and group names in " +
    "lower case. A gateway can also use host mode, which must then be written. A native service needs a `task` unless the " +
    "group has a network and only one task.\n\n" +
    "The upstreams of a group cannot share a port or a socket, and a `transparent_proxy` must be the group's only Connect " +
    "service.",
  examples: {
    bad: { group: `network {\n  mode = "host"\n}\n\n${SERVICE}` },
    good: { group: `network {\n  mode = "bridge"\n}\n\n${SERVICE}` },
  },
  needs: "connect",
  check(context) {
    for (const group of context.job.TaskGroups) {
      // valid/service refuses Connect with Nomad's own provider.
      const services = group.Services?.filter(({ Connect, Provider }) => Connect && Provider !== "nomad");
      if (!services?.length) continue;
      const forms = services.map((service) => checkService(context, service, service.Connect as Connect, group));
      const proxy = (["sidecar", "gateway"] as const).find((form) => forms.includes(form));
      if (proxy) checkConnectNetwork(context, group, proxy);
      checkUpstreams(context, services);
    }
  },
});

function checkService(context: RuleContext, service: Service, connect: Connect, group: Group): Form | undefined {
  const form = checkForm(context, connect);
  if (form === "native") checkNative(context, service, group);
  else if (form) checkInjectedPorts(context, service, group);
  if (form === "sidecar") checkLowerCase(context, service, group);
  const transparent = connect.SidecarService?.Proxy?.TransparentProxy;
  if (transparent && context.version.atLeast("1.8.0")) checkTransparentProxy(context, transparent, group);
  return form;
}

/** The one form that the block takes, if it is sure to take exactly one. */
function checkForm(context: RuleContext, connect: Connect): Form | undefined {
  const { Native: native, SidecarService: sidecar, Gateway: gateway } = connect;
  const choices = "`sidecar_service`, `gateway` and `native = true`";
  if (!native && !sidecar && !gateway) {
    const help = "Add `sidecar_service {}` for an Envoy sidecar.";
    context.report(connect, { message: `A \`connect\` block needs one of ${choices}.`, help });
    return undefined;
  }
  const forms: Form[] = native === true ? ["native"] : [];
  if (sidecar && !context.source.uncertainty(sidecar)) forms.push("sidecar");
  if (gateway && !context.source.uncertainty(gateway)) forms.push("gateway");
  if (forms.length < 2) return forms[0];
  const details = { message: `A \`connect\` block can have only one of ${choices}.`, help: "Remove all but one." };
  context.report(connect, native === true ? "Native" : "Gateway", details);
  return undefined;
}

function checkNative(context: RuleContext, service: Service, group: Group): void {
  if (service.TaskName) checkTaskExists(context, service, group);
  else checkTaskIsInferred(context, service, group);
  if (!service.PortLabel && context.version.atLeast("1.9.2")) {
    context.report(service, "PortLabel", {
      message: `${context.version} needs a \`port\` on a Connect native service.`,
      help: "Set it to the port on which the task listens.",
    });
  }
}

function checkTaskIsInferred(context: RuleContext, service: Service, group: Group): void {
  const services = group.Services ?? [];
  // By the time Nomad looks, it has added the proxies of the services above this one.
  const above = new Set(services.slice(0, services.indexOf(service)));
  const proxies = injectedTasks(group).filter((proxy) => above.has(proxy.service) && isSettled(context, proxy.service));
  const tasks = group.Tasks.filter((task) => !context.source.uncertainty(task));
  const hasNetwork = Boolean(group.Networks?.length);
  if (hasNetwork && tasks.length + proxies.length <= 1) return;
  const names = tasks.flatMap(({ Name }) => known(Name) ?? []);
  const reason = hasNetwork ? "has several tasks, counting proxies" : "has no `network`";
  context.report(service, "TaskName", {
    message: `This Connect native service needs a \`task\`: Nomad does not infer one, because the group ${reason}.`,
    help: names.length > 0 ? `Set it to ${codeList(names)}.` : undefined,
  });
}

const hasUpperCase = (text: string): boolean => text !== text.toLowerCase();

function checkLowerCase(context: RuleContext, service: Service, group: Group): void {
  const { report, source } = context;
  const groupName = known(group.Name) ?? "";
  if (hasUpperCase(groupName)) {
    const help = `Name it ${quote(groupName.toLowerCase())}.`;
    report(group, { message: "A group with a Connect sidecar cannot have upper-case letters in its name.", help });
  }
  const name = known(registeredName(context, { service, group, task: undefined })) ?? "";
  // Letters that come from the group's name go away with it.
  if (!hasUpperCase(hasUpperCase(groupName) ? name.replace(groupName, "") : name)) return;
  const variable = name.match(PLACEHOLDER)?.find(hasUpperCase);
  const origin = source.origin(service, "Name") === "default" ? "default name" : "name";
  report(service, "Name", {
    message: `A service with a sidecar cannot have upper-case letters in its name, but its ${origin} is ${quote(name)}.`,
    help: variable
      ? `Nomad needs this name on submission, when \`${variable}\` has no value. Job and group names and \`meta\` do.`
      : `Set \`name = ${quote(name.toLowerCase())}\`.`,
  });
}
