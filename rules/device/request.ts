import { deviceTestFault, intendedDeviceName } from "../../src/analysis/placement/devices.js";
import { holdsForgottenPrefix, isRefusedAttribute } from "../../src/analysis/placement/targets.js";
import { defineRule, known, quote, type Constraint, type Device, type RuleContext } from "../api.js";

const withMemory = (value: string): string => `
  resources {
    device "nvidia/gpu" {
      constraint {
        attribute = "\${device.attr.memory}"
        operator  = ">="
        value     = "${value}"
      }
    }
  }`;

export default defineRule({
  id: "device/request",
  category: "broken",
  evidence: "source",
  level: "error",
  summary: "A `device` block asks for something that a device can be.",
  explanation:
    "The label is `type`, `vendor/type` or `vendor/type/model`, and case matters. Inside the block, constraints and " +
    "affinities see only `device.ids`, `device.vendor`, `device.type`, `device.model` and `device.attr.…`.\n\n" +
    "An attribute with a unit compares only with a value in a unit of the same kind, such as `GiB` or `MB` for " +
    "memory. The rule knows the attributes of NVIDIA's plugin; other plugins choose their own.",
  examples: { bad: { task: withMemory("8192") }, good: { task: withMemory("8192 MiB") } },
  needs: "device",
  check(context) {
    for (const { task } of context.tasks)
      for (const device of task.Resources.Devices ?? []) checkDevice(context, device);
  },
});

function checkDevice({ version, document, report }: RuleContext, device: Device): void {
  const name = known(device.Name) ?? "";
  const meant = intendedDeviceName(name);
  if (meant !== undefined) {
    report(device, {
      message: `Nomad reads ${quote(name)} as \`${["type", "vendor/type"][name.split("/").length - 1] ?? "vendor/type/model"}\`, so it matches no device.`,
      help: `Write ${quote(meant)}.`,
    });
  }
  const checkTest = (test: Constraint, kind: string): void => {
    const fault = deviceTestFault(test, device);
    if (!fault || holdsForgottenPrefix(known(test[fault.key]) ?? "", document)) return;
    report(test, fault.key, { message: `${fault.cause}, so this ${kind} cannot select a device.`, help: fault.help });
  };
  for (const test of device.Constraints ?? [])
    if (!isRefusedAttribute(test.LTarget, version)) checkTest(test, "constraint");
  for (const test of device.Affinities ?? []) checkTest(test, "affinity");
}
