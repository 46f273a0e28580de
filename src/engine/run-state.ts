import type { Document } from "../jobspec/document.js";

/** What lasts for a whole run, for the rules that look beyond one file. */
export class RunState {
  /** The namespace, volume, node pool and variable specifications. All are read before the first job. */
  readonly specs: Document[] = [];
  /** The name of the environment that the current file is being linted for, if the config has any. */
  environment: string | undefined = undefined;
  private readonly values = new Map<object, unknown>();

  /** The run's one value for `key`, which is usually the class of the value or the function that makes it. */
  once<T>(key: object, create: () => T): T {
    if (!this.values.has(key)) this.values.set(key, create());
    return this.values.get(key) as T;
  }
}
