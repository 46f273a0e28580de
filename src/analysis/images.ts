import { isUnknown, known, type Maybe } from "../hcl/values/unknown.js";
import type { DataMap, Task } from "../jobspec/model/index.js";
import { memoise } from "../support/memo.js";
import { parseImage, readPartialImage, type ImageDriver, type ImagePart } from "../syntax/image.js";
import { configString, inContainer, withPlaceholdersUnknown } from "./driver-config.js";

/** What is known of the image that a task pulls. */
export interface TaskImage {
  /** The block whose `image` it is. */
  readonly config: DataMap;
  /** Unknown where a variable or the client supplies a part. */
  readonly reference: Maybe<string>;
  readonly registry: ImagePart;
  readonly repository: ImagePart;
  /** How `registry/repository` is sure to start: all of it, when both are known. */
  readonly namePrefix: string;
  readonly tag: ImagePart;
  readonly digest: ImagePart;
}

/** The image of a docker or podman task. Undefined if it is missing, malformed, or not taken from a registry. */
export function imageOf(task: Task): TaskImage | undefined {
  if (!inContainer(task)) return undefined;
  const config = known(task.Config);
  return config && readImage(config, task.Driver);
}

/** The same for any `config`, such as that of a `sidecar_task`. */
export const readImage = memoise(describeImage);

const partOf = (value: string | undefined): ImagePart =>
  value === undefined ? { state: "absent" } : { state: "known", value };

function describeImage(config: DataMap, driver: ImageDriver): TaskImage | undefined {
  const written = configString(config, "image");
  if (!written || config["load"]) return undefined;
  const reference = withPlaceholdersUnknown(written);
  if (isUnknown(reference)) {
    const image = readPartialImage(reference.prefix, reference.suffix, driver);
    return image.kind === "local" ? undefined : { ...image, config, reference };
  }
  const result = parseImage(reference, driver);
  if (!result.ok || result.image.kind === "local") return undefined;
  const { registry, repository, tag, digest } = result.image;
  return {
    config,
    reference,
    registry: partOf(registry),
    repository: partOf(repository),
    namePrefix: `${registry}/${repository}`,
    tag: partOf(tag),
    digest: partOf(digest),
  };
}

const MOVING_NAME =
  /^(?:main|master|trunk|head|dev|develop|development|test|testing|qa|uat|stage|staging|prod|production|stable|unstable|release|edge|nightly|canary|beta|alpha|next|preview|current|lts|mainline|rolling|snapshot|latest|feature|branch)(?:[-_/][a-z]+)*$/;

/** Whether a tag or a Git ref is named like a branch or a channel, which moves on, and not like one build. */
export function isMovingName(name: string): boolean {
  // Most tags hold a digit, and the pattern is slow to compile.
  return !/\d/.test(name) && MOVING_NAME.test(name.toLowerCase());
}

/** Whether the image is `latest`, written or by default, with no digest. */
export function isLatest({ tag, digest }: TaskImage): boolean {
  return digest.state === "absent" && (tag.state === "absent" || (tag.state === "known" && tag.value === "latest"));
}
