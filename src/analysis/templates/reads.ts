import type { Template } from "../../jobspec/model/index.js";
import type { Span } from "../../support/source-file.js";
import type { TemplateCall } from "./model.js";
import { templateTrace } from "./parsed.js";

const NO_CALLS: readonly TemplateCall[] = [];

/** The calls that a template can make, in the order in which they run. Unknown parts of its text may hold more. */
export function templateCalls(template: Template): readonly TemplateCall[] {
  return templateTrace(template)?.calls ?? NO_CALLS;
}

export function readsSecret({ source }: TemplateCall): boolean {
  return source === "vault" || source === "nomad-variable";
}

/** Whether a change outside the allocation renders the template again. */
export function readsChangingData({ source }: TemplateCall): boolean {
  return source !== undefined && source !== "file";
}

/** A call's first argument, such as a path or a name. */
export interface CallSubject {
  readonly call: TemplateCall;
  /** With a `GAP` for each part that is not known. */
  readonly text: string;
  /** Of the argument as written, with its quotes. */
  readonly span: Span;
}

/** The first argument of each call to one of the functions `names`. */
export function subjectsOf(template: Template, names: readonly string[]): CallSubject[] {
  const subjects: CallSubject[] = [];
  for (const call of templateCalls(template)) {
    const first = call.args[0];
    if (first && names.includes(call.name))
      subjects.push({ call, text: first.value.text, span: { start: first.start, end: first.end } });
  }
  return subjects;
}

const ENV_READERS = ["env", "mustEnv", "envOrDefault"];

/** The names that a template looks up in the task's environment. */
export function envLookups(template: Template): CallSubject[] {
  return subjectsOf(template, ENV_READERS);
}

/** `data` follows the mount, which is one segment, or two that end in a name such as `kv`. */
const VERSION_2_PATH = /^\/?[^/]+\/(?:(?:kv[^/]*|secrets?)\/)?data\//;

/** Whether it reads a secret of Vault's KV engine, version 2. More arguments make it a write, with another answer. */
export function readsVersion2({ name, args: [path, more] }: TemplateCall): boolean {
  return name === "secret" && path !== undefined && !more && VERSION_2_PATH.test(path.value.text);
}
