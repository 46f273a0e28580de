import { mayBeCredential } from "../../analysis/secrets/values.js";
import { credentialLikelihood } from "../../analysis/secrets/names.js";
import type { FunctionHost } from "../../hcl/functions/host.js";
import { Mapping, Sequence, type Value } from "../../hcl/values/value.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import { JobFiles } from "../../jobspec/project-files.js";
import type { Budget } from "../../support/limits.js";
import { Configuration } from "./configuration.js";
import type { Sources } from "./sources.js";
import { Traces } from "./traces.js";

/** A longer result of a function is a document, not a secret in another form. */
const LONGEST_DERIVED = 256;

/** What all the modules of one run of Terraform share. `root` is the folder that it runs in. */
export class Workspace {
  readonly host: FunctionHost;
  traces: Traces;
  templateDepth = 0;
  readonly secrets: Set<string> = new Set();
  /** Texts that are secrets or were built around one, each with that secret. */
  readonly secretIn: Map<string, string> = new Map();
  private readonly configurations = new Map<string, Configuration>();

  constructor(
    readonly root: string,
    readonly inputs: ReadInputs,
    readonly sources: Sources,
    readonly budget: Budget,
  ) {
    this.host = { budget, files: new JobFiles({ ...inputs.project, workingFolder: root }, "", inputs.strict) };
    this.traces = new Traces(budget);
  }

  configuration(folder: string): Configuration {
    if (!this.configurations.has(folder)) this.configurations.set(folder, new Configuration(folder, this.sources));
    return this.configurations.get(folder) as Configuration;
  }

  untraced<T>(work: () => T): T {
    const { traces } = this;
    this.traces = new Traces(this.budget);
    try {
      return work();
    } finally {
      this.traces = traces;
    }
  }

  /** For a text that a function or a template has made from `secret`. */
  keepDerived(text: string, secret: string): void {
    if (text.includes(secret)) this.secretIn.set(text, secret);
    else if (text.length <= LONGEST_DERIVED && !text.includes("\n")) this.keepSecret(text);
  }

  /** Keeps every text in a value out of all output. With a `name`, only what that or a key shows to be a credential. */
  keepSecret(value: Value, name?: string): void {
    if (typeof value === "string") {
      if (value === "" || (name !== undefined && !(credentialLikelihood(name) && mayBeCredential(value)))) return;
      this.secrets.add(value).add(value.toUpperCase()).add(value.toLowerCase());
      this.secretIn.set(value, value);
    } else if (value instanceof Sequence) for (const item of value.items) this.keepSecret(item, name);
    else if (value instanceof Mapping)
      for (const [key, item] of value.entries) this.keepSecret(item, name && !credentialLikelihood(name) ? key : name);
  }
}
