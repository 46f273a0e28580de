import type * as Model from "../model/placement.js";
import { attribute, blocks, PARSER_ONLY, schema } from "./schema.js";

export const CONSTRAINT = schema<Model.Constraint>(
  () => ({
    attribute: attribute("LTarget", "string?"),
    distinct_hosts: attribute(PARSER_ONLY, "bool?"),
    distinct_property: attribute(PARSER_ONLY, "string?"),
    is_not_set: attribute(PARSER_ONLY, "string?"),
    is_set: attribute(PARSER_ONLY, "string?"),
    operator: attribute("Operand", "string?"),
    regexp: attribute(PARSER_ONLY, "string?"),
    semver: attribute(PARSER_ONLY, "string?"),
    set_contains: attribute(PARSER_ONLY, "string?"),
    set_contains_all: attribute(PARSER_ONLY, "string?"),
    set_contains_any: attribute(PARSER_ONLY, "string?"),
    value: attribute("RTarget", "string?"),
    version: attribute(PARSER_ONLY, "string?"),
  }),
  { identifiedBy: "LTarget" },
);

export const AFFINITY = schema<Model.Affinity>(
  () => ({
    attribute: attribute("LTarget", "string?"),
    operator: attribute("Operand", "string?"),
    regexp: attribute(PARSER_ONLY, "string?"),
    semver: attribute(PARSER_ONLY, "string?"),
    set_contains: attribute(PARSER_ONLY, "string?"),
    set_contains_all: attribute(PARSER_ONLY, "string?"),
    set_contains_any: attribute(PARSER_ONLY, "string?"),
    value: attribute("RTarget", "string?"),
    version: attribute(PARSER_ONLY, "string?"),
    weight: attribute("Weight", "wrapped-int8?"),
  }),
  { identifiedBy: "LTarget" },
);

export const SPREAD_TARGET = schema<Model.SpreadTarget>(
  () => ({
    percent: attribute("Percent", "uint8"),
  }),
  { label: "Value" },
);

export const SPREAD = schema<Model.Spread>(() => ({
  attribute: attribute("Attribute", "string"),
  target: blocks("SpreadTarget", SPREAD_TARGET),
  weight: attribute("Weight", "int8?"),
}));
