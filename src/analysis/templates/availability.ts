import type { NomadVersion } from "../../jobspec/version.js";
import type { Span } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import { ELSE_WITH_SINCE, functionAvailability, functionNames, type GoTemplate } from "../../template/index.js";

interface Wording {
  readonly message: string;
  readonly help: string;
}

export const FOREIGN_BRACES =
  "If this text is meant for another program, set other `left_delimiter` and `right_delimiter`.";

const DENIED_AT_FIRST = ["plugin", "writeToFile"];
const DENIED = [...DENIED_AT_FIRST, "executeTemplate"];

/** A client's default `function_denylist`. */
export const deniedFunctions = (version: NomadVersion): readonly string[] =>
  version.atLeast("1.9.4") ? DENIED : DENIED_AT_FIRST;

function missingFunction(name: string, version: NomadVersion): Wording | undefined {
  const availability = functionAvailability(name);
  if (!availability) {
    const prefixed = functionAvailability(`sprig_${name}`);
    return {
      message: `Templates have no function \`${name}\`, so the task fails before it starts.`,
      help:
        prefixed && !prefixed.removedIn
          ? `Sprig's functions need a prefix: write \`sprig_${name}\`.`
          : (didYouMean(name, functionNames()) ??
            `${FOREIGN_BRACES} If Jinja fills it in, pass \`--templated jinja\`.`),
    };
  }
  const { since, removedIn } = availability;
  const isTooOld = since !== undefined && !version.atLeast(since);
  if (!isTooOld && !(removedIn && version.atLeast(removedIn))) return undefined;
  return {
    message: `Templates have no function \`${name}\` in ${version}, so the task fails before it starts.`,
    help: isTooOld ? `It came with Nomad ${since}.` : `Nomad ${removedIn} removed it.`,
  };
}

/** What a template uses that the clients of a version do not have, and so cannot parse. */
export function unavailableIn({ calls, elseWith }: GoTemplate, version: NomadVersion): (Span & Wording)[] {
  const found: (Span & Wording)[] = [];
  for (const { name, start, end } of calls) {
    const wording = missingFunction(name, version);
    if (wording) found.push({ ...wording, start, end });
  }
  if (elseWith && !version.atLeast(ELSE_WITH_SINCE)) {
    found.push({
      ...elseWith,
      message: `${version} cannot parse \`else with\`, so the task fails before it starts.`,
      help: `Put a \`with\` inside a plain \`else\`, or use Nomad ${ELSE_WITH_SINCE} or later.`,
    });
  }
  return found;
}
