import { portsOf } from "../../../src/analysis/ports.js";
import { isUnknown, known, quote, type Maybe, type Network, type Port, type RuleContext } from "../../api.js";
import { inRange, valueOf } from "../checks/index.js";

const HIGHEST_PORT = 65_535;

/** The labels and static ports that a group has taken so far. */
export class PortRegister {
  private readonly labels = new Map<Maybe<string>, Port>();
  private readonly numbers = new Map<string, Port>();

  constructor(private readonly context: RuleContext) {}

  addGroupPorts(network: Network): void {
    for (const port of portsOf(network)) {
      if (this.hasFreeLabel(port)) {
        this.labels.set(port.Label, port);
        this.reserve(port, Boolean(port.IgnoreCollision));
      }
      // -1 maps the port to the same number inside.
      inRange(this.context, port, "To", -1, HIGHEST_PORT);
      if (port.IgnoreCollision === true && (known(network.Mode) || "host") !== "host") {
        this.context.report(port, "IgnoreCollision", {
          message: `\`ignore_collision\` needs host networking, but \`mode\` is ${valueOf(this.context, network, "Mode")}.`,
          help: 'Remove it, or use `mode = "host"`.',
        });
      }
    }
  }

  /** Tasks may share a label with each other, and Nomad looks at neither their `to` nor their `ignore_collision`. */
  addTaskPorts(network: Network): void {
    for (const port of portsOf(network)) if (this.hasFreeLabel(port)) this.reserve(port, false);
  }

  private hasFreeLabel(port: Port): boolean {
    const first = this.labels.get(port.Label);
    if (!first || isUnknown(port.Label)) return true;
    this.context.report(port, {
      message: `Another port already has the label ${quote(port.Label)}.`,
      related: [{ block: first, label: "the other port" }],
      help: "Rename or remove one of them.",
    });
    return false;
  }

  private reserve(port: Port, mayCollide: boolean): void {
    const { report } = this.context;
    const number = known(port.Value);
    if (
      !number ||
      (number > 0 && !inRange(this.context, port, "Value", 1, HIGHEST_PORT)) ||
      isUnknown(port.HostNetwork)
    )
      return;
    const key = `${number} ${port.HostNetwork || "default"}`;
    const first = this.numbers.get(key);
    if (!first) this.numbers.set(key, port);
    else if (!mayCollide) {
      report(port, "Value", {
        message: `The static port ${number} is already reserved.`,
        related: [{ block: first, field: "Value", label: "the other port" }],
        help: "Keep one of the two: a port covers both TCP and UDP.",
      });
    }
  }
}
