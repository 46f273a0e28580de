import { destinationPath } from "../analysis/paths.js";
import { renderTemplate, type RenderOptions } from "../analysis/templates/render.js";
import type { PlacedTask } from "../engine/rule.js";
import { concealer } from "../findings/conceal.js";
import { textWithGaps } from "../hcl/values/unknown.js";
import type { JobDocument } from "../jobspec/document.js";
import { whereWritten } from "../jobspec/jobspec.js";
import type { Template } from "../jobspec/model/index.js";
import { LimitError } from "../support/limits.js";
import { RunError } from "../support/run-error.js";
import type { Span } from "../support/source-file.js";
import { codeList } from "../support/words.js";
import { textOf, type Piece } from "../template/index.js";

export interface Found extends PlacedTask {
  readonly document: JobDocument;
  readonly template: Template;
}

export type Rendered = { readonly text: string; readonly sampled: readonly string[] } | { readonly error: string };

const nameOf = ({ group, task }: PlacedTask): string => `${textWithGaps(group.Name)}/${textWithGaps(task.Name)}`;

/** The one `template` block that has this destination. `taskName` is `TASK` or `GROUP/TASK`. */
export function findTemplate(
  documents: readonly JobDocument[],
  destination: string,
  taskName: string | undefined,
): Found {
  const all = documents.flatMap((document) =>
    document.job.TaskGroups.flatMap((group) =>
      group.Tasks.flatMap((task) => (task.Templates ?? []).map((template) => ({ document, group, task, template }))),
    ),
  );
  const inTask = all.filter(
    (each) => taskName === undefined || each.task.Name === taskName || nameOf(each) === taskName,
  );
  const wanted = destinationPath(destination);
  const found = inTask.filter(
    ({ template: { DestPath } }) => DestPath === destination || (wanted && destinationPath(DestPath) === wanted),
  );
  const [first] = found;
  if (first && found.length === 1) return first;
  const tasks = new Set((first ? found : all).map(nameOf));
  if (first && tasks.size === 1)
    throw new RunError(
      `Several templates of \`${nameOf(first)}\` write \`${destination}\`. Name one job, with one such template.`,
    );
  if (first)
    throw new RunError(`Several tasks write \`${destination}\`. Choose one with \`--task\`: ${codeList(tasks)}.`);
  if (all.length === 0) throw new RunError("There is no `template` block here.");
  if (inTask.length === 0)
    throw new RunError(`No task \`${taskName}\` has a template. These do: ${codeList(tasks, "and")}.`);
  const destinations = new Set(inTask.map(({ template }) => textWithGaps(template.DestPath ?? "")));
  throw new RunError(`No template writes \`${destination}\`. The destinations are ${codeList(destinations, "and")}.`);
}

/** Some text of a template shows as a secret only once it is printed, as a default does after `password =`. */
function concealOwnText(pieces: readonly Piece[], source: string, conceal: (text: string) => string): string {
  const masked = conceal(textOf(pieces));
  let end = 0;
  const shown = pieces.map(({ kind, text }) => {
    const own = masked.slice(end, (end += text.length));
    return own === text || kind === "text" || source.includes(text) ? own : text;
  });
  return shown.join("");
}

/** What the block writes, or where and why a client fails it. */
export function render(found: Found, options: RenderOptions, showsSecrets: boolean): Rendered {
  const { document, template, group, task } = found;
  const conceal = concealer(document);
  const place = (span?: Span): string =>
    whereWritten(document, document.source.locate(template, ["EmbeddedTmpl"], span).location);
  const placed = { job: document.job, group, task };
  const data = template.EmbeddedTmpl;
  if (!data) throw new RunError(`${place()}: This template has no \`data\`. Its \`source\` is a file on the client.`);
  if (typeof data !== "string" && data.parts.length === 0)
    throw new RunError(`${place()}: The text of this template is not known, because \`${data.source}\` is not.`);
  try {
    const real = renderTemplate(template, placed, options);
    if (!real) throw new RunError(`${place()}: The delimiters of this template are not known.`);
    if (real.failure) {
      const { message, help, isEarly } = real.failure;
      const when = isEarly
        ? "A client runs the template before all that it fetches is there, and fails it then."
        : help;
      return { error: `${place(real.failure)}: ${conceal(message)}${when ? ` ${when}` : ""}` };
    }
    const { pieces, sampled } = real;
    if (showsSecrets) return { text: textOf(pieces), sampled };
    const masked = renderTemplate(template, placed, { ...options, conceal });
    // A function may refuse a masked value. Masking the output then hides samples too, but no less.
    if (!masked || masked.failure) return { text: conceal(textOf(pieces)), sampled };
    return { text: concealOwnText(masked.pieces, textWithGaps(data), conceal), sampled };
  } catch (error) {
    if (error instanceof LimitError) return { error: `${place()}: ${error.message}` };
    throw error;
  }
}
