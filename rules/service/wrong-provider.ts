import { Registry, serviceUses, type ServiceUses } from "../../src/analysis/project/services.js";
import { otherJob } from "../../src/engine/example.js";
import { defineRule, quote } from "../api.js";

const lookUp = (call: string): string =>
  `template {\n  destination = "local/db"\n  data        = "{{ range ${call} \\"orders-db\\" }}{{ .Address }}{{ end }}"\n}`;

const NAMES = { consul: "Consul", nomad: "Nomad" } as const;
/** Consul has these without any job. */
const BUILT_IN = new Set(["consul", "nomad", "nomad-client", "vault"]);

export default defineRule<object, ServiceUses>({
  id: "service/wrong-provider",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A service is looked up where the project registers it.",
  explanation:
    "Consul and Nomad each keep their own services. `service`, `connect` and an upstream ask Consul, and `nomadService` " +
    "asks Nomad. A look-up in the wrong one finds nothing, and the task starts without the address.\n\n" +
    "The rule needs the whole project: a folder, or `project` in the config. It is silent if any job may register the " +
    "name in the place that is asked, and on a look-up under an `if`.",
  examples: {
    files: otherJob({ group: 'service {\n  name     = "orders-db"\n  provider = "nomad"\n}' }),
    bad: { task: lookUp("service") },
    good: { task: lookUp("nomadService") },
  },
  reliesOn: "project",
  summarise: ({ job, document, run }) => (run.project === "whole" ? serviceUses(job, document.source) : undefined),
  checkSummaries({ jobs, report }) {
    const registry = new Registry(jobs);
    for (const job of jobs) {
      for (const use of job.summary.lookedUp) {
        const { name, provider = "consul", path, text } = use;
        const other = provider === "consul" ? "nomad" : "consul";
        const found = registry.names[other].get(name);
        if (!found || registry.mayHave(use) || (provider === "consul" && BUILT_IN.has(name))) continue;
        const call = text ? `Use \`${other === "nomad" ? "nomadService" : "service"}\` here, or set` : "Set";
        report(job, path, {
          message: `This looks for ${quote(name)} in ${NAMES[provider]}, but the project registers it only with ${NAMES[other]}.`,
          help: `${call} \`provider = "${provider}"\` in that service.`,
          text,
          related: [{ job: found.job, path: found.use.path, label: "the service" }],
        });
      }
    }
  },
});
