import type * as Yaml from "yaml";
import { tokensOf } from "../../hcl/functions/yaml-decode.js";
import { lazyModule } from "../../support/lazy.js";
import type { Budget } from "../../support/limits.js";
import { refuse } from "../evaluator/failure.js";
import { ANY, mapOf } from "../values/types.js";
import { descend } from "../values/unknowns.js";
import { dict, list, type Key, type Value } from "../values/value.js";

const yaml = lazyModule<typeof Yaml>("yaml");
const STEPS_TO_START = 300;

/** What go-yaml 2 makes of a scalar without quotes. */
export function resolvePlain(text: string): Key | null {
  if (/^(?:y|Y|yes|Yes|YES|true|True|TRUE|on|On|ON)$/.test(text)) return true;
  if (/^(?:n|N|no|No|NO|false|False|FALSE|off|Off|OFF)$/.test(text)) return false;
  if (/^(?:|~|null|Null|NULL)$/.test(text)) return null;
  if (/^[+-]?\.(?:inf|Inf|INF)$/.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (/^\.(?:nan|NaN|NAN)$/.test(text)) return NaN;
  const bare = /^[-+.\d]/.test(text) && text.length < 100 ? text.replaceAll("_", "") : "";
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0b[01]+|0o?[0-7]+|[1-9]\d{0,18}|0)$/i.exec(bare) ?? [];
  if (digits) return BigInt(digits.replace(/^0(?=\d)/, "0o")) * (sign === "-" ? -1n : 1n);
  return /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i.test(bare) && Number.isFinite(Number(bare))
    ? Number(bare)
    : text;
}

function fromData(data: unknown, budget: Budget, depth = 0): Value {
  const inner = descend(depth, budget);
  if (Array.isArray(data)) return list(data.map((item) => fromData(item, budget, inner)));
  if (!(data instanceof Map)) return data as Value;
  const entries = Array.from(data, ([key, item]) => [key as Key, fromData(item, budget, inner)] as const);
  return dict(entries, mapOf(ANY, ANY, "a map from YAML"));
}

/** The first document of a text. */
export function decodeYaml(text: string, budget: Budget): Value {
  const { Composer, visit } = yaml();
  budget.spend(STEPS_TO_START);
  const options = { schema: "failsafe", uniqueKeys: false, merge: true, resolveKnownTags: false };
  const [document] = new Composer(options).compose(tokensOf(text, budget));
  if (!document) return undefined;
  visit(document, {
    Scalar(_, node) {
      if (node.type === "PLAIN" && typeof node.value === "string" && !node.tag?.endsWith(":str"))
        node.value = resolvePlain(node.value);
    },
  });
  let data: unknown;
  try {
    data = document.errors.length > 0 ? undefined : document.toJS({ mapAsMap: true });
  } catch {
    // An alias without an anchor shows only here.
  }
  return data === undefined ? refuse("gets text that is not YAML", "value", 0) : fromData(data, budget);
}
