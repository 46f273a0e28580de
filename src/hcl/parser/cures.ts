import { SourceFile } from "../../support/source-file.js";
import { type Passage, passagesOf } from "./outline.js";

/** A known cause of syntax errors. Cures never quote the job, since the line may hold a secret. */
interface Cause {
  /** Matches the text up to the error, over several lines. */
  readonly earlier?: RegExp;
  /** Matches the line up to the error. */
  readonly before?: RegExp;
  /** Matches the line from the error on. */
  readonly after?: RegExp;
  readonly line?: RegExp;
  readonly cure: string;
}

/** How much of a line is looked at on each side of the error. */
const REACH = 300;

const ODD_CHARACTERS: readonly Cause[] = [
  { after: /^[“”„‟«»]/, cure: 'This is a typographic quote, as word processors write it. Use a straight `"`.' },
  { after: /^[‘’‚‛]/, cure: 'This is a typographic single quote, as word processors write it. Use a straight `"`.' },
  { after: /^[\u00a0\u202f\u2007]/, cure: "This is a no-break space, often from a web page. Use a plain space." },
  { after: /^[\u2000-\u200a\u3000]/, cure: "This is a typographic space. Use a plain space." },
  { after: /^[\u200b-\u200f\u2060\u00ad]/, cure: "This is an invisible zero-width character. Delete it." },
  { after: /^\ufeff/, cure: "This is a byte-order mark, which is only allowed at the start of a file. Delete it." },
  { after: /^[\u2010-\u2015\u2212]/, cure: "This is a typographic dash. Use a plain `-`." },
  { after: /^\r/, cure: "This is a carriage return without a line feed. Save the file with LF or CRLF line ends." },
];

const SHELL_FORM =
  "HCL reads `${` itself, also in heredocs. For a shell form such as `${NAME:-default}`, write `$${NAME:-default}`.";

const IN_TEXT: readonly Cause[] = [
  {
    before: /\$\{[^}]*$/,
    line: /\$\{[^}]*\{\{/,
    cure: "Nomad reads `${ }` long before it renders `{{ }}`, so the two cannot nest. Write `$${` to keep it as text.",
  },
  {
    before: /(?<!\$)\$\{(?!\s*(?:var|local)\.)[^}]*$/,
    cure: SHELL_FORM,
  },
  {
    before: /(?<!%)%\{(?!~?\s*(?:if|for|else|endif|endfor)\b)[^}]*$/,
    cure: "HCL reads `%{` as the start of a directive, also in heredocs. Write `%%{` to keep it as text.",
  },
];

const COMPUTED_LABEL: Cause = {
  line: /^\s*[\w-]+\s+"[^"]*[$%]\{.*\{\s*$/,
  cure: "A label is plain text. Set `id` and `name` inside a job, or use a `dynamic` block with `labels`.",
};

const IN_STRING: readonly Cause[] = [
  COMPUTED_LABEL,
  { after: /^\\/, cure: "Write `\\\\` for a backslash, or use a heredoc, where backslashes are plain text." },
];

const BLOCK_AS_ATTRIBUTE =
  'For `env` and `meta`, use the attribute form: `meta = { "a.b" = "c" }`. In `config`, write `labels = { "a.b" = "c" }`.';

const IN_CODE: readonly Cause[] = [
  { line: /^\s*(?:<{7}|={7}|>{7}|\|{7})(?:\s|$)/, cure: "This is a merge conflict marker. Finish the merge." },
  {
    line: /^\s*[\w-]+\s*=\s*<<(?!-?[A-Za-z_][\w-]*$)/,
    cure: "Start a heredoc with `<<EOF` or `<<-EOF`: no quotes, and nothing else on the line, not even a space.",
  },
  {
    after: /^<</,
    cure: "End the heredoc with its marker alone on a line, followed by a line end.",
  },
  {
    after: /^\$\{\s*(?:var|local)\./,
    cure: "Outside quotes, leave out `${` and `}`: write `cpu = var.cpu`, not `cpu = ${var.cpu}`.",
  },
  {
    after: /^\$/,
    cure: 'A `${ }` works only inside quotes, as in `"${NOMAD_PORT_http}"`. If another tool fills it in, name that tool with `--templated`.',
  },
  {
    line: /\[\[-?\s*(?:[.$]|\w+\s+["$.])/,
    cure: "`[[ ]]` belongs to Levant or nomad-pack. Render the file first, or name the tool with `--templated`.",
  },
  {
    line: /^\s*(?:[\w-]+\s*=\s*)?\{[{%]/,
    cure: "`{{ }}` works only in the `data` of a `template`. If Jinja renders this file, pass `--templated jinja`.",
  },
  { after: /^['`]/, cure: 'HCL strings take double quotes: `"text"`.' },
  { after: /^\/\*/, cure: "Close the comment with `*/`." },
  { after: /^;/, cure: "HCL has no semicolons. End each attribute with a new line." },
  { after: /^(?:&(?!&)|\|(?!\|))/, cure: "The logical operators are `&&` and `||`." },
  {
    before: /^\s*(?:[\w-]+\s*\{\s*)?$/,
    after: /^"[^"]*"\s*=/,
    cure: `Only HCL1 allowed quoted keys in a block. Drop the quotes if the key is a plain name. ${BLOCK_AS_ATTRIBUTE}`,
  },
  { line: /^\s*[\w-]+[./][\w./-]+\s*=/, cure: `A key in a block cannot hold a dot or a slash. ${BLOCK_AS_ATTRIBUTE}` },
  { line: /^\s*\d[\w-]*\s*=/, cure: `A key in a block cannot start with a digit. ${BLOCK_AS_ATTRIBUTE}` },
  { line: /^\s*[\w-]+\s+"[^"]*"\s*=/, cure: "Only HCL1 allowed `=` after a block label. Remove the `=`." },
  COMPUTED_LABEL,
  { after: /^\.\d/, before: /[=\s,([]$/, cure: "Write a zero before the decimal point, as in `0.5`." },
  { after: /^,\s*(?:$|#|\/\/|[\w-]+\s*=)/, cure: "Attributes and blocks take no commas. Give each its own line." },
  {
    before: /^\s*[\w-]+\s*$/,
    after: /^\{/,
    cure: "Inside an object or a list, only HCL1 allowed a block. Write `name = { … }`.",
  },
  { line: /^\s*[\w-]+\s*:/, after: /^[\w-]*\s*:/, cure: "In a block, write `name = value`, not `name: value`." },
  {
    before: /^\s*[\w-]+(?:\s+"[^"]*")*\s*\{(?:\s*$|.*[^\s}]\s*$)/,
    after: /^(?:$|[\w-]+\s*[={"])/,
    cure: "A block on one line holds at most one attribute. Put each item, and the closing `}`, on a line of its own.",
  },
  { before: /\S\s+$/, after: /^[\w-]+\s*(?:=|\{|"[^"]*"\s*\{)/, cure: "Give each attribute and block its own line." },
  { before: /=.*\S\s*$/, after: /^\}/, cure: "Move the `}` to a line of its own." },
  {
    before: /=\s*".*"$/,
    after: /^[^\s,\])}]/,
    cure: 'A quote inside a string ends it. Write `\\"`, or use a heredoc.',
  },
  {
    line: /^\s*[\w-]+\s*=\s*(?:\d+\.\d+\.|\d+[a-zA-Z]|[\w.-]*[:/@][\w/])[^\s"]*\s*$/,
    cure: "Put the value in double quotes.",
  },
  { before: /^\s*$/, after: /^"[^"]*",?\s*$/, cure: "Put a comma after the item before this one." },
  { before: /(?:[-+*/?:]|&&|\|\|)\s*$/, after: /^$/, cure: "To continue on the next line, wrap the value in `( )`." },
  {
    earlier: /[[(][^\])}]*[^\s,\])}{]\s*$/,
    before: /^\s*$/,
    after: /^(?:\}|[\w-]+\s*[={"])/,
    cure: "Close the `[` or `(` on an earlier line.",
  },
  { line: /^\s*[\w-]+\s*=\s*$/, cure: "Write the value on the same line as its `=`." },
  { line: /^\s*[\w-]+(?:\s+"[^"]*")+\s*$/, cure: "A block needs its `{` on this line; an attribute needs an `=`." },
];

const UNCLOSED_STRING = 'Close the string with `"`. For text of several lines, use a heredoc (`<<EOF`) or `\\n`.';

/** What to write instead, if the syntax error at this offset has a common cause. */
export function syntaxCure(text: string, offset: number): string | undefined {
  const file = new SourceFile("", text);
  const { start, end } = file.lineSpan(file.position(offset).line);
  const earlier = text.slice(Math.max(0, offset - REACH), offset);
  const before = text.slice(Math.max(start, offset - REACH), offset);
  const after = text.slice(offset, Math.min(end, offset + REACH));
  const passages = passagesOf(text).filter((each) => each.start <= offset);
  if (passages.some((each) => hidesClosingBrace(text, each, offset))) return SHELL_FORM;

  const passage = passages.findLast((each) => offset <= each.end);
  const isAtLineEdge = after === "" || after.startsWith('"');
  if (isAtLineEdge && /(?<!\$)\$\{[\w.]*"[\s,\]]*$/.test(before + after)) return "Close the `${` with `}`.";
  if (isAtLineEdge && passage?.kind === "string" && !isClosed(text, passage)) return UNCLOSED_STRING;
  const fits = (pattern: RegExp | undefined, part: string): boolean => pattern?.test(part) ?? true;
  return causesIn(passage, offset).find(
    (cause) =>
      fits(cause.after, after) &&
      fits(cause.before, before) &&
      fits(cause.line, before + after) &&
      fits(cause.earlier, earlier),
  )?.cure;
}

/** In the shell's `${#list}`, the `#` starts an HCL comment, so the error shows up on some other line. */
function hidesClosingBrace(text: string, { kind, start, end }: Passage, offset: number): boolean {
  const upToError = text.slice(start, offset === start ? end : Math.min(end, offset));
  return kind !== "comment" && /(?<!\$)\$\{#/.test(upToError);
}

function causesIn(passage: Passage | undefined, offset: number): readonly Cause[] {
  if (!passage || offset === passage.start || offset === passage.end) return [...ODD_CHARACTERS, ...IN_CODE];
  if (passage.kind === "heredoc") return [...ODD_CHARACTERS, ...IN_TEXT];
  return [...ODD_CHARACTERS, ...IN_STRING, ...IN_TEXT];
}

function isClosed(text: string, { start, end }: Passage): boolean {
  return end - start > 1 && text[end - 1] === '"';
}
