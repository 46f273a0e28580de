import { testRule } from "../../support/lint.js";
import { block, image, UNSET } from "../../support/parts.js";

const plugin = (type: string, ...config: string[]) => ({
  config: image(...config),
  task: block("csi_plugin", 'id = "a"', `type = "${type}"`),
});

testRule("volume/unprivileged-plugin", {
  reports: { "a monolith": { ...plugin("monolith", "privileged = false"), at: "type" } },
  accepts: {
    "a controller": plugin("controller"),
    "an unknown flag": { top: UNSET, ...plugin("node", "privileged = var.x") },
    "capabilities of its own": plugin("node", 'cap_add = ["sys_admin"]'),
  },
});
