import { dirname, resolve } from "node:path";
import type { Files } from "../support/files.js";
import { displayPath } from "../support/paths.js";
import { readYamlDocuments } from "../support/yaml-document.js";
import type { DataPath, YamlDocument } from "../support/yaml-document.js";
import type { ConfigReference, Environment, Exception, Globs, RuleBlock, RuleEntry } from "./config.js";
import { fileSchema } from "./file-schema.js";
import type { ConfigData } from "./file-schema.js";
import type { Mistakes } from "./mistakes.js";
import { pathMatcher, splitGlob, type PathMatcher } from "../support/path-matcher.js";
import { validate } from "./validate.js";

/** One config file of the right shape, without what it extends. */
export class ConfigFile {
  private readonly data: ConfigData;

  private constructor(
    readonly path: string,
    /** The folder that its globs of jobs are relative to. */
    readonly jobsDirectory: string,
    private readonly document: YamlDocument,
  ) {
    this.data = (document.value ?? {}) as ConfigData;
  }

  static read(
    files: Files,
    path: string,
    jobsDirectory: string,
    cwd: string,
    mistakes: Mistakes,
  ): ConfigFile | undefined {
    const [document, ...others] = mistakes.attempt(() => readYamlDocuments(files, path, displayPath(cwd, path))) ?? [];
    if (!document) return undefined;
    const second = others.find(({ value }) => value !== null);
    if (second) mistakes.add(second.where([]), "A config is one YAML document. Remove the `---` above this line.");
    const problems = validate(fileSchema(), document.value ?? {}, (text) => (text ? `\`${text}\`` : "The config"));
    for (const problem of problems) mistakes.add(document.where(problem.path, problem.part), problem.message);
    return problems.length === 0 ? new ConfigFile(path, jobsDirectory, document) : undefined;
  }

  references(key: "extends" | "policies" | "plugins" | "specs" | "locked"): ConfigReference[] {
    return [this.data[key] ?? []].flat().map((value, index) => this.reference(value, [key, index]));
  }

  nomadVersion(): ConfigReference | undefined {
    if (this.data.nomadVersion === undefined) return undefined;
    return this.reference(this.document.textAt(["nomadVersion"]) ?? "", ["nomadVersion"]);
  }

  /** An absolute path. A package holds no baseline, so one that it names lies in the project. */
  baseline(): string | undefined {
    return this.data.baseline && resolve(this.jobsDirectory, this.data.baseline.replaceAll("\\", "/"));
  }

  failOn(): ConfigReference | undefined {
    return this.data.failOn === undefined ? undefined : this.reference(this.data.failOn, ["failOn"]);
  }

  ignores(): PathMatcher | undefined {
    return this.matcher(this.data.ignore);
  }

  blocks(): RuleBlock[] {
    const overrides = (this.data.overrides ?? []).map(({ files, rules, templated }, index) => ({
      files: this.matcher(files),
      entries: this.entries(rules, ["overrides", index, "rules"]),
      templated,
    }));
    return [{ entries: this.entries(this.data.rules, ["rules"]) }, ...overrides];
  }

  environments(): Environment[] {
    return Object.entries(this.data.environments ?? {}).map(([name, data]) => {
      const written = (key: string): string => this.document.textAt(["environments", name, "vars", key]) ?? "";
      return {
        name,
        namespace: data?.namespace,
        varFiles: (data?.varFiles ?? []).map((file, index) =>
          this.reference(file.replaceAll("\\", "/"), ["environments", name, "varFiles", index]),
        ),
        vars: Object.fromEntries(Object.keys(data?.vars ?? {}).map((key) => [key, written(key)])),
        files: this.matcher(data?.files),
      };
    });
  }

  project(): Globs | undefined {
    return this.globs(this.data.project, ["project"]);
  }

  exceptions(): Exception[] {
    return (this.data.exceptions ?? []).map(({ rule, files, job, until, reason }, index) => ({
      rule: this.reference(rule, ["exceptions", index, "rule"]),
      files: this.globs(files, ["exceptions", index, "files"]),
      job,
      until,
      reason: reason.trim().replace(/\s+/g, " "),
    }));
  }

  private globs(written: string[] | null | undefined, at: DataPath): Globs | undefined {
    if (!written?.length) return undefined;
    const directory = this.jobsDirectory;
    const patterns = written.map((value, index) => ({
      ...this.reference(value, [...at, index]),
      directory,
      base: resolve(directory, splitGlob(value).base),
    }));
    return { patterns, matches: pathMatcher(written, directory) };
  }

  private entries(rules: ConfigData["rules"], at: DataPath): RuleEntry[] {
    return Object.entries(rules ?? {}).map(([id, setting]) => ({
      id,
      setting,
      where: (path, part) => this.document.where([...at, id, ...(path ?? [])], path ? part : "key"),
    }));
  }

  private matcher(patterns: string[] | null | undefined): PathMatcher | undefined {
    return patterns ? pathMatcher(patterns, this.jobsDirectory) : undefined;
  }

  private reference(value: string, at: DataPath): ConfigReference {
    return { value, directory: dirname(this.path), where: this.document.where(at) };
  }
}
