import { known } from "../../hcl/values/unknown.js";
import type { Constraint, Device } from "../../jobspec/model/index.js";
import { closest } from "../../support/suggest.js";
import { quote } from "../../support/words.js";
import { isEquality, isInequality, isOrdering } from "./operators.js";
import { isReference, type TargetFault } from "./targets.js";

export interface DeviceFault extends TargetFault {
  readonly key: "LTarget" | "RTarget";
}

interface Quantity {
  readonly units: RegExp;
  readonly example: string;
}

const BYTES: Quantity = { units: /^(?:[KMGTPE]i?B|kB)$/, example: "MiB" };
const RATE: Quantity = { units: /^(?:[KMGTPE]i?B|kB)\/s$/, example: "MB/s" };
const FREQUENCY: Quantity = { units: /^[MG]Hz$/, example: "MHz" };
const POWER: Quantity = { units: /^[mkMG]?W$/, example: "W" };

/** The attributes that NVIDIA's plugin gives with a unit. */
const NVIDIA_QUANTITIES: Readonly<Record<string, Quantity>> = {
  "${device.attr.memory}": BYTES,
  "${device.attr.bar1}": BYTES,
  "${device.attr.pci_bandwidth}": RATE,
  "${device.attr.cores_clock}": FREQUENCY,
  "${device.attr.memory_clock}": FREQUENCY,
  "${device.attr.power}": POWER,
};

const DEVICE_FIELDS = ["device.ids", "device.model", "device.vendor", "device.type"];
const AMOUNT = /^(\d+(?:\.\d+)?) *([A-Za-z/]*)$/;

/** The name that a wrong one most likely stands for. Plugins choose their own, so few are sure to be wrong. */
export function intendedDeviceName(name: string): string | undefined {
  const [first = "", second, ...model] = name.split("/");
  const [vendor, type] = [first.toLowerCase(), second?.toLowerCase()];
  let meant = name;
  if (/^nvidia(?:\.com|[-_:. ]gpu)?$/.test(vendor)) {
    const isModel = second !== undefined && /\d/.test(second) && model.length === 0;
    if (type === undefined || /^gpus?$/.test(type)) meant = ["nvidia", "gpu", ...model].join("/");
    else if (isModel) meant = `nvidia/gpu/${second}`;
  } else if (vendor === "gpu" && second) {
    meant = /^(?:nvidia|amd|intel)$/.test(type ?? "") ? [type, "gpu", ...model].join("/") : `<vendor>/gpu/${second}`;
  }
  // Nomad takes all after the second slash for the model. Only one that is named in words may hold a slash itself.
  if (model.length > 1 && !name.includes(" ")) meant = meant.split("/", 3).join("/");
  return meant === name ? undefined : meant;
}

/** Why a constraint or affinity of a device cannot test what it is meant to. */
export function deviceTestFault(test: Constraint, device: Device): DeviceFault | undefined {
  for (const key of ["LTarget", "RTarget"] as const) {
    const target = test[key];
    if (!isReference(target) || target.startsWith("${device.attr.") || DEVICE_FIELDS.includes(target.slice(2, -1)))
      continue;
    return { key, cause: `A device has no \`${target}\``, help: adviceOn(target.slice(2, -1)) };
  }
  const attribute = known(test.LTarget);
  if (attribute?.startsWith("device.") && !isReference(test.RTarget)) {
    const cause = `Without \`\${ }\`, \`${attribute}\` is plain text and not a property of the device`;
    return { key: "LTarget", cause, help: adviceOn(attribute) };
  }
  return unitFault(test, device);
}

function adviceOn(name: string): string {
  if (/^(?:node|attr|meta)\./.test(name)) return "Test the node in a block outside `device`.";
  if (DEVICE_FIELDS.includes(name) || name.startsWith("device.attr.")) return `Write "\${${name}}".`;
  const meant =
    closest(name, DEVICE_FIELDS) ?? /^device\.(?:\w+\.)?(\w+)$/.exec(name)?.[1]?.replace(/^/, "device.attr.");
  return meant
    ? `Did you mean \`\${${meant}}\`?`
    : "Use `${device.attr.…}`, `${device.model}`, `${device.vendor}`, `${device.type}` or `${device.ids}`.";
}

function unitFault({ LTarget, Operand, RTarget }: Constraint, device: Device): DeviceFault | undefined {
  if (!isOrdering(Operand) && !isEquality(Operand) && !isInequality(Operand)) return undefined;
  const [key, target, value] = isReference(LTarget)
    ? (["RTarget", LTarget, known(RTarget)] as const)
    : (["LTarget", RTarget, known(LTarget)] as const);
  const quantity = isReference(target) ? NVIDIA_QUANTITIES[target] : undefined;
  const [, amount, unit = ""] = AMOUNT.exec(value ?? "") ?? [];
  if (!quantity || amount === undefined || quantity.units.test(unit)) return undefined;
  // Another vendor's GPU may give a bare number, but no plugin can add a unit.
  if (!isNvidia(device) && !(unit !== "" && device.Name === "gpu" && quantity === BYTES)) return undefined;
  return {
    key,
    cause: `\`${target}\` cannot be compared with ${unit ? `an amount in ${quote(unit)}` : "a number that has no unit"}`,
    help: `Give a unit such as \`${quantity.example}\`; case matters.`,
  };
}

function isNvidia({ Name: name, Constraints = [] }: Device): boolean {
  return (
    /^nvidia\/gpu(?:\/|$)/.test(known(name) ?? "") ||
    Constraints.some(
      (test) => test.LTarget === "${device.vendor}" && isEquality(test.Operand) && test.RTarget === "nvidia",
    )
  );
}
