import { interpolated } from "../../src/analysis/environment/interpolate.js";
import { claimsOf, clashes, runsForEver, type Claim, type Claims } from "../../src/analysis/project/claims.js";
import { servicesOf } from "../../src/analysis/project/services.js";
import { otherJob } from "../../src/engine/example.js";
import { defineRule, isUnknown, known, quote } from "../api.js";

interface Router extends Claim {
  readonly name: string;
  readonly rule: string;
}

const ROUTER_RULE = /^traefik\.(http|tcp)\.routers\.([^.=]+)\.rule\s*=(.*)$/is;

const service = (name: string, router: string): string =>
  `service {\n  name = "${name}"\n  tags = ["traefik.http.routers.${router}.rule=Host(\`${name}.example.com\`)"]\n}`;

export default defineRule<object, Claims<Router>>({
  id: "service/router-conflict",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "No two jobs give one Traefik router different rules.",
  explanation:
    "Traefik gathers the tags of all services of one provider. A router that is defined twice with different settings " +
    "is dropped, so both sites go down. That often follows from copying a job and keeping the router's name. Jobs " +
    "are compared if they have different IDs, and share a region, a namespace and a datacenter.",
  examples: {
    files: otherJob({ group: service("blog", "web") }),
    bad: { group: service("shop", "web") },
    good: { group: service("shop", "shop") },
  },
  reliesOn: "project",
  needs: "service",
  summarise({ job, document: { source } }) {
    const routers: Router[] = [];
    for (const { service, group, path } of runsForEver(job) ? servicesOf(job) : []) {
      const { Tags: tags, Provider: provider } = service;
      if (!Array.isArray(tags) || isUnknown(provider) || !known(group.Count) || tags.includes("traefik.enable=false"))
        continue;
      tags.forEach((tag, index) => {
        if (typeof tag !== "string" || !tag.includes(".rule") || source.uncertainty(service)) return;
        const [, protocol, name, rule] =
          ROUTER_RULE.exec(known(interpolated(source, service, ["Tags", index], tag)) ?? "") ?? [];
        if (name === undefined || rule === undefined) return;
        const key = `${known(job.Namespace)} ${provider} ${protocol} ${name}`;
        routers.push({ key, path: [...path, "Tags", index], name, rule: rule.trim() });
      });
    }
    return claimsOf(job, routers);
  },
  checkSummaries({ jobs, report }) {
    for (const [own, other] of clashes(jobs, (a, b) => a.claim.rule !== b.claim.rule)) {
      report(own.job, own.claim.path, {
        message: `The job ${quote(other.job.summary.id)} gives the router ${quote(own.claim.name)} another rule, so Traefik drops it for both.`,
        help: "Give each job's router its own name.",
        related: [{ job: other.job, path: other.claim.path, label: "the other rule" }],
      });
    }
  },
});
