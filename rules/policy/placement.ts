import { decidedAtRunTime } from "../../src/analysis/environment/interpolate.js";
import { isUnknown, known, plural, quote, type Job, type Maybe, type Region } from "../api.js";
import { at, definePolicy, type PolicyContext } from "./shared/define-policy.js";
import {
  ABOUT_LISTS,
  checkListed,
  checkSetting,
  choices,
  listOptions,
  listsOf,
  permitsValue,
  type ListOptions,
  type Lists,
} from "./shared/lists.js";
import { withGaps } from "./shared/placeholders.js";

type Options = ListOptions<"Datacenters" | "Regions" | "NodePools"> & { minDatacenters?: number };

export default definePolicy<Options>({
  id: "policy/placement",
  summary: "Jobs run only in the datacenters, regions and node pools that the team allows.",
  explanation:
    `${ABOUT_LISTS}\n\n` +
    "A job with no `datacenters` has `*`. A wildcard passes only if every datacenter that it could match does, and it " +
    "counts as one datacenter, since it may match no more. The node pool `all` reaches the nodes of every pool, so it " +
    "passes only where it is allowed by name or no pool is ruled out. A job with no `region` counts as `global`, and one " +
    "with no `node_pool` as `default`. Each region of a `multiregion` job is checked.",
  options: {
    ...listOptions("Datacenters", "datacenters"),
    minDatacenters: { type: "integer", minimum: 1, description: "The fewest datacenters that a job must name." },
    ...listOptions("Regions", "regions"),
    ...listOptions("NodePools", "node pools"),
  },
  examples: {
    options: { minDatacenters: 2, byNamespace: { "eu-*": { allowedDatacenters: ["fra*", "ams*"] } } },
    bad: { job: 'namespace   = "eu-shop"\ndatacenters = ["fra1", "nyc1"]' },
    good: { job: 'namespace   = "eu-shop"\ndatacenters = ["fra1", "ams1"]' },
  },
  check(context) {
    const { job, options } = context;
    const regions = listsOf(options, "Regions", "region");
    const datacenters = listsOf(options, "Datacenters", "datacenter");
    const pools = listsOf(options, "NodePools", "node pool");
    const parts = job.Multiregion?.Regions?.length ? job.Multiregion.Regions : [undefined];
    for (const region of parts) {
      if (region) checkListed(context, regions, at(region), region.Name);
      else checkSetting(context, regions, job, "Region");
      const holder = region?.Datacenters && known(region.Datacenters)?.length !== 0 ? region : job;
      if (datacenters) checkDatacenters(context, datacenters, holder);
      if (options.minDatacenters) checkNumber(context, options.minDatacenters, holder);
      if (pools) checkPool(context, pools, region?.NodePool ? region : job);
    }
  },
});

const ANY_NAME = decidedAtRunTime("*");

function checkDatacenters(context: PolicyContext, lists: Lists, holder: Job | Region): void {
  const { Datacenters: names = [] } = holder;
  if (isUnknown(names)) return checkListed(context, lists, at(holder, "Datacenters"), names);
  names.forEach((name, index) => {
    const place = at(holder, "Datacenters", index);
    if (isUnknown(name) || !name.includes("*")) return checkListed(context, lists, place, name);
    if (permitsValue(lists, withGaps(name, ANY_NAME, "*"))) return;
    const message = isWritten(context, holder)
      ? `${quote(name)} can match a datacenter that is not allowed.`
      : "This job sets no `datacenters`, so it may run in one that is not allowed.";
    context.report(place, { message, help: `Name the datacenters. ${choices(lists)}` });
  });
}

const isWritten = ({ source }: PolicyContext, holder: Job | Region): boolean =>
  source.origin(holder, "Datacenters") !== "default";

function checkNumber(context: PolicyContext, fewest: number, holder: Job | Region): void {
  const { Datacenters: names = [] } = holder;
  const place = at(holder, "Datacenters");
  if (isUnknown(names)) return fewest > 1 ? context.unverified(place, names) : undefined;
  const gaps = names.filter(isUnknown);
  const count = new Set<Maybe<string>>(names.filter((name) => !isUnknown(name))).size;
  if (Math.max(count, 1) >= fewest) return;
  if (gaps[0] && count + gaps.length >= fewest) return context.unverified(place, gaps[0]);
  const hasWildcard = names.some((name) => known(name)?.includes("*"));
  context.report(place, {
    message: `This job names ${isWritten(context, holder) ? plural(count + gaps.length, "datacenter") : "no datacenters"}, but the policy asks for at least ${fewest}.`,
    demand: "number",
    amount: -count,
    help: `List them in \`datacenters\`.${hasWildcard ? " A wildcard counts as one, since it may match no more." : ""}`,
  });
}

function checkPool(context: PolicyContext, lists: Lists, holder: Job | Region): void {
  if (holder.NodePool !== "all" || lists.allowed?.includes("all"))
    return checkSetting(context, lists, holder, "NodePool");
  if (permitsValue(lists, ANY_NAME)) return;
  const message = 'The node pool "all" includes the nodes of pools that are not allowed.';
  context.report(at(holder, "NodePool"), { message, help: choices(lists) });
}
