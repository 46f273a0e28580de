import type { Block, Body } from "../hcl/ast.js";
import { HclSyntaxError } from "../hcl/parser/syntax-error.js";
import { LimitError } from "../support/limits.js";
import { RunError } from "../support/run-error.js";
import { BYTE_ORDER_MARK, SourceFile, type Span } from "../support/source-file.js";
import { HclEditor, type Part, type Finder } from "./hcl-editor.js";
import { configString, hclString } from "../hcl/string-literal.js";
import { launchOf } from "./launch.js";
import type { Entry } from "./parse.js";
import { checkDriverRunsCommands } from "./starter.js";

/** Why a file cannot serve as a template. */
class Unsuitable extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

const blocksOf = (body: Body, type: string): Block[] => body.blocks.filter((block) => block.type === type);

function only(blocks: readonly Block[], noun: string, parent: Span): Block {
  const [block, extra] = blocks;
  if (!block || extra) throw new Unsuitable(`A template must have exactly one \`${noun}\` block.`, extra ?? parent);
  return block;
}

const jobBlock: Finder<Block> = (file) => only(blocksOf(file, "job"), "job", file);
const job: Finder<Body> = (file) => jobBlock(file).body;
const periodic: Finder<Body> = (file) => only(blocksOf(job(file), "periodic"), "periodic", job(file)).body;
const task: Finder<Body> = (file) => {
  const parents = [job(file), ...blocksOf(job(file), "group").map(({ body }) => body)];
  return only(
    parents.flatMap((parent) => blocksOf(parent, "task")),
    "task",
    job(file),
  ).body;
};

/** Nomad takes `env` and `config` as blocks or as objects. */
function partOf(taskBody: Body, name: string): Part | undefined {
  const attribute = taskBody.attributes.find((each) => each.name === name);
  if (!attribute) return blocksOf(taskBody, name).at(-1)?.body;
  if (attribute.value.kind === "object") return attribute.value;
  throw new Unsuitable(`In a template, \`${name}\` must be a block or be written out as an object.`, attribute);
}

function literalOf(body: Body, name: string): (Span & { value: string }) | undefined {
  const value = body.attributes.find((attribute) => attribute.name === name)?.value;
  return value?.kind === "text" ? value : undefined;
}

/** An ordinary job file with one task, from which each entry's job is made by editing its text. */
export class JobTemplate {
  private readonly text: string;
  private readonly lineEnd: string;

  /** Throws a `RunError` when the file is unsuitable. A driver or an image replaces the template's own. */
  constructor(file: SourceFile, driver: string | undefined, image: string | undefined) {
    this.lineEnd = file.text.includes("\r\n") ? "\r\n" : "\n";
    const source = new SourceFile(file.path, file.text.replace(BYTE_ORDER_MARK, "").replaceAll("\r\n", "\n"));
    const editor = new HclEditor(source.text);
    check(editor, source);
    checkDriverRunsCommands(driver ?? literalOf(editor.find(task), "driver")?.value ?? "");

    if (!editor.has(job, "type")) editor.set(job, "type", '"batch"');
    if (blocksOf(editor.find(job), "periodic").length === 0) editor.addBlock(job, "periodic", "first");
    if (editor.has(periodic, "crons")) editor.remove(periodic, "cron");
    else editor.rename(periodic, "cron", "crons");
    editor.set(periodic, "crons", "[]");
    if (!editor.has(periodic, "prohibit_overlap")) editor.set(periodic, "prohibit_overlap", "true");
    if (driver !== undefined) editor.set(task, "driver", hclString(driver));
    if (image !== undefined) editor.set(ensurePart(editor, "config"), "image", configString(image));
    this.text = editor.text;
  }

  /** Whether entries with no `CRON_TZ` get a zone from the template, rather than UTC. */
  get setsTimeZone(): boolean {
    return new HclEditor(this.text).has(periodic, "time_zone");
  }

  render(name: string, entry: Entry): string {
    const editor = new HclEditor(this.text);
    for (const key of ["id", "name"]) if (editor.has(job, key)) editor.set(job, key, hclString(name));
    editor.set(periodic, "crons", `[${hclString(entry.schedule)}]`);
    if (entry.timeZone) editor.set(periodic, "time_zone", hclString(entry.timeZone));
    if (entry.user) editor.set(task, "user", hclString(entry.user));

    const { command, args, env } = launchOf(entry);
    const config = ensurePart(editor, "config");
    editor.set(config, "command", configString(command));
    editor.set(config, "args", `[${args.map(configString).join(", ")}]`);
    for (const [key, value] of env) editor.set(ensurePart(editor, "env"), key, hclString(value));

    const { start, headerEnd } = editor.find(jobBlock);
    const comments = entry.comments.map((comment) => `#${comment}\n`).join("");
    editor.replace({ start, end: headerEnd }, `job ${hclString(name)}`);
    // At the very top, so that a suppression above the template's `job` stays next to it.
    const gap = comments !== "" && start > 0 ? "\n" : "";
    return `${comments}${gap}${editor.text}`.replaceAll("\n", this.lineEnd);
  }
}

function ensurePart(editor: HclEditor, name: string): Finder<Part> {
  if (!partOf(editor.find(task), name)) editor.addBlock(task, name, "last");
  return (file) => partOf(task(file), name) as Part;
}

/** Runs before any edit, while offsets still point into the user's own text. */
function check(editor: HclEditor, source: SourceFile): void {
  try {
    editor.find((file) => {
      for (const name of ["config", "env"]) partOf(task(file), name);
      if (blocksOf(job(file), "periodic").length > 0) periodic(file);
      const type = literalOf(job(file), "type");
      if (type && type.value !== "batch" && type.value !== "sysbatch") {
        throw new Unsuitable(
          "A template's `type` must be `batch` or `sysbatch`, since no other job can be periodic.",
          type,
        );
      }
    });
  } catch (error) {
    if (error instanceof LimitError) throw new RunError(`${source.path}: ${error.message}`);
    if (!(error instanceof Unsuitable || error instanceof HclSyntaxError)) throw error;
    const { line, column } = source.position(error instanceof Unsuitable ? error.span.start : error.start);
    throw new RunError(`${source.path}:${line}:${column}: ${error.message}`);
  }
}
