import { evaluateTemplate, type Evaluation } from "../evaluator/evaluate.js";
import type { Options } from "../evaluator/run.js";
import { TemplateSet } from "../evaluator/template-set.js";
import { dialectOf, type Dialect } from "../functions/definition.js";
import { sprig } from "../sprig/index.js";
import type { GoTemplate } from "../syntax/parse.js";
import { clientFunctions } from "./client.js";
import { collectionFunctions } from "./collections.js";
import { numberFunctions } from "./numbers.js";
import { readerTables } from "./readers.js";
import { scratchFunctions } from "./scratch.js";
import { textFunctions } from "./text.js";
import type { Session, World } from "./world.js";

const own = dialectOf(
  clientFunctions,
  ...readerTables,
  textFunctions,
  numberFunctions,
  collectionFunctions,
  scratchFunctions,
);
const prefixed = sprig("sprig_");

/** The functions of every Nomad version. `functionAvailability` says which a version has. */
export const consulTemplate: Dialect = (name) => (name.startsWith("sprig_") ? prefixed(name) : own(name));

/** Runs the text of a `template` block once, as a client does. */
export function runConsulTemplate(
  parsed: GoTemplate,
  world: World,
  options: Omit<Options, "dialect" | "context">,
): Evaluation {
  const context: Session = { world };
  return evaluateTemplate(new TemplateSet().add("", parsed), "", undefined, {
    missingKey: "zero",
    ...options,
    dialect: consulTemplate,
    context,
  });
}
