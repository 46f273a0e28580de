import { join, resolve } from "node:path";
import type { Attribute, Block, Body } from "../../hcl/ast.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { findAttribute } from "../../hcl/walk.js";
import { limitProblem, syntaxProblem } from "../../jobspec/decode/syntax.js";
import { limitOf } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile } from "../../support/source-file.js";
import type { Sources } from "./sources.js";

export interface Setting {
  readonly file: SourceFile;
  readonly attribute: Attribute;
}

/** A top-level block, with its attributes as override files leave them. */
export interface Declaration {
  readonly file: SourceFile;
  readonly block: Block;
  readonly settings: Map<string, Setting>;
}

/** For a file that does not parse. */
const JOB_RESOURCE = /(?:^|\*\/)[ \t\uFEFF]*resource(?:[ \t]|\/\*[^*]*\*\/)+"?nomad_job\b/m;

const isJobResource = ({ type, labels }: Block): boolean => type === "resource" && labels[0]?.value === "nomad_job";

const isOverride = (name: string): boolean => /(?:^|_)override\.\w+$/.test(name);

/** What the Terraform files of one folder declare. */
export class Configuration {
  /** By type and labels, such as `resource.nomad_job.web` and `variable.image`. All locals are under `locals`. */
  readonly declarations: Map<string, Declaration> = new Map();
  /** Some file could not be read, so more may be declared than is known. */
  isOpen: boolean;
  /** Why a file that has a `nomad_job` cannot be read. */
  readonly problems: Problem[] = [];
  /** The `.tf` files with a `nomad_job` that OpenTofu passes over and Terraform would deploy. */
  readonly shadowed: SourceFile[] = [];

  constructor(
    readonly folder: string,
    sources: Sources,
  ) {
    const names = sources.namesIn(folder).filter((name) => !name.startsWith("."));
    // OpenTofu takes a `.tofu` file in place of the `.tf` file of that name.
    const own = names.filter(
      (name) => name.endsWith(".tofu") || (name.endsWith(".tf") && !names.includes(`${name.slice(0, -2)}tofu`)),
    );
    this.isOpen = own.length === 0 || names.some((name) => /\.(?:tf|tofu)\.json$/.test(name));
    for (const name of [...own.filter((each) => !isOverride(each)), ...own.filter(isOverride)]) {
      const file = sources.file(join(folder, name));
      const body = file && this.parse(file, sources);
      if (file && body) for (const block of body.blocks) this.declare(file, block);
      else this.isOpen = true;
    }
    for (const name of names.filter((each) => each.endsWith(".tf") && !own.includes(each))) {
      const file = sources.file(join(folder, name));
      if (file && this.parse(file, sources)?.blocks.some(isJobResource)) this.shadowed.push(file);
    }
  }

  /** The declarations whose key starts with `prefix`, by the rest of it. */
  all(prefix: string): Map<string, Declaration> {
    const matching = [...this.declarations].filter(([key]) => key.startsWith(`${prefix}.`));
    return new Map(matching.map(([key, declaration]) => [key.slice(prefix.length + 1), declaration]));
  }

  /** The folder of a module that this one calls, unless it would have to be downloaded. */
  folderOf({ block }: Declaration): string | undefined {
    const source = findAttribute(block.body, "source")?.value;
    const path = source?.kind === "text" ? source.value.replaceAll("\\", "/") : "";
    return /^\.\.?(?:\/|$)/.test(path) ? resolve(this.folder, path) : undefined;
  }

  private parse(file: SourceFile, sources: Sources): Body | undefined {
    try {
      return sources.body(file);
    } catch (error) {
      const limit = limitOf(error);
      if (!limit && !(error instanceof HclSyntaxError)) throw error;
      if (JOB_RESOURCE.test(file.text))
        this.problems.push(
          limit ? limitProblem(file, limit) : { ...syntaxProblem(file, error as HclSyntaxError, true), kind: "render" },
        );
      return undefined;
    }
  }

  private declare(file: SourceFile, block: Block): void {
    const key = [block.type, ...block.labels.map(({ value }) => value)].join(".");
    const declaration = this.declarations.get(key) ?? { file, block, settings: new Map<string, Setting>() };
    for (const attribute of block.body.attributes) declaration.settings.set(attribute.name, { file, attribute });
    this.declarations.set(key, declaration);
  }
}
