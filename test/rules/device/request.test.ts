import { testRule } from "../../support/lint.js";
import { comparing } from "../../support/placement.js";

const device = (name: string, body = "") => ({ task: `resources {\ndevice "${name}" {\n${body}}\n}` });
const memory = (value: string) => comparing("${device.attr.memory}", ">=", value);

testRule("device/request", {
  reports: {
    "a vendor alone": { ...device("nvidia"), at: "device", says: '"nvidia/gpu"' },
    "a reversed name": { ...device("gpu/nvidia"), at: "device", says: '"nvidia/gpu"' },
    "a model without a type": { ...device("nvidia/Tesla T4"), at: "device", says: "nvidia/gpu/Tesla T4" },
    "a fourth part": { ...device("acme/fpga/x1/0"), at: "device", says: '"acme/fpga/x1"' },
    "an unknown unit": { ...device("gpu", memory("8Gi")), at: "value" },
    "a unit of another kind": { ...device("nvidia/gpu/T4", memory("8 GHz")), at: "value" },
    "an affinity without a unit": {
      ...device("nvidia/gpu", comparing("${device.attr.power}", "<", "70", "affinity")),
      at: "value",
    },
    "an attribute without attr": {
      ...device("gpu", comparing("${device.memory}", ">", "1 GB")),
      at: "attribute",
      says: "device.attr.memory",
    },
    "a node's attribute": { ...device("gpu", comparing("${attr.kernel.name}", "=", "linux")), at: "attribute" },
    "a literal attribute": { ...device("gpu", comparing("device.model", "=", "T4")), at: "attribute" },
  },
  accepts: {
    "a unit without a space": device("nvidia/gpu", memory("1.5GiB")),
    "another plugin's number": device("acme/fpga", memory("8192")),
    "a unitless attribute": device("nvidia/gpu", comparing("${device.attr.driver_version}", ">=", "535")),
    "a model with a slash in its name": device("intel/gpu/HD Graphics 510/520"),
    "a USB device": device("1cf1/usb/0030"),
  },
});
