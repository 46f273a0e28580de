import { GAP, isUnknown, quote, textWithGaps, type Maybe, type RuleContext } from "../../api.js";
import { PLACEHOLDER, registeredName } from "./name.js";
import type { PlacedService } from "./walk.js";

const LONGEST_NAME = 63;
/** Nomad counts each run-time variable as this many valid characters. */
const PLACEHOLDER_LENGTH = 7;
const STAND_IN = "x".repeat(PLACEHOLDER_LENGTH);
/** Ignoring case, as Nomad does, also lets in the long s and the Kelvin sign. The flag for that is slow to compile. */
const FORBIDDEN = /[^A-Za-z0-9\u017F\u212A-]/u;

/** What is wrong with the name, as the end of a sentence. */
function faultOf(name: Maybe<string>): string | undefined {
  const written = textWithGaps(name);
  // A gap may complete a placeholder, and the text around a template's hole may be conditional.
  if (isUnknown(name) && (written.includes("$") || name.cause === "template")) return undefined;
  const text = written.replace(PLACEHOLDER, STAND_IN);
  const [character] = FORBIDDEN.exec(isUnknown(name) ? text.replaceAll(GAP, "") : text) ?? [];
  if (character !== undefined) return `contains ${quote(character)}`;
  if (isUnknown(name)) return undefined;
  if (text === "") return "is empty";
  if (text.startsWith("-")) return "starts with a hyphen";
  if (text.endsWith("-")) return "ends with a hyphen";
  if (text.length <= LONGEST_NAME) return undefined;
  return `has ${text.length} characters${text === written ? "" : `, counting ${PLACEHOLDER_LENGTH} for each variable`}`;
}

export function checkServiceName(context: RuleContext, placed: PlacedService): void {
  const name = registeredName(context, placed);
  const fault = faultOf(name);
  if (fault === undefined) return;
  const { service, task } = placed;
  const shown = quote(textWithGaps(name).replaceAll(GAP, "…"));
  const rule = `up to ${LONGEST_NAME} letters, digits and hyphens, with no hyphen at either end`;
  const parts = task ? "job, group and task" : "job and group";
  context.report(
    service,
    "Name",
    context.source.origin(service, "Name") === "default"
      ? {
          message: `With no \`name\`, the service is named ${shown} by default, after the ${parts}, and that name ${fault}.`,
          help: `Set a \`name\` of ${rule}.`,
        }
      : { message: `The service name ${shown} ${fault}.`, help: `Use ${rule}.` },
  );
}
