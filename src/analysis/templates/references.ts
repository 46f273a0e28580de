import type { Print, TemplateCall, TemplateTrace } from "./model.js";

export const NOMAD_NAME = /^(?:NOMAD_|(?:attr|meta|node)\.)/;

/** The run-time variable that a query names as `${…}`, which nothing expands there. */
export function runtimeReferenceIn(query: string): string | undefined {
  const variable = /\$\{([\w.-]+)\}/.exec(query)?.[1];
  return variable && NOMAD_NAME.test(variable) ? variable : undefined;
}

/** The arguments of a call that say what to fetch. */
export const queryOf = ({ name, source, args }: TemplateCall): TemplateCall["args"] =>
  !source ? [] : name === "keyOrDefault" ? args.slice(0, 1) : args;

/** Whether it prints a field such as `.Name` where there is no data, or a variable that may hold one. */
export function printOfNoData({ value, start, end }: Print, { misses }: TemplateTrace, text: string): boolean {
  if (value.type || misses.length === 0) return false;
  return /^[($]\S*$/.test(text.slice(start, end)) || misses.some((miss) => miss.start === start);
}
