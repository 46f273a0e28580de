import { drivenTasks } from "../analysis/driven-tasks.js";
import { configStrings } from "../analysis/driver-config.js";
import { credentialsOf, sightingsIn } from "../analysis/secrets.js";
import { knownItems } from "../hcl/values/unknown.js";
import type { Job } from "../jobspec/model/index.js";
import type { Document } from "../jobspec/document.js";
import { memoiseText, SHORT_TEXT } from "../support/memo.js";
import type { SourceFile, Span } from "../support/source-file.js";
import { suspectsIn } from "./conceal/by-position.js";
import { collectFromText } from "./conceal/from-text.js";
import { collectFromTree } from "./conceal/from-tree.js";
import { KnownSecrets } from "./conceal/known-secrets.js";

/** Messages recur from job to job. */
const suspects = memoiseText(suspectsIn);

function collect(document: Document, secrets: KnownSecrets): void {
  const { job, tree, file, problems } = document;
  for (const { text, start, end } of job ? credentialsOf(job) : []) secrets.add(text.slice(start, end));
  for (const secret of document.secrets ?? []) secrets.add(secret);
  collectFromTree(document, secrets);
  for (const password of job ? shortFlagPasswords(job) : []) secrets.add(password);
  if (job && problems.length === 0) return;
  // A problem may lie in a var file. A job that is read only in part may hold more than its model does.
  const unread = new Set<SourceFile>(problems.map(({ location }) => location.file));
  if (!job) unread.add(file);
  for (const each of unread) {
    for (const { start, end } of [...sightingsIn(each.text), ...suspectsIn(each.text)])
      secrets.add(each.text.slice(start, end));
    if (each !== file || !tree) collectFromText(each.text, secrets);
  }
}

/** The database clients take `-pPASSWORD`, which elsewhere is any other option. */
function shortFlagPasswords(job: Job): string[] {
  return drivenTasks(job).flatMap(({ config = {} }) => {
    const args = knownItems(configStrings(config, "args"));
    const passwords = args.filter((arg) => /^-p.{4}/.test(arg));
    return passwords.length > 0 && /mysql|maria|percona/.test([config["image"], config["command"], ...args].join())
      ? passwords
      : [];
  });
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
  return concealerOfLines(documents, []);
}

/** The same for findings on these lines, whose messages may quote a word of what is masked there. */
export function concealerOfLines(documents: readonly Document[], lines: Iterable<string>): (text: string) => string {
  const secrets = new KnownSecrets();
  for (const line of lines)
    for (const { start, end } of suspects(line))
      for (const word of line.slice(start, end).split(/[\s"{}$]+/)) secrets.add(word);
  for (const document of documents) collect(document, secrets);
  // Many findings may share one huge line.
  const concealed = new Map<string, string>();
  return (text) => {
    let result = concealed.get(text);
    if (result !== undefined) return result;
    result = mask(text, [...secrets.findIn(text), ...sightingsIn(text), ...suspects(text)]);
    if (text.length > SHORT_TEXT) concealed.set(text, result);
    return result;
  };
}
