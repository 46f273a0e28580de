import type { Attribute } from "../../hcl/ast.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { parseJson } from "../../hcl/parser/json.js";
import { parseHcl } from "../../hcl/parser/parse.js";
import type { Maybe } from "../../hcl/values/unknown.js";
import { LimitError } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { Location, SourceFile } from "../../support/source-file.js";
import { headerOf, limitProblem, looksLikeHclJson, syntaxProblem } from "../decode/syntax.js";
import { constantsOf } from "../decode/hcl-json.js";

/** A var file, parsed once for all the jobs of a run. */
export interface VarFile {
  readonly file: SourceFile;
  /** Undefined when the file could not be parsed, so that it might have set anything. */
  readonly attributes: readonly Attribute[] | undefined;
  readonly problems: readonly Problem[];
}

/** The values given from outside the job, weakest first. */
export interface VariableInputs {
  /** `NOMAD_VAR_*`, by variable name. */
  readonly environment: ReadonlyMap<string, string>;
  readonly files: readonly VarFile[];
  readonly flags: ReadonlyMap<string, string>;
  /** All that a renderer passes to the job, such as Terraform's `hcl2.vars`. Nothing else reaches the job then. */
  readonly passed?: Maybe<ReadonlyMap<string, PassedValue>> | undefined;
}

/** Nomad reads it as it does the text of a `-var` flag. */
export interface PassedValue {
  readonly text: Maybe<string>;
  readonly location: Location;
}

export function readVarFile(file: SourceFile, isJson: boolean = looksLikeHclJson(file.text)): VarFile {
  const problems: Problem[] = [];
  try {
    const { body, comments = [] } = isJson
      ? { body: constantsOf(parseJson(file.text), file, problems) }
      : parseHcl(file.text);
    const swallowing = comments.find(
      ({ start, text }) => !file.text.startsWith("/*", start) && /\r\s*[\w-]+\s*=/.test(text),
    );
    if (swallowing) {
      problems.push({
        kind: "ignored-setting",
        location: file.at({ start: swallowing.start, end: swallowing.start + 1 }),
        message:
          "This file's lines end in a carriage return alone, so Nomad takes the values after this comment for part of it.",
        help: "Save the file with LF or CRLF line ends.",
      });
    }
    for (const block of body.blocks) {
      problems.push({
        kind: "variable",
        location: file.at(headerOf(block)),
        message: `A var file holds only \`name = value\` lines, and this is a \`${block.type}\` block.`,
        help: "Declare variables in the job, and give their values here.",
      });
    }
    return { file, attributes: body.attributes, problems };
  } catch (error) {
    // JSON that starts with a comment is not even taken for JSON.
    const comment = !isJson && /^\s*(?:(?:\/\/|#).*\n\s*|\/\*[^]*?\*\/\s*)+\{/.test(file.text.slice(0, 4096));
    if (comment) {
      const message = "JSON has no comments, and Nomad reads a var file that starts with one as HCL.";
      problems.push({
        kind: "variable",
        location: file.at({ start: 0, end: 1 }),
        message,
        help: "Remove the comment.",
      });
    } else if (error instanceof HclSyntaxError)
      problems.push({ ...syntaxProblem(file, error, !isJson), kind: "variable" });
    else if (error instanceof LimitError) problems.push(limitProblem(file, error));
    else throw error;
    return { file, attributes: undefined, problems };
  }
}
