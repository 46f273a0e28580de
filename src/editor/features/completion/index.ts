import { InsertTextFormat, type CompletionItem, type Position } from "vscode-languageserver";
import { readJobspec } from "../../../jobspec/read.js";
import { displayPath } from "../../../support/paths.js";
import { SourceFile } from "../../../support/source-file.js";
import { placeAt } from "../../sketch/place.js";
import { wholeParts } from "../../sketch/sketch.js";
import { holdsHclJob, rangeIn, readInputsOf, type Request } from "../request.js";
import type { Offer } from "./candidate.js";
import { expressionOffer } from "./expressions.js";
import { memberOffer, valueOffer } from "./fields.js";
import { runtimeNames } from "./runtime-names.js";
import { templateOffer } from "./templates.js";

export const TRIGGERS = [".", '"', "{", "$"];

/** What can be written at a position. `hasSnippets` says whether the editor understands places to stop at. */
export async function completion(
  request: Request,
  position: Position,
  hasSnippets: boolean,
): Promise<CompletionItem[]> {
  const { document } = request;
  const end = document.offsetAt(position);
  const offer = holdsHclJob(request) ? await offerAt(request, end) : undefined;
  if (!offer) return [];
  const range = rangeIn(document, { start: offer.start, end });
  return offer.candidates.map(({ snippet, ...item }) =>
    snippet !== undefined && hasSnippets
      ? { ...item, insertTextFormat: InsertTextFormat.Snippet, textEdit: { range, newText: snippet } }
      : { ...item, textEdit: { range, newText: item.label } },
  );
}

async function offerAt(request: Request, offset: number): Promise<Offer | undefined> {
  const place = placeAt(request.document.getText(), offset);
  const inputs = readInputsOf(request);
  const { version } = inputs;
  if (!place.open) return memberOffer(place, version);
  const inner = place.open.at(-1)?.kind;
  if (inner === "comment") return undefined;

  // What is whole so far is read as a job, which knows what dynamic blocks and variables come to.
  const file = new SourceFile(displayPath(inputs.project.cwd, request.path), wholeParts(place.text, place.root));
  const job = await readJobspec({ file, promisedJob: true }, inputs).catch(() => undefined);
  const names = runtimeNames(place, job, version);
  if (inner === "string" || inner === "heredoc")
    return templateOffer(place, version, names) ?? valueOffer(place, job, version);
  const expressions = expressionOffer(place, job, names);
  const values = valueOffer(place, job, version);
  return values?.candidates.length && values.start === expressions.start ? values : expressions;
}
