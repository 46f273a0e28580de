import type { Budget } from "../../support/limits.js";
import type { Maybe } from "../values/unknown.js";

/** What functions need from the evaluation that calls them. */
export interface FunctionHost {
  readonly budget: Budget;
  /** Undefined where Nomad lets the file functions fail, as in a `validation` block. */
  readonly files: FileAccess | undefined;
}

/** Paths are as the job wrote them. A method throws `ValueError` where Nomad would fail. */
export interface FileAccess {
  read(path: string): Maybe<Buffer>;
  exists(path: string): Maybe<boolean>;
  /** Every regular file below the directory, relative to it and with forward slashes. */
  list(directory: string): Maybe<string[]>;
  absolute(path: string): Maybe<string>;
}
