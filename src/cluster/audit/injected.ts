import { known } from "../../hcl/values/unknown.js";
import { injectedPorts } from "../../jobspec/connect.js";
import type { Constraint, Group, Identity, Job, Service, Task } from "../../jobspec/model/index.js";

/** What the server demands of a node for Vault, Consul, signals, bridge networks, identities and secrets. */
const IMPLIED_CONSTRAINTS = [
  /^\$\{attr\.vault(?:\.[^.]+)?\.version\} semver >= (?:0\.6\.1|1\.11\.0)$/,
  /^\$\{attr\.consul(?:\.[^.]+)?\.version\} semver >= 1\.[78]\.0$/,
  /^\$\{attr\.consul(?:\.[^.]+)?\.partition\} = /,
  /^\$\{attr\.nomad\.version\} semver >= (?:1\.4\.0|1\.6\.3-dev|1\.7\.0-a|1\.8\.0-dev)$/,
  /^\$\{attr\.nomad\.service_discovery\} = true$/,
  /^\$\{attr\.plugins\.cni\.version\.[\w-]+\} semver >= (?:0\.4\.0|1\.4\.2)$/,
  /^\$\{attr\.plugins\.secrets\.[^.]+\.version\} is_set $/,
  /^\$\{attr\.os\.signals\} set_contains /,
];
const NUMA_CONSTRAINT = "${attr.kernel.name} = linux";
const EXPOSED_CHECK_PORT = /^svc_.+_ck_[\da-f]{6}$/;

/** A constraint as the scheduler words it. */
export function constraintText({ LTarget = "", Operand = "", RTarget = "" }: Constraint): string {
  return [LTarget, Operand, RTarget].map(known).join(" ");
}

export function isImpliedConstraint(constraint: Constraint): boolean {
  const text = constraintText(constraint);
  return IMPLIED_CONSTRAINTS.some((pattern) => pattern.test(text));
}

/** The server's own identities for Vault and Consul have the names that a job would use to replace them. */
export function isImpliedIdentity({ Name }: Identity): boolean {
  return /^(?:vault|consul)_/.test(known(Name) ?? "");
}

/** Takes out of a registered job what the server added to it. Any list or block in such a job may be `null`. */
export function removeInjected(job: Job): void {
  // The server keeps only two of its fields here. Each group has the whole strategy.
  delete job.Update;
  for (const group of job.TaskGroups ?? []) {
    group.Tasks = (group.Tasks ?? []).filter((task) => !isProxy(task, group));
    const usesNuma = group.Tasks.some(({ Resources }) => (Resources?.NUMA?.Affinity ?? "none") !== "none");
    group.Constraints = group.Constraints?.filter(
      (each) => !isImpliedConstraint(each) && !(usesNuma && constraintText(each) === NUMA_CONSTRAINT),
    );
    for (const service of group.Services ?? []) {
      restoreConnect(service, group);
      restoreService(service);
    }
    for (const task of group.Tasks) restoreTask(task);
  }
}

function isProxy({ Kind, Name }: Task, { Services }: Group): boolean {
  const [, role, name] = /^connect-(proxy|ingress|terminating|mesh):(.*)$/.exec(known(Kind) ?? "") ?? [];
  const connect = role && Services?.find((service) => service.Name === name && service.Connect)?.Connect;
  return !!connect && (Name === connect.SidecarTask?.Name || String(Name).startsWith(`connect-${role}-${name}`));
}

function restoreTask(task: Task): void {
  task.Constraints = task.Constraints?.filter((each) => !isImpliedConstraint(each));
  task.Identities = task.Identities?.filter((each) => !isImpliedIdentity(each));
  if (known(task.Kind)?.startsWith("connect-native:")) delete task.Kind;
  if (task.Identity) {
    delete task.Identity.Name;
    delete task.Identity.Audience;
  }
  for (const service of task.Services ?? []) {
    service.TaskName ||= task.Name;
    restoreService(service);
    if (service.TaskName === task.Name) delete service.TaskName;
  }
}

function restoreService(service: Service): void {
  delete service.Identity;
  for (const check of service.Checks ?? []) {
    if (/^service: ".*" check$/.test(known(check.Name) ?? "")) delete check.Name;
    if (check.TaskName === service.TaskName) delete check.TaskName;
  }
}

function restoreConnect(service: Service, group: Group): void {
  const { Connect: connect, Name: name } = service;
  if (!connect) return;
  if (service.PortLabel === `connect-terminating-${String(name)}`) delete service.PortLabel;
  const labels = new Set(injectedPorts(service, name));
  const expose = connect.SidecarService?.Proxy?.Expose;
  for (const check of service.Checks ?? []) {
    if (!check.Expose) continue;
    const { Path: path, PortLabel: label = "" } = check;
    if (expose) expose.Paths = expose.Paths?.filter((each) => each.Path !== path || each.ListenerPort !== label);
    if (!EXPOSED_CHECK_PORT.test(String(label))) continue;
    labels.add(label);
    delete check.PortLabel;
  }
  const network = group.Networks?.[0];
  if (network) network.DynamicPorts = network.DynamicPorts?.filter(({ Label, To }) => To !== -1 || !labels.has(Label));

  const proxy = connect.Gateway?.Proxy;
  const addresses = Object.values(proxy?.EnvoyGatewayBindAddresses ?? {});
  if (proxy && addresses.length > 0 && addresses.every(({ Address }) => Address === "0.0.0.0")) {
    delete proxy.EnvoyGatewayBindAddresses;
    delete proxy.EnvoyGatewayNoDefaultBind;
  }
}
