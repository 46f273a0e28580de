import { posix } from "node:path";
import { LEVELS } from "../engine/rule-info.js";
import type { FileResult, Finding, Report } from "../findings/finding.js";
import { listOf } from "../support/words.js";

/** Errors, then warnings, then notes, each in the report's order. */
export function worstFirst(findings: readonly Finding[]): Finding[] {
  return LEVELS.flatMap((level) => findings.filter((finding) => finding.level === level));
}

export function placeOf({ file, line, column }: Finding): string {
  return `${file}:${line}:${column}`;
}

export function repositoryPath(file: string, pathPrefix: string): string {
  return posix.isAbsolute(file) ? file : posix.join(pathPrefix, file);
}

const MOST_RELATED = 5;

/** Sentences on the other places, the job and the environments of a finding, where its own place does not tell. */
export function circumstancesOf({ job, subject, excerpt, related = [], environments = [] }: Finding): string[] {
  const sentences = related.slice(0, MOST_RELATED).map(({ label, file, line }) => `See ${label} at ${file}:${line}.`);
  if (related.length > MOST_RELATED) sentences.push(`There are ${related.length - MOST_RELATED} more such places.`);
  if (job !== undefined) sentences.push(`This affects the job in ${job}.`);
  // With no source, the line tells nothing.
  if (excerpt === undefined && subject) sentences.push(`This is in ${subject}.`);
  if (environments.length > 0) {
    const noun = environments.length === 1 ? "environment" : "environments";
    sentences.push(`This arises in the ${noun} ${listOf(environments, "and")}.`);
  }
  return sentences;
}

/** All that there is to say about a finding: its message, its circumstances and its help. */
export function sentencesOf(finding: Finding): string[] {
  return [
    finding.message,
    ...circumstancesOf(finding),
    ...(finding.help ? [finding.help] : []),
    ...(finding.url ? [`See ${finding.url}`] : []),
  ];
}

/** The Nomad files that were skipped or linted only in part. Other files are expected in any folder. */
export function incompleteFiles({ files }: Report): FileResult[] {
  return files.filter(({ kind, status }) => kind !== "other" && status !== "linted");
}

/** "jobs/a.tpl was skipped: its reason." */
export function describeIncomplete({ path, status, reason }: FileResult): string {
  return `${path} was ${status === "skipped" ? "skipped" : "linted in part"}${reason ? `: ${reason}` : "."}`;
}

/** The text, with an ellipsis in place of what exceeds `length`. */
export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

export const escapeByte = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

/** A path as a relative address, with no character that would end a Markdown link. */
export function uriOf(path: string): string {
  // Going through UTF-8 replaces lone surrogates, on which `encodeURIComponent` throws.
  return Buffer.from(path).toString().split("/").map(encodeURIComponent).join("/").replace(/[()]/g, escapeByte);
}
