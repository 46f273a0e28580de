import { dialectOf, lazily, type Dialect } from "../functions/definition.js";
import { dateFunctions } from "./dates.js";
import { dictFunctions } from "./dicts.js";
import { encodingFunctions } from "./encoding.js";
import { hostFunctions } from "./host.js";
import { listFunctions } from "./lists.js";
import { numberFunctions } from "./numbers.js";
import { pathFunctions } from "./paths.js";
import { regexpFunctions } from "./regexps.js";
import { semverFunctions } from "./semver.js";
import { stringFunctions } from "./strings.js";
import { valueFunctions } from "./values.js";
import { wordFunctions } from "./words.js";

const tables = lazily(() =>
  dialectOf(
    ...[
      stringFunctions,
      valueFunctions,
      listFunctions,
      dictFunctions,
      encodingFunctions,
      numberFunctions,
      regexpFunctions,
      wordFunctions,
      pathFunctions,
      semverFunctions,
      dateFunctions,
      hostFunctions,
    ].map(lazily),
  ),
);

/** Sprig 3.3, with `prefix` before each name. What depends on the clock, the host or chance is unknown. */
export function sprig(prefix: string = ""): Dialect {
  return (name) => (name.startsWith(prefix) ? tables()(name.slice(prefix.length)) : undefined);
}
