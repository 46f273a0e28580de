// Running a template for nomad-pack or Levant, and what that comes to.
import { limitProblem } from "../../jobspec/decode/syntax.js";
import { unreadable } from "../../jobspec/document.js";
import type { Jobspec } from "../../jobspec/jobspec.js";
import type { JobFiles } from "../../jobspec/project-files.js";
import { limitOf, type Budget } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { Location, SourceFile } from "../../support/source-file.js";
import {
  evaluateTemplate,
  type Failure,
  type Options,
  type Place,
  type TemplateSet,
  type Value,
} from "../../template/index.js";
import { renderedJob, unrenderedJob, type Rendering } from "../rendered/jobspecs.js";
import type { RenderedText } from "../rendered/rendered-text.js";
import type { Origins } from "./origins.js";
import { Writer } from "./writer.js";

/** What the functions of both tools can reach. */
export interface Session {
  readonly files: JobFiles;
  readonly origins: Origins;
}

export interface Script extends Pick<Options, "dialect" | "standIn" | "settle" | "watch"> {
  readonly templates: TemplateSet;
  /** The files of `templates`, by the names that they have there. */
  readonly files: ReadonlyMap<string, SourceFile>;
  readonly name: string;
  readonly dot: Value;
  /** What the tool leaves in the text for a value that is not there. */
  readonly noValue: string;
}

export interface Rendered {
  readonly text: RenderedText;
  readonly failures: readonly (Failure & { readonly location: Location })[];
}

/** Throws `LimitError`. */
export function render(script: Script, session: Session, budget: Budget): Rendered {
  const { templates, files, name, dot, dialect, standIn, settle, watch, noValue } = script;
  const { origins } = session;
  const { output, failures } = evaluateTemplate(templates, name, dot, {
    dialect,
    budget,
    context: session,
    missingKey: "zero",
    ...(standIn && { standIn }),
    ...(settle && { settle }),
    watch: {
      print: (piece) => origins.print(piece),
      entry(map, key, place) {
        origins.entry(map, key, place);
        watch?.entry?.(map, key, place);
      },
    },
  });
  const locate = (place: Place): Location =>
    files.get(place.file)?.at(place) ?? (files.get(name) as SourceFile).at({ start: 0, end: 0 });
  const writer = new Writer(locate, origins, budget, noValue);
  writer.write(output);
  // Under an unknown condition, only what no value can cure is a mistake.
  const sure = failures.filter(({ isCertain, cause }) => isCertain || cause === "undefined" || cause === "count");
  return { text: writer.text, failures: sure.map((failure) => ({ ...failure, location: locate(failure) })) };
}

export function problemsOf({ failures }: Rendered): Problem[] {
  // One slip, such as a missing pair of parentheses, fails several calls of a line.
  const byLine = new Map<string, Problem>();
  for (const { location, message, help } of failures) {
    const key = `${location.file.path} ${location.file.position(location.start).line}`;
    if (!byLine.has(key)) byLine.set(key, { kind: "render", location, message, help });
  }
  return [...byLine.values()];
}

/** The job in a rendered text. If the tool would have stopped on the way, what is left of it. */
export async function jobOf(
  template: SourceFile,
  text: RenderedText,
  rendering: Rendering,
  tool: string,
): Promise<Jobspec> {
  const jobspec = await renderedJob(template, text, rendering);
  if (!rendering.problems?.some(({ kind }) => kind === "render")) {
    const { status, reason = "" } = jobspec.document ?? {};
    // The template as it stands may still be readable where its alternatives side by side are not.
    return status === "skipped"
      ? unrenderedJob(template, reason.replace(/^.*?because (.*)\.$/s, "$1"), rendering)
      : jobspec;
  }
  if (!jobspec.holes) return stopped(template, rendering, tool);
  return {
    ...jobspec,
    holes: { ...jobspec.holes, reason: `${tool} would stop at a mistake, so some values are not known.` },
  };
}

/** For a template that the tool would not run to its end. `rendering` has the mistakes. */
export async function stopped(template: SourceFile, rendering: Rendering, tool: string): Promise<Jobspec> {
  const limit = rendering.problems?.find(({ kind }) => kind === "limit");
  if (limit)
    return { ...rendering, problems: [], file: template, promisedJob: true, document: unreadable(template, limit) };
  return unrenderedJob(template, `${tool} would stop at a mistake`, rendering);
}

/** The problem for an error that tells of a limit. Any other error is thrown on. */
export function limitIn(template: SourceFile, error: unknown): Problem {
  const limit = limitOf(error);
  if (!limit) throw error;
  limit.offset = 0;
  return limitProblem(template, limit);
}
