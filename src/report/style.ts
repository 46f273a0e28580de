import type { Level } from "../engine/rule-info.js";

type Paint = (text: string) => string;

/** The colours of terminal output, by purpose. */
export type Style = Readonly<Record<Level | "success" | "bold" | "dim" | "frame", Paint>>;

const unchanged: Paint = (text) => text;

const PLAIN: Style = {
  error: unchanged,
  warning: unchanged,
  note: unchanged,
  success: unchanged,
  bold: unchanged,
  dim: unchanged,
  frame: unchanged,
};

export async function loadStyle(enabled: boolean): Promise<Style> {
  if (!enabled) return PLAIN;
  const { Chalk } = await import("chalk");
  const { bold, dim, blue } = new Chalk({ level: 1 });
  return { error: bold.red, warning: bold.yellow, note: bold.cyan, success: bold.green, bold, dim, frame: blue };
}

/** The flag decides first, then `FORCE_COLOR`, then `NO_COLOR`, as in Node itself. */
export function wantsColor(
  env: Readonly<Record<string, string | undefined>>,
  isTerminal: boolean,
  noColorFlag: boolean,
): boolean {
  if (noColorFlag) return false;
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  return isTerminal && !env.NO_COLOR && env.TERM !== "dumb";
}
