import type { SpecContext } from "../../../src/engine/rule.js";
import type { SpecKind, SpecModels } from "../../../src/jobspec/specs/model.js";
import { known, type Maybe } from "../../api.js";
import type { FieldContext } from "../checks/wording.js";

/** The `checkSpec` of the rule for one kind: it reports what could not be decoded, and then runs `check`. */
export function specCheck<Kind extends SpecKind>(
  kind: Kind,
  check: (context: FieldContext, model: SpecModels[Kind]) => void,
): (context: SpecContext) => void {
  return (context) => {
    const { spec, reportAt } = context;
    if (spec.kind !== kind) return;
    for (const { location, message, help } of spec.mistakes) reportAt(location, message, { message, help });
    check(context, spec.model as SpecModels[Kind]);
  };
}

const LONGEST_DESCRIPTION = 256;

export function checkDescription({ report }: FieldContext, block: { Description?: Maybe<string> }): void {
  const bytes = Buffer.byteLength(known(block.Description) ?? "");
  if (bytes <= LONGEST_DESCRIPTION) return;
  report(block, "Description", {
    message: `This description takes ${bytes} bytes, but Nomad allows ${LONGEST_DESCRIPTION}.`,
    help: "Shorten it, or move the details to `meta`.",
  });
}
