import type { HclFile, ObjectLiteral } from "../hcl/ast.js";
import { parseJson } from "../hcl/parser/json.js";
import { parseHcl } from "../hcl/parser/parse.js";
import { HclSyntaxError } from "../hcl/parser/syntax-error.js";
import { limitOf } from "../support/limits.js";
import type { Problem } from "../support/problem.js";
import { BYTE_ORDER_MARK, type SourceFile } from "../support/source-file.js";
import { UnknownBlock } from "./decode/api-json.js";
import { bodyFromJson, jobFileShape } from "./decode/hcl-json.js";
import { limitProblem, looksLikeHclJson, syntaxProblem } from "./decode/syntax.js";
import { foreign, skippedDocument, unreadable, type Document } from "./document.js";
import { JOB } from "./fields/job.js";
import type { ReadInputs } from "./inputs.js";
import type { Jobspec } from "./jobspec.js";
import {
  hasJobBlock,
  isWrappedJsonJob,
  isListOfJobs,
  isNomadConfig,
  kindOfJson,
  looksLikeJson,
  mayBeJob,
  mayBeNomadJson,
  mayBeSpec,
} from "./kinds.js";
import { readApiJob, readHclJob } from "./read-job.js";

/** Reads a jobspec as Nomad would. Content decides what it is, and whatever is not Nomad's is skipped. */
export async function readJobspec(jobspec: Jobspec, inputs: ReadInputs): Promise<Document> {
  const { file, key, segments, renderer, renderedBy, secrets, guessed, variants, variant, problems = [] } = jobspec;
  let document = jobspec.document ?? readAsJob(jobspec, jobspec.inputs ? { ...inputs, ...jobspec.inputs } : inputs);
  if (document.source) document.source.segments = segments;
  if (!document.job && !renderer && jobspec.document?.kind !== "other" && mayBeSpec(file))
    document = (await import("./specs/read-spec.js")).readSpec(file, inputs) ?? document;
  if (document.kind === "other") return document;
  const all = [...problems];
  for (const problem of document.problems)
    all.push(...(problem.unconfirmed ? await (await import("./confirm.js")).confirm(problem) : [problem]));
  return { key, segments, renderer, renderedBy, secrets, guessed, variants, variant, ...document, problems: all };
}

function readAsJob({ file, holes, promisedJob }: Jobspec, inputs: ReadInputs): Document {
  const { text } = file;
  const isJson = isWrappedJsonJob(file) || looksLikeJson(text);
  try {
    if (holes) {
      const { tree, reason } = holes;
      const document = "body" in tree ? readHclJob(file, tree, "hcl", inputs, []) : readApiJob(file, tree, inputs, []);
      return { ...document, hasHoles: true, ...(reason !== undefined && { status: "partial", reason }) };
    }
    if (!promisedJob && isListOfJobs(text)) {
      const reason = "It is a list of jobs, which Nomad does not take. Give each job a file of its own.";
      return skippedDocument(file, reason);
    }
    if (isJson) return promisedJob || mayBeNomadJson(text) ? readJson(file, inputs, promisedJob) : foreign(file);
    return readTree(file, parseHcl(text), inputs, promisedJob);
  } catch (error) {
    if (error instanceof UnknownBlock) {
      const reason = `It cannot be read, because \`${error.message}\` is not known.`;
      return skippedDocument(file, reason);
    }
    const limit = limitOf(error);
    if (!limit && !(error instanceof HclSyntaxError)) throw error;
    if (!mayBeJob(file, promisedJob)) return foreign(file);
    return unreadable(file, limit ? limitProblem(file, limit) : syntaxProblem(file, error as HclSyntaxError, !isJson));
  }
}

/** Values for a job or a pack, which people also name `vars.nomad`. */
function isVarFile({ path }: SourceFile, { body }: HclFile): boolean {
  return body.blocks.length === 0 && /(?:^|[/._-])(?:vars?|variables|values)[._-][^/]*$/i.test(path);
}

function readTree(file: SourceFile, tree: HclFile, inputs: ReadInputs, promisedJob: boolean): Document {
  const isJob = hasJobBlock(tree.body) || (promisedJob && !isNomadConfig(tree.body) && !isVarFile(file, tree));
  return isJob ? readHclJob(file, tree, "hcl", inputs, []) : foreign(file);
}

function readJson(file: SourceFile, inputs: ReadInputs, promisedJob: boolean): Document {
  const { text } = file;
  const hasMark = text.startsWith(BYTE_ORDER_MARK);
  const root = parseJson(hasMark ? ` ${text.slice(1)}` : text) as ObjectLiteral;
  const kind = kindOfJson(root);
  if (kind === "other" && !promisedJob) return foreign(file);
  const problems: Problem[] = [];
  const location = file.at({ start: root.start, end: root.start + 1 });
  if (hasMark) {
    problems.push({
      kind: "encoding",
      location,
      message: "Nomad refuses JSON that starts with a byte-order mark.",
      help: "Save the file as UTF-8 without one.",
    });
  } else if (kind !== "api-job" && !looksLikeHclJson(text)) {
    const message = "Nomad takes a file for JSON only if nothing but spaces comes before the first `{`.";
    problems.push({ kind: "syntax", location, message, help: "Remove the line breaks and tabs before it." });
  }
  if (kind === "api-job") return readApiJob(file, root, inputs, problems);
  const reported = problems.length;
  const tree = { body: bodyFromJson(root, jobFileShape(JOB), file, problems), comments: [] };
  if (problems.length > reported) return { file, kind: "job", status: "linted", problems };
  return readHclJob(file, tree, "hcl-json", inputs, problems);
}
