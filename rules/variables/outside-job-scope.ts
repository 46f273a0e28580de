import { matchesAny } from "../../src/analysis/patterns.js";
import { variableReads, whyImpossible } from "../../src/analysis/templates/variable-paths.js";
import { defineRule, GAP, known, quote, textWithGaps, type Job, type PlacedTask } from "../api.js";

/** The four paths that a task's identity may read, with `*` for what is not known of a name. */
function ownPaths(job: Job, { group, task }: PlacedTask): string[] {
  const names = [job.ParentID || job.ID, group.Name, task.Name].map((name) => textWithGaps(name).replaceAll(GAP, "*"));
  return [0, 1, 2, 3].map((depth) => ["nomad/jobs", ...names.slice(0, depth)].join("/"));
}

export default defineRule<{ granted: string[] }>({
  id: "variables/outside-job-scope",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "Templates read only the Nomad variables that their task is allowed to read.",
  explanation:
    "With ACLs on, a task may read exactly four paths in its own namespace: `nomad/jobs`, `nomad/jobs/<job ID>`, " +
    "`nomad/jobs/<job ID>/<group>` and `nomad/jobs/<job ID>/<group>/<task>`. Deeper paths and those of other tasks " +
    "are refused, and the task never starts, unless an ACL policy is attached to the job.\n\n" +
    "List the paths that such policies open under `granted`. On a cluster without ACLs, turn this rule off.",
  options: {
    granted: {
      type: "array",
      items: { type: "string" },
      default: [],
      description: "Paths that an ACL policy lets the jobs read. `*` and `?` are wildcards.",
    },
  },
  examples: {
    bad: {
      task: `
        template {
          destination = "secrets/app.conf"

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop/database" }}
            password = {{ .password }}
            {{ end }}
          EOT
        }`,
    },
    good: {
      task: `
        template {
          destination = "secrets/app.conf"

          data = <<-EOT
            {{ with nomadVar "nomad/jobs/shop/web" }}
            password = {{ .password }}
            {{ end }}
          EOT
        }`,
    },
  },
  needs: "template",
  check({ job, tasks, options, source, report }) {
    // One that the job does not write can be chosen when it is submitted.
    const isForeign = (namespace: string | undefined): boolean =>
      Boolean(namespace && !namespace.includes(GAP) && namespace !== (known(job.Namespace) ?? namespace)) &&
      source.origin(job, "Namespace") !== "default";
    for (const placed of tasks) {
      for (const template of placed.task.Templates ?? []) {
        const reported = new Set<string>();
        for (const read of variableReads(template)) {
          const { path, namespace, isPrefix, span } = read;
          if (isPrefix || !path || path.includes(GAP) || reported.has(path)) continue;
          if (whyImpossible(read) || matchesAny(options.granted, path)) continue;
          const inOtherNamespace = isForeign(namespace);
          if (!inOtherNamespace && matchesAny(ownPaths(job, placed), path)) continue;
          reported.add(path);
          report(template, "EmbeddedTmpl", {
            message: `With ACLs on, this task may not read ${quote(path)}${inOtherNamespace ? " in another namespace" : ""} unless a policy grants it.`,
            help: "Use `nomad/jobs/<job ID>[/<group>[/<task>]]`, or attach an ACL policy to the job and list the path in the option `granted`.",
            text: span,
          });
        }
      }
    }
  },
});
