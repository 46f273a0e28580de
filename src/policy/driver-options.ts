import { DRIVER_SCHEMAS } from "../jobspec/drivers/index.js";
import { closest, didYouMean } from "../support/suggest.js";
import { codeList } from "../support/words.js";

/** The drivers that a policy has narrowed a task to: none yet, some by name, or some in a way that cannot be followed. */
export type Drivers = readonly string[] | "any";

const simplify = (name: string): string => name.toLowerCase().replaceAll("_", "");
const optionsOf = (drivers: Iterable<string>): string[] =>
  [...drivers].flatMap((driver) => Object.keys(DRIVER_SCHEMAS.get(driver)?.keys ?? {}));

/** The driver option that a key such as `CapAdd` was meant to be. */
export function optionMeantBy(key: string): string | undefined {
  if (key === key.toLowerCase()) return undefined;
  const options = optionsOf(DRIVER_SCHEMAS.keys());
  return options.includes(key) ? undefined : options.find((option) => simplify(option) === simplify(key));
}

/** Why no task with one of these drivers has the key in its `config`. */
function whyNoOption(key: string, drivers: Drivers): string | undefined {
  if (drivers === "any" || !drivers.every((driver) => DRIVER_SCHEMAS.has(driver))) return undefined;
  const options = optionsOf(drivers.length > 0 ? drivers : DRIVER_SCHEMAS.keys());
  if (options.includes(key)) return undefined;
  if (drivers.length > 0)
    return `The driver ${codeList(drivers, "or")} has no option \`${key}\`. ${didYouMean(key, options) ?? ""}`.trim();
  // The key may belong to a driver that is not known here, unless it is one slip from a known one.
  const meant = closest(key, options);
  if (meant === undefined || !isOneSlip(key, meant)) return undefined;
  return (
    `No known driver has an option \`${key}\`. Did you mean \`${meant}\`? ` +
    "For another driver's option, select its tasks by `Driver`."
  );
}

/** One letter is added, dropped or changed, or two are swapped. A short word or a plural is as likely another word. */
function isOneSlip(key: string, option: string): boolean {
  if (option.length < "image".length || key === `${option}s` || option === `${key}s`) return false;
  const start = [...key].findIndex((letter, index) => letter !== option[index]);
  const [one, other] = [key, option].map((name) => name.slice(start === -1 ? key.length : start)) as [string, string];
  const swapped = `${one.charAt(1)}${one.charAt(0)}${one.slice(2)}`;
  return [one.slice(1), swapped].includes(other) || [one, one.slice(1)].includes(other.slice(1));
}

/**
 * The driver options that one policy reads. It is refused only if none of them can exist: with one that does, it
 * reports something, and a team may be relying on that.
 */
export class OptionUses {
  private readonly refusals: (() => void)[] = [];
  private hasSoundUse = false;

  /** `candidates` has the drivers of each `config` that may stand at the place. */
  add(key: string, candidates: readonly Drivers[], refuse: (message: string) => void): void {
    const [reason, ...others] = candidates.map((drivers) => whyNoOption(key, drivers));
    if (reason === undefined || others.includes(undefined)) this.hasSoundUse = true;
    else this.refusals.push(() => refuse(reason));
  }

  finish(): void {
    if (!this.hasSoundUse) for (const refuse of this.refusals) refuse();
  }
}
