import { defineRule, isUnknown, quote } from "../api.js";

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
  reliesOn: "project",
  summarise({ job: { ID: id, Namespace: namespace, Region: region }, document: { renderer, renderedBy } }) {
    if (!id || isUnknown(id) || isUnknown(namespace) || isUnknown(region)) return undefined;
    const rootModule = renderer === "terraform" ? renderedBy?.location.file.path.replace(/[^/]*$/, "") : undefined;
    return { id, namespace, region, rootModule };
  },
  checkSummaries({ jobs, report }) {
    const firsts = new Map<string, (typeof jobs)[number]>();
    for (const job of jobs) {
      const { id, namespace, region } = job.summary;
      const key = JSON.stringify([region, namespace, id]);
      const first = firsts.get(key);
      if (!first) firsts.set(key, job);
      // Root modules that share a job file are there to deploy it to different clusters.
      else if (first.file !== job.file || first.summary.rootModule === job.summary.rootModule)
        report(job, ["ID"], {
          message: `${first.file} also deploys the job ${quote(id)} to the namespace ${quote(namespace)}, so each replaces the other.`,
          help: "Give one of them another ID or namespace. If they are for different clusters, list them under separate `environments` in the config.",
          related: [{ job: first, path: ["ID"], label: "the other job" }],
        });
    }
  },
});
