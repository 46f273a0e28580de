import { CompletionItemKind, CompletionItemTag, MarkupKind } from "vscode-languageserver";
import { fixedNames } from "../../../analysis/placement/attributes.js";
import { groupNetwork } from "../../../analysis/ports.js";
import type { Document } from "../../../jobspec/document.js";
import { DRIVER_SCHEMAS } from "../../../jobspec/drivers/index.js";
import type { NomadVersion } from "../../../jobspec/version.js";
import type { Member } from "../../sketch/members.js";
import { around, declarations, type Place } from "../../sketch/place.js";
import { aboutMember } from "../wording.js";
import { plain, wordStart, type Candidate, type Offer } from "./candidate.js";
import { modelAt } from "./runtime-names.js";

const SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGKILL", "SIGUSR1", "SIGUSR2"];

/** The attributes and blocks that this version has here, less those that are there and cannot be repeated. */
export function memberOffer(place: Place, version: NomadVersion): Offer | undefined {
  const { text, root, blocks, members, item, offset } = place;
  if (item && (item.kind === "comment" || offset > item.start + item.name.length)) return undefined;
  // A brace that has just been typed asks for a new line, not for a name.
  if (text[offset - 1] === "{") return undefined;
  const siblings = (blocks.at(-1) ?? root).items.filter((each) => each !== item && each.kind !== "word");
  const isOffered = ({ name, since, until, repeats }: Member): boolean =>
    (!since || version.atLeast(since)) &&
    (!until || !version.after(until)) &&
    (repeats === true || !siblings.some((each) => each.name === name));
  const candidates = members.filter(isOffered).map((member): Candidate => {
    const isDeprecated = member.deprecated !== undefined && version.atLeast(member.deprecated.since);
    return {
      label: member.name,
      kind: member.type === "block" ? CompletionItemKind.Struct : CompletionItemKind.Property,
      detail: member.type,
      documentation: { kind: MarkupKind.Markdown, value: aboutMember(member) },
      tags: isDeprecated ? [CompletionItemTag.Deprecated] : undefined,
      sortText: `${Number(isDeprecated)}${member.name}`,
      snippet: item && item.kind !== "word" ? undefined : snippetOf(member),
    };
  });
  return { start: item?.start ?? offset, candidates };
}

function snippetOf({ name, type, isLabelled }: Member): string {
  if (type === "block") return `${name} ${isLabelled ? '"$1" ' : ""}{\n\t$0\n}`;
  if (type === "string" || type === "duration") return `${name} = "$0"`;
  return `${name} = ${type.startsWith("list") ? "[$0]" : type.startsWith("map") ? "{$0}" : "$0"}`;
}

/** The values that an attribute takes, inside its quotes or with them. */
export function valueOffer(place: Place, job: Document | undefined, version: NomadVersion): Offer | undefined {
  const { text, item, member, open = [] } = place;
  const inner = open.at(-1);
  const isQuoted = inner?.kind === "string";
  const depth = Number(isQuoted) + Number(member?.type.startsWith("list"));
  if (!item || !member || open.length !== depth || inner?.kind === "heredoc") return undefined;
  const start = isQuoted ? inner.start : wordStart(place, /[\w-]/);
  const lead = text.slice(item.inside, start - Number(isQuoted)).trim();
  if (!/(?:^|[[,])$/.test(lead)) return undefined;
  const values = member.type === "bool" ? ["true", "false"] : valuesOf(member, place, job, version);
  const isBare = member.type === "bool" || member.type === "type";
  const labels = isQuoted || isBare ? values : values.map((value) => `"${value}"`);
  // Without quotes, a word that starts none of the values is the start of an expression.
  const typed = text.slice(start, place.offset);
  if (!isQuoted && !labels.some((label) => label.startsWith(typed))) return undefined;
  return { start, candidates: plain(labels, CompletionItemKind.EnumMember) };
}

function valuesOf({ description }: Member, place: Place, job: Document | undefined, version: NomadVersion): string[] {
  const level = around(place, "task") ? "task" : "group";
  const { group } = modelAt(place, job);
  return (description?.values ?? []).flatMap((entry) => {
    if (entry === "<driver>") return [...DRIVER_SCHEMAS.keys()];
    if (entry === "<signal>") return SIGNALS;
    if (entry === "<node>") return Array.from(fixedNames(), (name) => `\${${name}}`);
    if (/^<\w+>$/.test(entry)) {
      const generated = entry === "<port>" && group && job?.source ? groupNetwork(group, job.source).ports.keys() : [];
      return [...declarations(place, entry).map(({ text }) => text), ...generated];
    }
    const [, only = level, value = "", since] = /^(?:(group|task):)?([^@]+)(?:@(.+))?$/.exec(entry) ?? [];
    return only === level && (!since || version.atLeast(since)) ? value : [];
  });
}
