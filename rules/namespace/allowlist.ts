import { matchesAny } from "../../src/analysis/patterns.js";
import { codeList, defineRule, didYouMean, isUnknown, quote } from "../api.js";

const PATTERNS = { type: "array", items: { type: "string" } } as const;

export default defineRule<{ allowed?: string[]; denied?: string[]; requireExplicit: boolean }>({
  id: "namespace/allowlist",
  category: "policy",
  level: "error",
  needsOptions: true,
  summary: "Jobs are deployed only to the namespaces that the team allows.",
  explanation:
    "A job that names no namespace goes to `default`, or to the one that `--namespace` gives. Patterns may use `*` and `?`, " +
    "and `denied` wins over `allowed`.",
  options: {
    allowed: { ...PATTERNS, description: "The only namespaces that jobs may use." },
    denied: { ...PATTERNS, description: "Namespaces that jobs may not use." },
    requireExplicit: { type: "boolean", default: false, description: "Every job must name its namespace itself." },
  },
  examples: {
    options: { allowed: ["staging", "prod", "team-*"] },
    bad: { job: 'namespace = "prd"' },
    good: { job: 'namespace = "prod"' },
  },
  check({ job, options: { allowed, denied = [], requireExplicit }, source, report, unverified }) {
    const namespace = job.Namespace;
    const written = source.origin(job, "Namespace") === "written";
    const choices = allowed?.length ? `The allowed namespaces are ${codeList(allowed, "and")}.` : undefined;
    if (requireExplicit && !written) {
      return report(job, {
        message: "This job does not name its namespace.",
        help: `Set \`namespace\`. ${choices ?? ""}`.trim(),
      });
    }
    const isDenied = matchesAny(denied, namespace);
    const isAllowed = allowed ? matchesAny(allowed, namespace) : true;
    if (isDenied === true || isAllowed === false) {
      const which = isUnknown(namespace) ? "This namespace" : `The namespace ${quote(namespace)}`;
      const message = written
        ? `${which} is not allowed.`
        : `This job names no namespace, so it goes to ${quote(String(namespace))}, which is not allowed.`;
      const slip = isDenied || isUnknown(namespace) ? undefined : didYouMean(namespace, allowed ?? []);
      report(job, "Namespace", { message, help: slip ?? choices ?? `Use a namespace other than ${codeList(denied)}.` });
    } else if (isUnknown(namespace) && (isDenied === undefined || isAllowed === undefined)) {
      unverified(job, "Namespace", namespace);
    }
  },
});
