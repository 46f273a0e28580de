import { GAP } from "../../hcl/values/unknown.js";
import type { Template } from "../../jobspec/model/index.js";
import type { Span } from "../../support/source-file.js";
import { quote } from "../../support/words.js";
import { trimSpan } from "../../syntax/trim-span.js";
import type { TemplateCall } from "./model.js";
import { subjectsOf } from "./reads.js";

/** A call that names a Nomad variable, as `path[@namespace[.region]]`. Its texts may hold gaps. */
export interface VariableRead {
  readonly call: TemplateCall;
  readonly span: Span;
  readonly path: string;
  readonly namespace: string | undefined;
  /** The call lists all variables whose paths start with `path`. */
  readonly isPrefix: boolean;
}

const READERS = ["nomadVar", "nomadVarExists", "nomadVarList", "nomadVarListSafe"];
const LONGEST_PATH = 128;
const WRITABLE_UNDER_NOMAD = /^nomad\/(?:(?:jobs|sentinel)(?:\/|$)|job-templates\/[^/]+$)/;

export function variableReads(template: Template): VariableRead[] {
  return subjectsOf(template, READERS).map(({ call, span, text }) => {
    const { start, end } = trimSpan(text, 0, text.length, /[\s/]/);
    const [path = "", place] = text.slice(start, end).split("@");
    return { call, span, path, namespace: place?.split(".")[0], isPrefix: call.name.includes("List") };
  });
}

/** Why no variable can have this path, as the end of a sentence that starts with "a path". */
export function whyImpossible({ path, isPrefix }: Pick<VariableRead, "path" | "isPrefix">): string | undefined {
  // A gap in the last segment may hold the `@` that ends the path.
  const lastGap = path.indexOf(GAP, path.lastIndexOf("/"));
  const certain = (lastGap < 0 ? path : path.slice(0, lastGap)).replaceAll(GAP, "");
  const [character] = /[^\w~/-]/u.exec(certain) ?? [];
  if (character) return `cannot contain ${quote(character)}`;
  if (certain.length > LONGEST_PATH) return `cannot be longer than ${LONGEST_PATH} characters`;
  const [top, second = ""] = path.split("/");
  const isUndecided = isPrefix || second.includes(GAP) || (second === "job-templates" && path.includes(GAP));
  if (top !== "nomad" || isUndecided || WRITABLE_UNDER_NOMAD.test(path)) return undefined;
  return "that starts with `nomad` must lie under `nomad/jobs`, `nomad/job-templates` or `nomad/sentinel`";
}
