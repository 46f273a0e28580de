import type { Usage } from "../../src/analysis/environment/references.js";
import { byMistake, unresolvedReferences, type Unresolved } from "../../src/analysis/environment/unresolved.js";
import { missingPorts, relatedUses } from "../../src/analysis/missing-ports.js";
import { otherUses } from "../../src/analysis/uses.js";
import { defineRule, type Details } from "../api.js";

const GROUP = 'network {\n  port "http" {}\n}';

function effectIn(place: Usage): string {
  if (place === "config") return "the task will not start";
  return place === "template" ? "the template gets no value" : "it stays as literal text";
}

export default defineRule({
  id: "env/undefined-runtime-variable",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Every `NOMAD_…` and `node.…` name exists in the place where it is used.",
  explanation:
    "Nomad does not check run-time names. One that does not exist stays as literal text in `env` and in services, is " +
    "empty in a template, and fails the task in `config`.\n\n" +
    "- `NOMAD_PORT_<label>` and its kin exist for the group's own ports, `NOMAD_UPSTREAM_…` for its upstreams and " +
    "`NOMAD_META_<key>` for declared keys. Labels keep their case.\n" +
    "- In `NOMAD_PORT_`, `NOMAD_ADDR_`, `NOMAD_IP_`, `NOMAD_HOST_PORT_` and `NOMAD_META_` names, a dash becomes an " +
    "underscore only after `env` and `meta` are filled in. For a port `admin-ui`, those two blocks need " +
    "`${NOMAD_PORT_admin-ui}`, while `config`, services and templates need `NOMAD_PORT_admin_ui`.\n" +
    "- The services of a group see nothing that belongs to a task, such as `NOMAD_TASK_NAME` or its `env`.\n" +
    "- A node's fingerprints start with `attr.`, as in `${attr.unique.hostname}`.\n\n" +
    "Keys under `attr.` and `meta.` depend on the node and are not checked. A template may test for an optional name " +
    "with `if`, `with`, `or` or `envOrDefault`.",
  examples: {
    bad: { group: GROUP, driver: "exec", task: 'env {\n  PORT = "${NOMAD_PORT_HTTP}"\n}' },
    good: { group: GROUP, driver: "exec", task: 'env {\n  PORT = "${NOMAD_PORT_http}"\n}' },
  },
  check({ document, version, report }) {
    const undefinedNames = new Set(
      unresolvedReferences(document, version).filter(({ cause }) => cause === "nomad-name"),
    );
    if (undefinedNames.size === 0) return;
    const flag = ({ reference, reason, instead }: Unresolved, related: Details["related"]): void => {
      const { block, path, text, name, place } = reference;
      const advice = [reason, instead && `Did you mean \`${instead}\`?`].filter(Boolean).join(" ");
      report(block, path, {
        message: `\`${name}\` does not exist here, so ${effectIn(place)}.`,
        help: advice || "Nomad sets no such variable. Define it yourself, or write the value.",
        text,
        related,
      });
    };
    for (const port of missingPorts(document, version)) {
      if (port.first.unresolved) flag(port.first.unresolved, relatedUses(document, port));
      for (const { unresolved } of [port.first, ...port.others]) if (unresolved) undefinedNames.delete(unresolved);
    }
    for (const [first, ...others] of byMistake([...undefinedNames])) {
      const uses = others.map(({ reference }) => reference);
      flag(first, otherUses(document.source, uses, "also used here"));
    }
  },
});
