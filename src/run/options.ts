/** The settings of a run. Each has the meaning of the command-line flag of the same name. */
export interface LintOptions {
  /** Relative paths start here, and so does the search for a config file. */
  readonly cwd: string;
  readonly config?: string | undefined;
  readonly preset?: string | undefined;
  /** Each is `ID=LEVEL`. */
  readonly rules?: readonly string[] | undefined;
  readonly only?: readonly string[] | undefined;
  readonly vars?: Readonly<Record<string, string>> | undefined;
  readonly varFiles?: readonly string[] | undefined;
  /** Where `NOMAD_VAR_*` is looked up. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** @internal */
  readonly environment?: string | undefined;
  readonly namespace?: string | undefined;
  readonly nomadVersion?: string | undefined;
  readonly strictInput?: boolean | undefined;
  readonly templated?: "terraform" | "levant" | "pack" | "jinja" | "none" | undefined;
  /** False is `--no-plugins`. */
  readonly plugins?: boolean | undefined;
}
