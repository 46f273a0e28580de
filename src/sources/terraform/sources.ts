import type { Body, Expression } from "../../hcl/ast.js";
import { parseHcl, parseTemplate } from "../../hcl/parser/parse.js";
import { isInProject, type ProjectFiles } from "../../jobspec/project-files.js";
import { kindAt, realPathOf } from "../../support/files.js";
import { LIMITS } from "../../support/limits.js";
import { displayPath } from "../../support/paths.js";
import { SourceFile } from "../../support/source-file.js";
import type { Input } from "../input.js";
import { entriesOf } from "./claim.js";

/** The trees of a run, by text. Files are read anew for each job, so that every read is on its record. */
export class Trees {
  readonly bodies: Map<string, Body> = new Map();
  readonly templates: Map<string, Expression> = new Map();
}

/** The project's files as Terraform reads them. Nothing outside the project is there. */
export class Sources {
  private readonly files = new Map<string, SourceFile | undefined>();

  /** The text of `input` stands in for its file, since a fix may have changed it. */
  constructor(
    readonly project: ProjectFiles,
    private readonly trees: Trees,
    input?: Input,
  ) {
    const real = input?.absolute && !input.oversized && realPathOf(project.files, input.absolute);
    if (real) this.files.set(real, input.file);
  }

  /** Sorted, as Terraform takes them. */
  namesIn(folder: string): string[] {
    const entries = this.allowed(folder) ? entriesOf(this.project.files, folder) : [];
    return entries.flatMap(({ name, kind }) => (kind === "folder" ? [] : name)).sort();
  }

  /** The same object for each way to one file. Undefined if it cannot be read. */
  file(absolute: string): SourceFile | undefined {
    const real = this.allowed(absolute);
    if (real === undefined) return undefined;
    if (!this.files.has(real)) this.files.set(real, this.read(real, displayPath(this.project.cwd, absolute)));
    return this.files.get(real);
  }

  /** Throws as `parseHcl` does. */
  body({ text }: SourceFile): Body {
    if (!this.trees.bodies.has(text)) this.trees.bodies.set(text, parseHcl(text).body);
    return this.trees.bodies.get(text) as Body;
  }

  /** Throws as `parseTemplate` does. */
  template({ text }: SourceFile): Expression {
    if (!this.trees.templates.has(text)) this.trees.templates.set(text, parseTemplate(text));
    return this.trees.templates.get(text) as Expression;
  }

  private allowed(absolute: string): string | undefined {
    const real = realPathOf(this.project.files, absolute);
    return real !== undefined && isInProject(this.project, real) ? real : undefined;
  }

  private read(real: string, path: string): SourceFile | undefined {
    try {
      const bytes = kindAt(this.project.files, real) === "file" ? this.project.files.read(real) : undefined;
      return bytes && bytes.length <= LIMITS.fileBytes ? new SourceFile(path, bytes.toString()) : undefined;
    } catch {
      return undefined;
    }
  }
}
