import type { ReadInputs } from "../../jobspec/inputs.js";
import type { Jobspec } from "../../jobspec/jobspec.js";
import { isPlainJob } from "../holes/plain-job.js";
import { varFilesFor } from "./files.js";

/** Undefined if nothing gives the template a value. Then it may be another tool's, and is read around its holes. */
export async function loadLevant(plain: Jobspec, inputs: ReadInputs): Promise<Jobspec | undefined> {
  const { file } = plain;
  const files = varFilesFor(file, inputs);
  const isFlagged = [...inputs.variables.flags.keys()].some((name) =>
    [`.${name.split(".")[0]}`, `"${name}"`].some((mention) => file.text.includes(mention)),
  );
  if (files.length === 0 && !isFlagged) return undefined;
  if (inputs.templated === undefined && isPlainJob(file.text, "levant")) return undefined;
  return (await import("./render.js")).renderLevant(plain, files, inputs);
}
