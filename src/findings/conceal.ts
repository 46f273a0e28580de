import { credentialsOf, sightingsIn } from "../analysis/secrets.js";
import type { Document } from "../jobspec/document.js";
import { SHORT_TEXT } from "../support/memo.js";
import type { SourceFile, Span } from "../support/source-file.js";
import { collectFromText } from "./conceal/from-text.js";
import { collectFromTree } from "./conceal/from-tree.js";
import { KnownSecrets } from "./conceal/known-secrets.js";

function collect(document: Document, secrets: KnownSecrets): void {
  const { job, tree, file, problems } = document;
  for (const { text, start, end } of job ? credentialsOf(job) : []) secrets.add(text.slice(start, end));
  for (const secret of document.secrets ?? []) secrets.add(secret);
  collectFromTree(document, secrets);
  if (job && problems.length === 0) return;
  // A problem may lie in a var file. A job that is read only in part may hold more than its model does.
  const unread = new Set<SourceFile>(problems.map(({ location }) => location.file));
  if (!job) unread.add(file);
  for (const each of unread) {
    for (const { start, end } of sightingsIn(each.text)) secrets.add(each.text.slice(start, end));
    if (each !== file || !tree) collectFromText(each.text, secrets);
  }
}

function mask(text: string, spans: Span[]): string {
  if (spans.length === 0) return text;
  let masked = "";
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    if (end <= masked.length) continue;
    masked += text.slice(masked.length, start);
    masked += text.slice(masked.length, end).replace(/[^\r\n]/g, "*");
  }
  return masked + text.slice(masked.length);
}

/**
 * A function that masks secrets in any text that is about to be shown, character for character. It masks what looks
 * like a credential in the text itself, and the values that the documents use as credentials, wherever they stand.
 */
export function concealer(...documents: readonly Document[]): (text: string) => string {
  const secrets = new KnownSecrets();
  for (const document of documents) collect(document, secrets);
  // Many findings may share one huge line. A short, clean text is not worth remembering.
  const concealed = new Map<string, string>();
  return (text) => {
    if (secrets.isEmpty && text.length <= SHORT_TEXT && sightingsIn(text).length === 0) return text;
    let result = concealed.get(text);
    if (result === undefined)
      concealed.set(text, (result = mask(text, secrets.findIn(text).concat(sightingsIn(text)))));
    return result;
  };
}
