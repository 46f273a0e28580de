// What a baseline keeps of a finding besides its place. Stored baselines depend on all of this.
import { holdsPlaceholder, interpolated } from "../analysis/environment/interpolate.js";
import { credentialLikelihood } from "../analysis/secrets/names.js";
import { isUnknown, textWithGaps } from "../hcl/values/unknown.js";
import type { Path, SourceMap } from "../jobspec/source/source-map.js";
import type { Details } from "./rule.js";

/** A digest, or a tag with a number in it. A new release of an image is the same violation. */
const RELEASE = /(?::[\w.-]*\d[\w.-]*)?(?:@\w+:\w+)?$/;

/** Text that differs when something else is wrong at the same place: the demand, and the value that fails it. */
export function violationOf(details: Details, source?: SourceMap, block?: object, path: Path = []): string {
  const { demand = "", amount, text, fallbackValue } = details;
  // An amount is compared by size, and a marked text is part of the place.
  if (amount !== undefined || (text && fallbackValue === undefined)) return demand;
  const value = source && block && !text ? valueAt(source, block, path) : undefined;
  return `${demand} ${JSON.stringify(value ?? plain(fallbackValue)) ?? ""}`;
}

function valueAt(source: SourceMap, block: object, path: Path): unknown {
  const key = String(path.findLast((step) => typeof step === "string"));
  let value: unknown = block;
  for (const step of path) value = isUnknown(value) ? value : (value as Record<string, unknown> | undefined)?.[step];
  // A hash of a secret could be guessed at. Any edit of a long text would make its findings new.
  if (path.length === 0 || credentialLikelihood(key) || (typeof value === "string" && value.includes("\n")))
    return undefined;
  const real = plain(value, (text) => (holdsPlaceholder(text) ? interpolated(source, block, path, text) : text));
  return key === "image" && typeof real === "string" ? real.replace(RELEASE, "") : real;
}

/** A scalar or a list of them. Undefined for a block or a map. */
function plain(value: unknown, resolve: (text: unknown) => unknown = (text) => text): unknown {
  if (Array.isArray(value)) return value.map((item) => plain(item, resolve));
  const real = resolve(value);
  return isUnknown(real) ? textWithGaps(real) : typeof real === "object" ? undefined : real;
}
