import {
  defineRule,
  known,
  type Gateway,
  type GatewayProxy,
  type IngressListener,
  type LinkedService,
  type RuleContext,
  type Service,
} from "../api.js";
import { oneOf, positive, required, setting } from "./checks/index.js";

const DISCOVERY_TYPES = ["", "STRICT_DNS", "LOGICAL_DNS"];
const PROTOCOLS = ["tcp", "http", "http2", "grpc"];
/** As a bind port, this asks Nomad to fill one in. */
const ANY_PORT = -1;

const ingressWith = (protocol: string): string => `
  network {
    mode = "bridge"
  }

  service {
    name = "ingress"

    connect {
      gateway {
        ingress {
          listener {
            port     = 8080
            protocol = "${protocol}"

            service {
              name  = "api"
              hosts = ["api.example.com"]
            }
          }
        }
      }
    }
  }`;

export default defineRule({
  id: "valid/gateway",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A Connect gateway is of one kind, and has the listeners, services and ports that its kind needs.",
  explanation:
    "An ingress gateway needs a `listener` with a port and a service. A listener is tcp by default, and then cannot route " +
    "by `hosts` or to `*`. A terminating gateway needs a `service`, whose TLS files must be complete. A mesh gateway's " +
    "service needs a `port`.",
  examples: { bad: { group: ingressWith("tcp") }, good: { group: ingressWith("http") } },
  needs: "gateway",
  check(context) {
    for (const group of context.job.TaskGroups) {
      for (const service of group.Services ?? []) {
        const gateway = service.Connect?.Gateway;
        if (gateway && service.Provider !== "nomad") checkGateway(context, gateway, service);
      }
    }
  },
});

function checkGateway(context: RuleContext, gateway: Gateway, service: Service): void {
  const { report, source } = context;
  const { Ingress: ingress, Terminating: terminating, Mesh: mesh } = gateway;
  if (gateway.Proxy) checkProxy(context, gateway.Proxy);
  const kinds = [ingress, terminating, mesh].filter((kind) => kind !== undefined);
  const choices = "`ingress`, `terminating` and `mesh`";
  const [, second] = kinds.filter((kind) => !source.uncertainty(kind));
  if (kinds.length === 0) return report(gateway, { message: `A \`gateway\` block needs one of ${choices}.` });
  if (second) {
    const help = "Give each gateway a service of its own.";
    return report(second, { message: `A \`gateway\` block can have only one of ${choices}.`, help });
  }
  if (ingress && !ingress.Listeners?.length)
    report(ingress, { message: "An ingress gateway needs a `listener` block." });
  for (const listener of ingress?.Listeners ?? []) checkListener(context, listener);
  if (terminating && !terminating.Services?.length)
    report(terminating, { message: "A terminating gateway needs a `service` block." });
  for (const linked of terminating?.Services ?? []) checkLinkedService(context, linked);
  if (mesh && !service.PortLabel && !source.uncertainty(mesh)) {
    report(service, "PortLabel", {
      message: "The service of a mesh gateway needs a `port`.",
      help: "Set it to the label of the port that other datacenters connect to.",
    });
  }
}

function checkProxy(context: RuleContext, proxy: GatewayProxy): void {
  oneOf(context, proxy, "EnvoyDNSDiscoveryType", DISCOVERY_TYPES);
  for (const bind of Object.values(proxy.EnvoyGatewayBindAddresses ?? {})) {
    required(context, bind, "Address", 'Set one, such as `address = "0.0.0.0"`.');
    const port = known(bind.Port ?? 0);
    if (port === undefined || port > 0 || port === ANY_PORT) continue;
    const message = `A bind address needs a \`port\` above 0, or ${ANY_PORT} for Nomad to fill it in.`;
    context.report(bind, "Port", { message });
  }
}

function checkListener(context: RuleContext, listener: IngressListener): void {
  const { report } = context;
  if (listener.Port === undefined) report(listener, { message: "A `listener` block needs `port`." });
  else positive(context, listener, "Port");
  oneOf(context, listener, "Protocol", PROTOCOLS);
  if (!listener.Services?.length) report(listener, { message: "A `listener` block needs a `service` block." });
  for (const service of listener.Services ?? []) {
    required(context, service, "Name");
    const [isWildcard, hasHosts] = [service.Name === "*", Boolean(known(service.Hosts)?.length)];
    if (isWildcard && hasHosts) {
      const help = "Remove `hosts`, or name one service.";
      report(service, "Hosts", { message: 'The wildcard service "*" cannot have `hosts`.', help });
    } else if (listener.Protocol === "tcp" && (isWildcard || hasHosts)) {
      report(service, isWildcard ? "Name" : "Hosts", {
        message: `With this ${setting(context, listener, "Protocol")}, a listener cannot route ${isWildcard ? 'to "*"' : "by `hosts`"}.`,
        help: 'Set the listener\'s `protocol` to "http", "http2" or "grpc".',
      });
    }
  }
}

function checkLinkedService(context: RuleContext, service: LinkedService): void {
  const { CertFile: certificate, KeyFile: key, SNI: serverName } = service;
  required(context, service, "Name");
  if (known(certificate) || known(key) || known(serverName))
    required(context, service, "CAFile", "`cert_file`, `key_file` and `sni` work only together with it.");
  if (known(certificate)) required(context, service, "KeyFile", "`cert_file` works only together with it.");
  if (known(key)) required(context, service, "CertFile", "`key_file` works only together with it.");
}
