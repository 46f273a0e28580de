// The small languages in which a template names what it fetches.
import { GAP } from "../../hcl/values/unknown.js";
import { codeList } from "../../support/words.js";
import { refuse } from "../evaluator/failure.js";
import { lazily } from "../functions/definition.js";

/** The parts of a query, such as `name` and `tag`. */
export type QueryParts = Readonly<Record<string, string | undefined>>;

export interface Grammar {
  /** How a help text writes it. */
  readonly form: string;
  readonly pattern: RegExp;
  /** What no part of it can hold, so that no unknown part can make it right. */
  readonly never?: RegExp;
}

const FILTERS = ["any", "passing", "warning", "critical", "maintenance"];
const PARAMETERS = ["ns", "peer", "partition", "sameness-group"];

export const grammars = lazily(() => {
  const grammar = (form: string, source: string, never?: RegExp): Grammar => ({
    form,
    pattern: new RegExp(`^${source}$`),
    ...(never && { never }),
  });
  const service = "(?:(?<tag>[\\w=:.-]+)\\.)?(?<name>[\\w-]+)";
  const at = "(?:@[\\w.-]+)?";
  const place = `(?:\\?(?<parameters>[\\w=&-]+))?${at}`;
  const near = "(?:~[\\w.-]+)?";
  const stray = /[^\w=:.@?&~|,\uFFFC-]/;
  return {
    service: grammar(
      "[tag.]name[?ns=…][@datacenter][~near][|filter,…]",
      `${service}${place}${near}(?:\\|(?<filter>[\\w,]+))?`,
      stray,
    ),
    services: grammar("[?ns=…][@datacenter]", place, stray),
    node: grammar("[name][?ns=…][@datacenter]", `(?:(?<name>[\\w.-]+)${place})?`, stray),
    nodes: grammar("[?ns=…][@datacenter][~near]", place + near, stray),
    key: grammar("path[?ns=…][@datacenter]", `/?(?<path>[^@?]+)${place}`),
    oldKey: grammar("path[@datacenter]", `/?(?<path>[^@]+)${at}`),
    nomadService: grammar("[tag.]name[@region]", service + at, /[^\w=:.@\uFFFC-]/),
    nomadServices: grammar("[@region]", at, /[^\w.@\uFFFC-]/),
    variable: grammar("path[@namespace][.region]", "(?:/?(?<path>[^@]+)(?:@(?<namespace>[\\w-]+))?(?:\\.[\\w-]+)?)?"),
    variables: grammar(
      "[prefix][@namespace][.region]",
      "/?(?<path>[^@]*)(?:@(?<namespace>[\\w-]+|\\*))?(?:\\.[\\w-]+)?",
    ),
  };
});

/** Refuses what consul-template does. A text with gaps has no parts. */
export function parseQuery(text: string, { form, pattern, never }: Grammar, argument: number): QueryParts {
  const help = /\$\{?\w/.test(text)
    ? "Nothing is expanded in a string. Build it with `printf`."
    : `The form is \`${form}\`, with no spaces.`;
  const match = text.includes(GAP) ? undefined : pattern.exec(text);
  if (match === null || never?.test(text)) refuse("cannot parse this query", "query", argument, help);
  const parts: QueryParts = match?.groups ?? {};
  if (parts["filter"]?.split(",").some((filter) => filter && !FILTERS.includes(filter)))
    refuse(
      "has no such filter",
      "query",
      argument,
      `A filter is ${codeList(FILTERS)}. A tag goes before the name, as in \`tag.name\`.`,
    );
  if (parts["parameters"]?.split("&").some((pair) => pair && !PARAMETERS.includes(pair.split("=")[0] ?? "")))
    refuse("has no such parameter", "query", argument, `After \`?\` comes ${codeList(PARAMETERS)}.`);
  return parts;
}
