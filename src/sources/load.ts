import { limitProblem } from "../jobspec/decode/syntax.js";
import { foreign, skippedDocument, unreadable } from "../jobspec/document.js";
import { isNamedAsJob } from "../jobspec/file-names.js";
import type { ReadInputs } from "../jobspec/inputs.js";
import type { Jobspec } from "../jobspec/jobspec.js";
import { mayBeJob } from "../jobspec/kinds.js";
import { LimitError } from "../support/limits.js";
import type { SourceFile } from "../support/source-file.js";
import { detectTemplating } from "./holes/detect.js";
import { hasMarker } from "./holes/markers.js";
import { toolOfQuotedHoles } from "./holes/quoted-holes.js";
import type { TemplatingTool } from "./holes/tool.js";
import { encodingProblem, type Input } from "./input.js";

/** The jobspecs that an input stands for, from the loader that suits it. There is at least one. */
export async function load(input: Input, inputs: ReadInputs): Promise<Jobspec[]> {
  if (input.load) return input.load(inputs, input);
  const { file, promisedJob = isNamedAsJob(file.path) } = input;
  if (input.oversized) {
    const problem = limitProblem(file, new LimitError("This file is larger than the size limit of 10 MiB."));
    return [{ file, promisedJob, document: mayBeJob(file, promisedJob) ? unreadable(file, problem) : foreign(file) }];
  }
  const encoding = encodingProblem(input);
  const plain: Jobspec = { file, promisedJob, problems: encoding ? [encoding] : [] };
  const tool = toolOf(file, inputs);
  const isMarked = !tool && !inputs.templated && !inputs.strict && hasMarker(file.text);
  if (!(tool || isMarked) || !mayBeJob(file, promisedJob)) return [plain];
  if (!tool) {
    // Such a script may also add to the file, so nothing in it can be judged.
    const reason = "It has markers such as `__NAME__` for a script to replace. Pipe the result to `nomad-lint -`.";
    return [{ ...plain, document: skippedDocument(file, reason) }];
  }
  const rendered = tool === "levant" ? await (await import("./levant/load.js")).loadLevant(plain, inputs) : undefined;
  if (rendered) return [rendered];
  const { loadAroundHoles } = await import("./holes/load.js");
  return [await loadAroundHoles(plain, tool, inputs)];
}

function toolOf(file: SourceFile, { templated, strict }: ReadInputs): TemplatingTool | undefined {
  if (templated === "none") return undefined;
  // Nomad accepts holes that are all inside strings, so they are no ground for refusing a file.
  return templated ?? detectTemplating(file.path, file.text) ?? (strict ? undefined : toolOfQuotedHoles(file.text));
}
