import { decidedAtRunTime } from "../../src/analysis/environment/interpolate.js";
import { matchesAny } from "../../src/analysis/patterns.js";
import { isUnknown, textWithGaps, type Maybe } from "../api.js";
import { at, definePolicy, type Site, type PolicyContext } from "./shared/define-policy.js";
import { canonicalRegistry, matchesImage, readImage, type PulledImage } from "./shared/image-patterns.js";
import {
  ABOUT_LISTS,
  choices,
  listOptions,
  listsOf,
  permits,
  show,
  type ListOptions,
  type Lists,
} from "./shared/lists.js";
import { configText, configValue, runsContainers, workloadsOf, type Workload } from "./shared/workloads.js";

type Options = ListOptions<"" | "Registries"> & { requireDigest?: boolean };

/** The node's own choice of Envoy, which is also what a `sidecar_task` with no image runs. */
const NODE_ENVOY = /^\$\{meta\.connect\.(?:sidecar|gateway)_image\}$/;

export default definePolicy<Options>({
  id: "policy/images",
  summary: "Containers run only the images that the team allows.",
  explanation:
    `${ABOUT_LISTS} An image must pass both the registry lists and the image lists.\n\n` +
    "Write images as in a job: `redis` is `docker.io/library/redis`, and `ghcr.io/acme/*` covers every image below that " +
    "path. An entry with no tag covers all tags; `*:latest` covers that tag of any image. A `*` in the registry never " +
    "reaches into the path.\n\n" +
    "The rule covers the docker, podman and containerd drivers, and an image in a `sidecar_task`. An image that is loaded " +
    "from a file or named by its ID is on no list of allowed ones. Podman must be told the registry, since it otherwise " +
    "tries those that its host lists.",
  options: {
    ...listOptions("Registries", "registries"),
    ...listOptions("", "images"),
    requireDigest: { type: "boolean", description: "Every image must be pinned with `@sha256:…`." },
  },
  examples: {
    options: { allowedRegistries: ["registry.acme.example"] },
    bad: { config: 'image = "acme/app:1.4.2"' },
    good: { config: 'image = "registry.acme.example/app:1.4.2"' },
  },
  check(context) {
    for (const workload of context.job.TaskGroups.flatMap((group) => workloadsOf(group, context.version))) {
      if (isUnknown(workload.driver) || runsContainers(workload.driver)) checkWorkload(context, workload);
    }
  },
});

function checkWorkload(context: PolicyContext<Options>, workload: Workload): void {
  const { options, report, unverified } = context;
  const text = configText(context, workload, "image");
  if (text === undefined || (workload.injected && NODE_ENVOY.test(String(configValue(workload, "image"))))) return;
  const place = at(workload.block, "Config", "image");
  const isPodman = workload.driver === "podman";
  const archive = isUnknown(workload.written?.Config) ? undefined : configText(context, workload, "load");
  const image = archive ? undefined : readImage(text, isPodman ? "podman" : "docker");
  if (!image) {
    if (!options.allowed && !options.allowedRegistries && !options.requireDigest) return;
    return report(archive ? at(workload.block, "Config", "load") : place, {
      message: `The image ${show(text)} is not pulled from a registry, so the policy cannot vouch for it.`,
      demand: "pulled",
      help: "Push it to a registry, and name it as `registry/name:tag`.",
    });
  }
  checkLists(
    context,
    place,
    text,
    isPodman && isShortName(text, image) ? { ...image, registry: PODMAN_SEARCH } : image,
  );
  if (!options.requireDigest || textWithGaps(text).includes("@")) return;
  if (isUnknown(image.digest)) return unverified(place, image.digest);
  report(place, {
    message: `The image ${show(text)} has no digest, so what it runs can change.`,
    demand: "digest",
    help: "Add `@sha256:…` after the tag.",
  });
}

const PODMAN_SEARCH = decidedAtRunTime("the registry");

function isShortName(text: Maybe<string>, { registry }: PulledImage): boolean {
  return registry === "docker.io" && !/^(?:docker:\/\/)?[^/]*\.[^/]*\//.test(textWithGaps(text));
}

function checkLists(context: PolicyContext<Options>, place: Site, text: Maybe<string>, image: PulledImage): void {
  const { registry } = image;
  const isSearched = registry === PODMAN_SEARCH;
  const passes = (
    lists: Lists | undefined,
    matches: (patterns: readonly string[]) => boolean | undefined,
    refusal: () => string,
  ): boolean => {
    const verdict = !lists || permits(lists, matches);
    if (!lists || verdict) return true;
    if (verdict === false) context.report(place, { message: refusal(), help: choices(lists), demand: lists.noun });
    else if (isSearched) {
      const message = `The image ${show(text)} names no registry, so Podman may pull it from one that is not allowed.`;
      context.report(place, { message, help: `Write the registry before the name. ${choices(lists)}` });
    } else if (isUnknown(text)) context.unverified(place, text);
    return verdict === undefined && !isSearched;
  };
  const mayBeFromRegistry = passes(
    listsOf(context.options, "Registries", "registry"),
    (patterns) => matchesAny(patterns.map(canonicalRegistry), registry),
    () => `The image ${show(text)} comes from the registry ${show(registry)}, which is not allowed.`,
  );
  if (!mayBeFromRegistry) return;
  passes(
    listsOf(context.options, "", "image"),
    (patterns) => matchesImage(patterns, image),
    () => `The image ${show(text)} is not allowed.`,
  );
}
