import { RunError } from "../support/run-error.js";
import { SourceFile } from "../support/source-file.js";
import { nameOf } from "./name.js";
import { notesOn } from "./notes.js";
import { parseCrontab, type LineMessage } from "./parse.js";
import { starterTemplate } from "./starter.js";
import { JobTemplate } from "./template.js";

/** The flags of `import-cron`. At least one of `image`, `driver` and `template` is needed. */
export interface ImportOptions {
  readonly image?: string;
  readonly driver?: string;
  readonly template?: SourceFile;
  readonly system?: boolean;
}

export interface ImportedJob {
  /** The entry's line in the crontab. */
  readonly line: number;
  readonly name: string;
  /** Unique within the import, and never more than one path segment. */
  readonly fileName: string;
  readonly text: string;
}

export interface ImportResult {
  readonly jobs: readonly ImportedJob[];
  /** Lines that could not be imported. The other lines still are. */
  readonly errors: readonly LineMessage[];
  /** Ways in which an imported job may behave differently from its entry. */
  readonly notes: readonly LineMessage[];
}

/** Makes a periodic job of each entry, touching no file. Throws a `RunError` for unusable options or templates. */
export function importCrontab(text: string, options: ImportOptions): ImportResult {
  const template = templateFor(options);
  const { entries, errors } = parseCrontab(text, options.system ?? false);
  const copies = new Map<string, number>();
  const jobs = entries.map((entry) => {
    const sharedName = nameOf(entry);
    const copy = (copies.get(sharedName) ?? 0) + 1;
    copies.set(sharedName, copy);
    const name = copy === 1 ? sharedName : `${sharedName}-${copy}`;
    return { line: entry.line, name, fileName: `${name}.nomad.hcl`, text: template.render(name, entry) };
  });
  return { jobs, errors, notes: notesOn(entries, template.setsTimeZone) };
}

function templateFor({ template, driver, image }: ImportOptions): JobTemplate {
  if (driver === "" || image === "") throw new RunError("`--driver` and `--image` cannot be empty.");
  if (template) return new JobTemplate(template, driver, image);
  if (driver === undefined && image === undefined) {
    throw new RunError("Say how the commands should run, with `--image`, `--driver` or `--template`.");
  }
  const chosen = driver ?? "docker";
  return new JobTemplate(new SourceFile("", starterTemplate(chosen, image !== undefined)), chosen, image);
}
