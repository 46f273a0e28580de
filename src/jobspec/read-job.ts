import type { Block, Body, HclFile, ObjectLiteral, Text } from "../hcl/ast.js";
import { Unknown } from "../hcl/values/unknown.js";
import { findBlocks } from "../hcl/walk.js";
import type { Problem } from "../support/problem.js";
import type { SourceFile, Span } from "../support/source-file.js";
import { didYouMean } from "../support/suggest.js";
import { ApiJsonDecoder, findProperty } from "./decode/api-json.js";
import { Decoder } from "./decode/decoder.js";
import { normaliseJob } from "./decode/normalise.js";
import { headerOf, nameOf } from "./decode/syntax.js";
import { applyDefaults } from "./defaults/job.js";
import type { Document } from "./document.js";
import { JOB } from "./fields/job.js";
import type { ReadInputs } from "./inputs.js";
import type { Job } from "./model/index.js";
import { SourceMap } from "./source/source-map.js";
import { Scope } from "./variables/scope.js";
import { shareBudgets } from "./template-budgets.js";

const TOP_LEVEL_BLOCKS = ["job", "variable", "variables", "locals"];

export function readHclJob(
  file: SourceFile,
  tree: HclFile,
  syntax: "hcl" | "hcl-json",
  inputs: ReadInputs,
  problems: Problem[],
): Document {
  const block = findJobBlock(file, tree.body, problems);
  if (!block) return { file, kind: "job", status: "linted", problems, syntax, tree };
  const scope = new Scope(file, inputs, problems);
  scope.declare(tree.body, headerOf(block));
  const source = new SourceMap(file, scope);
  const job = new Decoder(source, inputs.version, syntax).decodeRoot(block, JOB) as unknown as Job;
  normaliseJob(job, source);
  applyDefaults(job, source, inputs);
  shareBudgets(job);
  return { file, kind: "job", status: "linted", problems, syntax, tree, source, job };
}

export function readApiJob(file: SourceFile, root: ObjectLiteral, inputs: ReadInputs, problems: Problem[]): Document {
  const wrapper = findProperty(root, "Job");
  const [inner, key] = wrapper?.value.kind === "object" ? [wrapper.value, wrapper.key as Text] : [root, undefined];
  // Sent to the HTTP API, the request's namespace replaces the job's. `nomad job run -json` drops it.
  const request = key && findProperty(root, "Namespace");
  const requested = request?.value.kind === "text" && request.value.value !== "" ? request : undefined;
  const own = findProperty(inner, "Namespace")?.value;
  const object = requested ? { ...inner, entries: [...inner.entries, requested] } : inner;
  const source = new SourceMap(file, new Scope(file, inputs, problems));
  const job = new ApiJsonDecoder(source, inputs.version).decode(object, "job", JOB, undefined, key) as unknown as Job;
  if (requested && own?.kind === "text" && own.value !== "" && own.value !== job.Namespace)
    job.Namespace = new Unknown("which of the two namespaces applies", "random");
  applyDefaults(job, source, inputs);
  shareBudgets(job);
  return { file, kind: "job", status: "linted", problems, syntax: "api-json", source, job };
}

function findJobBlock(file: SourceFile, root: Body, problems: Problem[]): Block | undefined {
  const refuse = (span: Span, message: string, help?: string): void => {
    problems.push({ kind: "schema", location: file.at(span), message, help });
  };
  const [job, ...others] = findBlocks(root, "job");
  if (!job) {
    const first = root.blocks.find(({ type }) => !TOP_LEVEL_BLOCKS.includes(type));
    const help =
      (first && didYouMean(first.type, ["job"])) ??
      'Put its content inside `job "<name>" { … }`, or give the file another extension.';
    if (problems.length === 0)
      refuse(first ? headerOf(first) : { start: 0, end: 0 }, "This file has no `job` block.", help);
    return undefined;
  }
  for (const other of others) {
    if (!other.uncertain)
      refuse(headerOf(other), "A file holds exactly one `job` block.", "Move this job to a file of its own.");
  }
  const stray = (name: string, span: Span): void => {
    const help = JOB.fields.has(name) ? "Move it into the `job` block." : didYouMean(name, TOP_LEVEL_BLOCKS);
    refuse(
      span,
      `\`${name}\` cannot stand here: a job file holds only \`job\`, \`variable\`, \`variables\` and \`locals\` blocks.`,
      help,
    );
  };
  for (const attribute of root.attributes) stray(attribute.name, nameOf(attribute));
  for (const block of root.blocks) if (!TOP_LEVEL_BLOCKS.includes(block.type)) stray(block.type, headerOf(block));
  return job;
}
