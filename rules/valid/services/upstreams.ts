import { isUnknown, quote, type RuleContext, type Service, type Upstream } from "../../api.js";
import { forEachRepeat } from "../checks/index.js";
import { isSettled } from "./walk.js";

const SOCKETS_COMPARED_SINCE = "1.8.1";

/** No two upstreams of a group listen at one place. */
export function checkUpstreams(context: RuleContext, services: readonly Service[]): void {
  const { report, version } = context;
  const comparesSockets = version.atLeast(SOCKETS_COMPARED_SINCE);
  const listenerOf = (upstream: Upstream): string | undefined => {
    const { LocalBindSocketPath: socket, LocalBindAddress: address = "", LocalBindPort: port = 0 } = upstream;
    if (!isSettled(context, upstream)) return undefined;
    if (socket && comparesSockets) return isUnknown(socket) ? undefined : socket;
    return isUnknown(address) || isUnknown(port) ? undefined : `${address}:${port}`;
  };
  const upstreams = services.flatMap((service) => service.Connect?.SidecarService?.Proxy?.Upstreams ?? []);
  forEachRepeat(upstreams, listenerOf, (upstream, first, listener) => {
    const related = [{ block: first, label: "the other upstream" }];
    if (upstream.LocalBindSocketPath && comparesSockets) {
      const message = `The socket ${quote(listener)} is taken by another upstream.`;
      report(upstream, "LocalBindSocketPath", { message, help: "Use another path.", related });
      return;
    }
    const message = upstream.LocalBindPort
      ? `Port ${upstream.LocalBindPort as number} is taken by another upstream.`
      : `With no \`local_bind_port\`, this has port 0 by default, like another upstream.`;
    const sockets = upstream.LocalBindSocketPath ? ` Nomad tells sockets apart from ${SOCKETS_COMPARED_SINCE} on.` : "";
    report(upstream, "LocalBindPort", {
      message,
      related,
      help: `Give each upstream of the group its own \`local_bind_port\`.${sockets}`,
    });
  });
}
