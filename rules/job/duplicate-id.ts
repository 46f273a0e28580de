import { defineRule, isUnknown, quote } from "../api.js";

/** The path of the first file that deploys each job. Only these two strings outlive a file. */
const newFirstFiles = (): Map<string, string> => new Map();

export default defineRule({
  id: "job/duplicate-id",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "No two files deploy the same job to one namespace.",
  explanation:
    "Nomad knows a job by its region, namespace and ID, so running the second file replaces the job of the first. That " +
    "often follows from copying a file and keeping its label. Files are compared within each of the config's " +
    "`environments`, and a job whose ID, namespace or region is unknown is left alone.",
  examples: {
    files: {
      "cart.nomad.hcl":
        'job "cart" {\n  group "cart" {\n    task "cart" {\n      driver = "docker"\n\n      config {\n        image = "acme/cart:2.0.1"\n      }\n    }\n  }\n}\n',
    },
    bad: { job: 'id = "cart"' },
    good: { job: 'id = "shop"' },
  },
  check({ job, run, document: { file }, report }) {
    const { ID: id, Namespace: namespace, Region: region } = job;
    if (!id || isUnknown(id) || isUnknown(namespace) || isUnknown(region)) return;
    const firstFiles = run.once(newFirstFiles, newFirstFiles);
    // A new string, since a slice would keep the whole file's text alive.
    const key = JSON.stringify([run.environment, region, namespace, id]);
    const first = firstFiles.get(key);
    if (first === undefined) firstFiles.set(key, file.path);
    if (first === undefined || first === file.path) return;
    report(job, "ID", {
      message: `${first} also deploys the job ${quote(id)} to the namespace ${quote(namespace)}, so each replaces the other.`,
      help: "Give one of them another ID or namespace. If they are for different clusters, list them under separate `environments` in the config.",
    });
  },
});
