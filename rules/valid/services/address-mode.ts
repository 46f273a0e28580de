import { quote, type Check, type RuleContext, type Service, type Task } from "../../api.js";
import { oneOf, type Choice } from "../checks/index.js";

const ALLOC_MODES: readonly Choice[] = ["alloc", { value: "alloc_ipv6", since: "1.10.4" }];

/** The modes by level. A service can also have `auto`, and a check can have none. */
const MODES = {
  service: { group: ["auto", "host", ...ALLOC_MODES], task: ["auto", "host", "driver"] },
  check: { group: ["", "host", "driver", ...ALLOC_MODES], task: ["", "host", "driver"] },
};

/** Returns false once it has reported. */
export function checkAddressMode(
  context: RuleContext,
  block: Service | Check,
  kind: keyof typeof MODES,
  task: Task | undefined,
): boolean {
  const mode = block.AddressMode;
  const isMisplaced = task ? mode === "alloc" || mode === "alloc_ipv6" : mode === "driver" && kind === "service";
  if (!isMisplaced) return oneOf(context, block, "AddressMode", MODES[kind][task ? "task" : "group"]);
  const [here, there] = task ? ["task", "group"] : ["group", "task"];
  context.report(block, "AddressMode", {
    message: `A ${kind} in a ${here} cannot have the \`address_mode\` ${quote(mode as string)}.`,
    help: `Move the service to the ${there}, or use "host" or "${task ? "driver" : "alloc"}".`,
  });
  return false;
}
