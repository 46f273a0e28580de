import { GAP } from "../../hcl/values/unknown.js";
import type { Template } from "../../jobspec/model/index.js";
import { budgetsOf } from "../../jobspec/template-budgets.js";
import { LimitError } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import { List, placeAt, runConsulTemplate, typeOf, Unknown } from "../../template/index.js";
import type { Call, GoTemplate, Options, Output, Piece, PrintedPiece, Statement, World } from "../../template/index.js";
import type { Flaw, Format } from "./formats.js";
import { optionsFor, runnableTemplate } from "./parsed.js";
import { ANY_WORLD } from "./trace.js";

export interface OutputFlaw extends Span {
  readonly reason: string;
  /** How many items each fetched list had. Undefined if the output is broken with any number. */
  readonly items: number | undefined;
}

const COUNTS = [1, 3, 0];
const MAKES_LINES = /^(?:(?:sprig_n?)?indent|toYAML|toTOML|executeTemplate)$/;

/** A fetched list has that many elements. What lies within fetched data is never taken to be empty. */
function worldWith(items: number): World {
  return {
    ...ANY_WORLD,
    fetch({ type, parts }, call) {
      if (type.kind !== "slice") return Unknown.of(call, type);
      const length = Math.min(items, Number(parts["most"] ?? items));
      return new List(
        type,
        Array.from({ length }, () => Unknown.of(call, type.element)),
      );
    },
  };
}

/** A service's address, name or port, which holds no syntax of its own. */
const isWord = ({ value }: PrintedPiece): boolean =>
  value instanceof Unknown &&
  value.isExact &&
  /^(?:(?:Node)?Address|Name|Node|ID)$/.test(value.from[0]?.fields.join() ?? "");

const makesLines = ({ value }: PrintedPiece): boolean =>
  value instanceof Unknown &&
  value.from.some(({ through }) => (through as Call[]).some(({ name }) => MAKES_LINES.test(name)));

/** Anything but the key of a map or of a Consul pair. */
const isStored = ({ value }: PrintedPiece): boolean =>
  !(value instanceof Unknown) || value.from[0]?.fields.at(-1) !== "Key";

/** Unknown text, and `${NAME}`, which a program may expand before it reads the file. */
const OPEN = /\uFFFC|\$\{[^{}\n]*\}|\$[A-Z]\w*/g;

/**
 * Fills each gap with a number, which every format takes for a value, a key or part of a string. `free` is where any
 * text may stand. Undefined if a gap may be whole lines.
 */
function fill(output: readonly Output[]): { pieces: Piece[]; text: string; free: Span[] } | undefined {
  const pieces: Piece[] = [];
  const free: Span[] = [];
  let text = "";
  let line = "";
  for (const piece of output as readonly Piece[]) {
    let own = piece.text;
    const startsLine = own.startsWith(GAP) && line.trim() === "";
    if (piece.kind === "print" && own.includes(GAP)) {
      const isText = !isWord(piece) && typeOf(piece.value).kind !== "int";
      if (isText && (makesLines(piece) || (startsLine && isStored(piece)))) return undefined;
      own = own.replaceAll(GAP, `${isWord(piece) ? "w" : 1}${pieces.length}`);
      if (isText) free.push({ start: text.length, end: text.length + own.length });
    } else {
      if (startsLine || /\n[ \t]*(?:\uFFFC|\$\{)/.test(own)) return undefined;
      own = own.replace(OPEN, (found, index: number) => {
        free.push({ start: text.length + index, end: text.length + index + found.length });
        return "1".repeat(found.length);
      });
    }
    pieces.push(own === piece.text ? piece : { ...piece, text: own });
    text += own;
    line = own.includes("\n") ? own.slice(own.lastIndexOf("\n") + 1) : line + own;
  }
  return { pieces, text, free };
}

const holdsLoop = (body: readonly Statement[] = []): boolean =>
  body.some((node) =>
    "branches" in node
      ? node.kind === "range" || node.branches.some((branch) => holdsLoop(branch.body)) || holdsLoop(node.otherwise)
      : "body" in node && holdsLoop(node.body),
  );

class Trial {
  private readonly checked = new Map<string, Flaw | undefined>();

  constructor(
    private readonly parsed: GoTemplate,
    private readonly hasLoops: boolean,
    private readonly format: Format,
    private readonly options: Pick<Options, "budget" | "missingKey">,
  ) {}

  /** Conditions may depend on each other, so a flaw must show whichever way they go, unless there is only one. */
  flawWith(items: number): OutputFlaw | undefined {
    const { flaw, guesses } = this.run(items, true);
    if (guesses === 0 || (guesses === 1 && flaw && !this.hasLoops)) return flaw;
    if (guesses > 1 && !flaw) return undefined;
    const other = this.run(items, false);
    if (guesses === 1 && other.guesses === 1 && !this.hasLoops) return other.flaw;
    return other.flaw?.start === flaw?.start && other.flaw?.reason === flaw?.reason ? flaw : undefined;
  }

  private run(items: number, answer: boolean): { flaw?: OutputFlaw; guesses: number } {
    let guesses = 0;
    // A client waits until a secret or a variable is there.
    const truth = ({ type }: Unknown): boolean =>
      type.isPointer === true || type.kind === "struct" || (++guesses > 0 && answer);
    const assume = { truth, items: items || 1 };
    const { output, failures } = runConsulTemplate(this.parsed, worldWith(items), { ...this.options, assume });
    const filled = failures.length === 0 ? fill(output) : undefined;
    if (!filled) return { guesses };
    const { pieces, text, free } = filled;
    this.options.budget.spend(text.length / 4);
    if (!this.checked.has(text)) this.checked.set(text, this.format.check(text));
    const flaw = this.checked.get(text);
    if (!flaw) return { guesses };
    // Unknown text next to the flaw may be what mends it.
    const from = text.slice(0, flaw.offset).trimEnd().length;
    const isComma = text[flaw.offset] === ",";
    if (!isComma && free.some(({ start, end }) => start <= flaw.offset + 1 && end >= from)) return { guesses };
    const place = placeAt(pieces, flaw.offset);
    return place ? { flaw: { start: place.start, end: place.end, reason: flaw.reason, items }, guesses } : { guesses };
  }
}

/** Where a template's output is not of its format, with one, several or no items in each loop. */
export function outputFlaw(template: Template, format: Format): OutputFlaw | undefined {
  const parsed = runnableTemplate(template);
  if (!parsed) return undefined;
  const hasLoops = holdsLoop(parsed.body);
  // `envProblems` has seen all that an env template can print without going round a loop twice.
  if (template.Envvars && !hasLoops) return undefined;
  const trial = new Trial(parsed, hasLoops, format, optionsFor(template, budgetsOf(template).output));
  try {
    const flaws = (hasLoops ? COUNTS : [1]).map((items) => trial.flawWith(items));
    const flaw = flaws.find(Boolean);
    return flaw && flaws.every(Boolean) ? { ...flaw, items: undefined } : flaw;
  } catch (error) {
    // Megabytes of YAML are no mistake, only too much to check.
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
