import { matchesAny } from "../../../src/analysis/patterns.js";
import { joinText, type Maybe, type Unknown } from "../../../src/hcl/values/unknown.js";
import { parseImage, readPartialImage, type ImageDriver, type ImagePart } from "../../../src/syntax/image.js";

/** An image from a registry. A part that it does not have is empty. */
export interface PulledImage {
  readonly registry: Maybe<string>;
  readonly repository: Maybe<string>;
  readonly tag: Maybe<string>;
  readonly digest: Maybe<string>;
}

const DOCKER_HUB = "docker.io";
const DOCKER_HUB_ALIASES = new Set(["index.docker.io", "registry-1.docker.io", "registry.hub.docker.com"]);

/** One spelling for each registry, so that another spelling is no way around a list. */
export function canonicalRegistry(registry: string): string {
  const host = registry.toLowerCase().replace(/\/$/, "").replace(/:443$/, "");
  return DOCKER_HUB_ALIASES.has(host) ? DOCKER_HUB : host;
}

function inLibrary(registry: string, repository: string): string {
  return registry === DOCKER_HUB && !repository.includes("/") ? `library/${repository}` : repository;
}

/** Undefined for an image that no registry is asked for, and for text that is no image. */
export function readImage(text: Maybe<string>, driver: ImageDriver): PulledImage | undefined {
  if (typeof text !== "string") return readPartly(text, driver);
  const result = parseImage(text, driver);
  if (!result.ok || result.image.kind === "local") return undefined;
  const { repository, digest = "", tag = digest ? "" : "latest" } = result.image;
  const registry = canonicalRegistry(result.image.registry);
  return { registry, repository: inLibrary(registry, repository), tag, digest };
}

function readPartly(text: Unknown, driver: ImageDriver): PulledImage | undefined {
  const image = readPartialImage(text.prefix, text.suffix, driver);
  if (image.kind === "local") return undefined;
  const gap = text.derived();
  const valueOf = (part: ImagePart): Maybe<string> =>
    part.state === "known" ? part.value : part.state === "absent" ? "" : gap;
  const registry = image.registry.state === "known" ? canonicalRegistry(image.registry.value) : undefined;
  const start = image.namePrefix.slice(image.namePrefix.indexOf("/") + 1);
  const mayBeInLibrary = registry === DOCKER_HUB && !start.includes("/");
  return {
    registry: registry ?? gap,
    repository:
      image.repository.state === "known"
        ? inLibrary(registry ?? "", image.repository.value)
        : joinText([mayBeInLibrary ? "" : start, gap]),
    tag: image.tag.state === "absent" && image.digest.state === "absent" ? "latest" : valueOf(image.tag),
    digest: valueOf(image.digest),
  };
}

type ImagePattern = Readonly<Record<keyof PulledImage, string>>;

const isHostPattern = (text: string): boolean => text === "*" || /^[^:]*\.|^localhost(?::|$)/.test(text);

/** The parts are matched one by one, since a `*` in the registry must not reach into the path. */
function readPattern(pattern: string): ImagePattern {
  const [tagged = "", digest = "*"] = pattern.split("@");
  const slash = tagged.indexOf("/");
  const first = slash < 0 ? tagged : tagged.slice(0, slash);
  const hasHost = isHostPattern(first) || (slash >= 0 && first.includes(":"));
  const [path = "", tag = "*"] = (hasHost ? tagged.slice(first.length + 1) : tagged).split(":");
  const registry = hasHost ? canonicalRegistry(first) : path === "*" ? "*" : DOCKER_HUB;
  return { registry, repository: path === "" || path === "*" ? "*" : inLibrary(registry, path), tag, digest };
}

const PARTS = ["registry", "repository", "tag", "digest"] as const;

/** Undefined when the known parts of the image do not decide it. */
export function matchesImage(patterns: readonly string[], image: PulledImage): boolean | undefined {
  const verdicts = patterns.map(readPattern).map((pattern) => {
    const parts = PARTS.map((part) => matchesAny([pattern[part]], image[part]));
    return parts.includes(false) ? false : parts.includes(undefined) ? undefined : true;
  });
  return verdicts.includes(true) ? true : verdicts.includes(undefined) ? undefined : false;
}
