import { memoiseText } from "../support/memo.js";
import { quote } from "../support/words.js";
import { refuse, type Refusal } from "./problem.js";

export type ImageDriver = "docker" | "podman";

export interface RegistryImage {
  readonly kind: "registry";
  /** In lower case, with its port. `docker.io` if none is written. */
  readonly registry: string;
  /** If not, Podman tries the registries that its host lists, which need not include Docker Hub. */
  readonly namesRegistry: boolean;
  /** Docker Hub's own images start with `library/`. */
  readonly repository: string;
  /** As written: with neither tag nor digest, `latest` is pulled. */
  readonly tag: string | undefined;
  readonly digest: string | undefined;
}

/** An image that no registry is asked for: an image ID, or one of Podman's transports such as `oci-archive:`. */
export interface LocalImage {
  readonly kind: "local";
}

export type ImageResult = { readonly ok: true; readonly image: RegistryImage | LocalImage } | Refusal;

/** `present` means that there is one, but its text is not known. */
export type ImagePart =
  { readonly state: "known"; readonly value: string } | { readonly state: "present" | "absent" | "unknown" };

export interface PartialImage {
  readonly kind: "partial";
  readonly registry: ImagePart;
  readonly repository: ImagePart;
  /** How `registry/repository` is sure to start. May be empty. */
  readonly namePrefix: string;
  readonly tag: ImagePart;
  readonly digest: ImagePart;
}

const DOCKER_HUB = "docker.io";
const LONGEST_REPOSITORY = 255;
const IMAGE_ID = /^(?:sha256:)?[\da-f]{64}$/;
const LOCAL_TRANSPORT = /^(?:oci-archive|docker-archive|docker-daemon|containers-storage|oci|dir):/;
const HOST_LABEL = /^(?!-)[A-Za-z\d-]+(?<!-)$/;
const PATH = /^[a-z\d]+(?:(?:[./]|__?|-+)[a-z\d]+)*$/;
const TAG = /^\w[\w.-]{0,127}$/;
const DIGEST = /^(?:sha256:[\da-f]{64}|sha384:[\da-f]{96}|sha512:[\da-f]{128})$/;

function withoutScheme(text: string, driver: ImageDriver): string {
  const scheme = driver === "docker" ? "https://" : "docker://";
  return text.startsWith(scheme) ? text.slice(scheme.length) : text;
}

/** Splits `name:tag@digest`, or a piece of one. A colon before the last slash belongs to a port. */
function split(text: string): { name: string; tag: string | undefined; digest: string | undefined } {
  const at = text.indexOf("@");
  const tagged = at < 0 ? text : text.slice(0, at);
  const colon = tagged.indexOf(":", tagged.lastIndexOf("/") + 1);
  return {
    name: colon < 0 ? tagged : tagged.slice(0, colon),
    tag: colon < 0 ? undefined : tagged.slice(colon + 1),
    digest: at < 0 ? undefined : text.slice(at + 1),
  };
}

const looksLikeHost = (component: string): boolean => component === "localhost" || /[.:A-Z]/.test(component);

function locate(name: string): { host: string | undefined; path: string; registry: string; repository: string } {
  const slash = name.indexOf("/");
  const host = slash > 0 && looksLikeHost(name.slice(0, slash)) ? name.slice(0, slash) : undefined;
  const path = host === undefined ? name : name.slice(slash + 1);
  const registry = host === undefined || host === "index.docker.io" ? DOCKER_HUB : host.toLowerCase();
  return {
    host,
    path,
    registry,
    repository: registry === DOCKER_HUB && !path.includes("/") ? `library/${path}` : path,
  };
}

const isHost = memoiseText((host): boolean => {
  const name = host.replace(/:\d+$/, "");
  return /^\[[\dA-Fa-f:]+\]$/.test(name) || name.split(".").every((label) => HOST_LABEL.test(label));
});

function pathFault(path: string): string | undefined {
  if (path === "") return "The image has no name.";
  if (path.length > LONGEST_REPOSITORY) return `An image name can have at most ${LONGEST_REPOSITORY} characters.`;
  if (PATH.test(path)) return undefined;
  return /[A-Z]/.test(path)
    ? `The image name ${quote(path)} must be in lower case.`
    : `The image name ${quote(path)} must be letters and digits joined by \`/\`, \`.\`, \`_\` or \`-\`.`;
}

/** Reads the `image` of a task, filling in Docker Hub's defaults. */
export function parseImage(text: string, driver: ImageDriver = "docker"): ImageResult {
  if (IMAGE_ID.test(text) || (driver === "podman" && LOCAL_TRANSPORT.test(text))) {
    return { ok: true, image: { kind: "local" } };
  }
  const reference = withoutScheme(text, driver);
  const start = text.length - reference.length;
  const scheme = /^[a-z]+:\/\//.exec(reference)?.[0];
  if (scheme) return refuse(`An image cannot start with \`${scheme}\`.`, { start, end: start + scheme.length });

  const { name, tag, digest } = split(reference);
  const { host, path, registry, repository } = locate(name);
  const nameEnd = start + name.length;
  if (digest !== undefined && !DIGEST.test(digest)) {
    const span = { start: text.length - digest.length - 1, end: text.length };
    return refuse("What follows `@` must be a digest, such as `sha256:` and 64 hexadecimal digits.", span);
  }
  if (host !== undefined && !isHost(host)) {
    return refuse(`The registry ${quote(host)} is not a host name.`, { start, end: start + host.length });
  }
  const fault = pathFault(path);
  if (fault) return refuse(fault, { start: nameEnd - path.length, end: nameEnd });
  if (tag !== undefined && !TAG.test(tag)) {
    const rule = "1 to 128 letters, digits, `_`, `.` or `-`, and start with neither of the last two";
    return refuse(`The tag ${quote(tag)} must be ${rule}.`, { start: nameEnd, end: nameEnd + 1 + tag.length });
  }
  const namesRegistry = host !== undefined;
  return { ok: true, image: { kind: "registry", registry, namesRegistry, repository, tag, digest } };
}

const known = (value: string | undefined): ImagePart =>
  value === undefined ? { state: "absent" } : { state: "known", value };

function partsFromPrefix(prefix: string, suffix: string): Omit<PartialImage, "kind"> {
  const { name, tag, digest } = split(prefix);
  const { path, registry, repository } = locate(name);
  // In `redis:…` a tag follows, but in `registry.example:…` it may be a port.
  const mayBePort = !name.includes("/") && (looksLikeHost(name) || suffix.includes("/"));
  if (digest !== undefined || (tag !== undefined && !mayBePort)) {
    return {
      registry: known(registry),
      repository: known(repository),
      namePrefix: `${registry}/${repository}`,
      tag: digest === undefined ? { state: "present" } : known(tag),
      digest: { state: digest === undefined ? "unknown" : "present" },
    };
  }
  const hasRegistry = name.includes("/");
  return {
    registry: hasRegistry ? known(registry) : { state: "present" },
    repository: { state: "present" },
    // Whether `library/` comes first depends on the rest of the name.
    namePrefix: hasRegistry ? `${registry}/${path === repository ? path : ""}` : "",
    tag: { state: "unknown" },
    digest: { state: "unknown" },
  };
}

function partsFromSuffix(suffix: string): Partial<Pick<PartialImage, "tag" | "digest">> {
  if (/^(?:[a-z\d]*:)?[\da-f]{64,}$|^[\da-f]*$/.test(suffix)) return {}; // It may be the end of a digest.
  const { name, tag, digest } = split(suffix);
  return { digest: known(digest), ...((tag !== undefined || name.includes("/")) && { tag: known(tag) }) };
}

/** What can be told of an image of which only the start and the end are known, assuming that the whole is valid. */
export function readPartialImage(
  prefix: string,
  suffix: string,
  driver: ImageDriver = "docker",
): PartialImage | LocalImage {
  if (driver === "podman" && LOCAL_TRANSPORT.test(prefix)) return { kind: "local" };
  const parts = partsFromPrefix(withoutScheme(prefix, driver), suffix);
  return { kind: "partial", ...parts, ...(parts.digest.state === "unknown" && partsFromSuffix(suffix)) };
}
