import { isPortNumber } from "../../../src/analysis/ports.js";
import { isUnknown, known, quote, type Check, type RuleContext } from "../../api.js";
import { arePortsKnown, allPorts } from "./ports.js";
import { isSettled, type PlacedService } from "./walk.js";

const EXPOSABLE_TYPES = ["http", "grpc"];

/** Whether Nomad may add a port and a proxy path for the check. */
export function getsExposePort({ Expose: expose, Path: path }: Check): boolean {
  return Boolean(expose) && (isUnknown(path) || path?.startsWith("/") === true);
}

/** For a check with `expose = true`. The network that it needs is the sidecar's, which valid/connect checks. */
export function checkExpose(context: RuleContext, check: Check, placed: PlacedService): void {
  const { service, task } = placed;
  const type = known(check.Type)?.toLowerCase();
  const refuse = (message: string, help: string): void => context.report(check, "Expose", { message, help });
  if (task) {
    if (service.Connect) return;
    refuse(
      "Only a check in a group's service can have `expose`.",
      "Remove it: it is for services behind a Connect sidecar.",
    );
  } else if (!service.Connect?.SidecarService) {
    if (service.Connect && !isSettled(context, service.Connect)) return;
    refuse("`expose` opens a path in the service's sidecar, but it has no `sidecar_service`.", "Remove `expose`.");
  } else if (type !== undefined && !EXPOSABLE_TYPES.includes(type)) {
    refuse(`A ${type} check cannot be exposed.`, "Use an http or grpc check, or remove `expose`.");
  } else if (type !== undefined && known(check.Path)?.startsWith("/")) {
    checkLocalPort(context, placed);
  }
}

/** The proxy forwards to the service's port, whose number must therefore be known on submission. */
function checkLocalPort(context: RuleContext, { service, group }: PlacedService): void {
  const label = service.PortLabel ?? "";
  if (isUnknown(label) || (isPortNumber(label) && Number(label) > 0)) return;
  if (!group.Networks?.length || !arePortsKnown(context, group.Networks)) return;
  const port = allPorts(group.Networks).find(({ Label }) => Label === label);
  if (port && (isUnknown(port.Value) || (port.Value ?? 0) > 0 || !isSettled(context, port))) return;
  const found = label === "" ? "it has no `port`" : `${quote(label)} is ${port ? "a dynamic port" : "neither"}`;
  const target = known(port?.To) ?? 0;
  context.report(service, "PortLabel", {
    message: `With an exposed check, the service's \`port\` must be a number or the label of a static port, but ${found}.`,
    help: `Set \`port\` to the number on which the task listens${target > 0 ? `: \`port = "${target}"\`` : ""}.`,
  });
}
