import { defineRule, known, knownItems, quote } from "../api.js";
import { required } from "./checks/index.js";
import { checkDescription, specCheck } from "./specs/check-spec.js";

const CAPABILITIES = '\n\ncapabilities {\n  disabled_task_drivers = ["raw_exec"]\n}';

export default defineRule({
  id: "valid/namespace-spec",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A namespace specification is one that `nomad namespace apply` accepts.",
  explanation:
    "A name has up to 128 letters, digits and dashes, and a description up to 256 bytes. The blocks `node_pool_config`, " +
    "`vault` and `consul` take `allowed` or `denied`, but not both. Those three need Nomad Enterprise, which is not checked.",
  examples: { bad: `name = "team_shop"${CAPABILITIES}`, good: `name = "team-shop"${CAPABILITIES}` },
  checkSpec: specCheck("namespace", (context, namespace) => {
    const { report } = context;
    const name = known(namespace.Name);
    if (required(context, namespace, "Name") && name && !/^[A-Za-z\d-]{1,128}$/.test(name)) {
      report(namespace, "Name", {
        message: `${quote(name)} cannot be the name of a namespace.`,
        help: "Use up to 128 letters, digits and dashes.",
      });
    }
    checkDescription(context, namespace);
    for (const access of [
      namespace.NodePoolConfiguration,
      namespace.VaultConfiguration,
      namespace.ConsulConfiguration,
    ]) {
      if (!access || knownItems(access.Allowed).length === 0 || knownItems(access.Denied).length === 0) continue;
      report(access, "Denied", {
        message: "`allowed` and `denied` cannot be used together.",
        help: "Keep one of them.",
      });
    }
  }),
});
