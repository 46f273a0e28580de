import { Registry, serviceUses, type ServiceUses } from "../../src/analysis/project/services.js";
import { otherJob } from "../../src/engine/example.js";
import { groupBy } from "../../src/support/lists.js";
import { defineRule, quote } from "../api.js";

const lookUp = (name: string): string =>
  `template {\n  destination = "local/db"\n  data        = "{{ range nomadService \\"${name}\\" }}{{ .Address }}{{ end }}"\n}`;

const SHORTEST_NAME = 5;
const LONGEST_NAME = 63;
/** Words that are one letter from another on purpose. */
const KINDRED = /^(?:(?:http|ldap|imap|smtp|ftp|grpc|mqtt|amqp|redis)s?|m[sy]sql)$/;

export default defineRule<object, ServiceUses>({
  id: "service/misspelt-name",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A look-up or an upstream is not one typo from a service of the project.",
  explanation:
    "Asking for a service that nobody registers is no error: a template prints nothing, and an upstream refuses every " +
    "connection. A name that the project lacks may belong to another, so only one that is a single slip from a name " +
    "of the project is reported. Names that differ in a number or in a short part, as `db-a` and `db-b` do, are left " +
    "alone.\n\nThe rule needs the whole project: a folder, or `project` in the config.",
  examples: {
    files: otherJob({ group: 'service {\n  name     = "orders-db"\n  provider = "nomad"\n}' }),
    bad: { task: lookUp("ordres-db") },
    good: { task: lookUp("orders-db") },
  },
  reliesOn: "project",
  summarise: ({ job, document, run }) => (run.project === "whole" ? serviceUses(job, document.source) : undefined),
  checkSummaries({ jobs, report }) {
    const registry = new Registry(jobs);
    const { consul, nomad } = registry.names;
    let byStem: Map<string, { name: string }[]> | undefined;
    for (const job of jobs) {
      for (const use of job.summary.lookedUp) {
        const { name, provider = "consul", path, text } = use;
        if (name.length < SHORTEST_NAME || consul.has(name) || nomad.has(name) || registry.mayHave(use)) continue;
        byStem ??= groupBy(
          [...consul.keys(), ...nomad.keys()].flatMap((each) => stemsOf(each).map((stem) => ({ stem, name: each }))),
          ({ stem }) => stem,
        );
        const near = stemsOf(name).flatMap((stem) => byStem?.get(stem) ?? []);
        const meant = near.find((each) => registry.names[provider].has(each.name) && isSlip(name, each.name))?.name;
        const found = meant && registry.names[provider].get(meant);
        if (!found) continue;
        report(job, path, {
          message: `No job of the project registers ${quote(name)}, but one registers ${quote(meant)}.`,
          help: `Write \`${meant}\`, if that is the one.`,
          text,
          related: [{ job: found.job, path: found.use.path, label: "the service" }],
        });
      }
    }
  },
});

/** A name, and that name less each letter. Two names that are one slip apart share one of these. */
function stemsOf(name: string): string[] {
  return name.length > LONGEST_NAME
    ? []
    : [name, ...Array.from(name, (_, at) => name.slice(0, at) + name.slice(at + 1))];
}

function isSlip(written: string, meant: string): boolean {
  let [start, end] = [0, 0];
  const shorter = Math.min(written.length, meant.length);
  while (start < shorter && written[start] === meant[start]) start++;
  while (start + end < shorter && written.at(-1 - end) === meant.at(-1 - end)) end++;
  const [a = "", b = ""] = [written, meant].map((name) => name.slice(start, name.length - end));
  const isSwap = a.length === 2 && b === `${a[1]}${a[0]}`;
  if ((!isSwap && Math.max(a.length, b.length) > 1) || /\d/.test(a + b)) return false;
  if (/^[-_]*$/.test(a + b)) return true;
  const wordAt = (name: string): string =>
    name.slice(0, start).replace(/.*[-_]/, "") + name.slice(start).replace(/[-_].*/, "");
  const words = [wordAt(written), wordAt(meant)];
  return words.some((word) => word.length > 3) && !words.every((word) => KINDRED.test(word));
}
