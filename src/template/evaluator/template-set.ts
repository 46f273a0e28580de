import { isBlank, type GoTemplate } from "../syntax/parse.js";
import type { Statement } from "../syntax/tree.js";

export interface NamedTemplate {
  /** The name under which its text was added. */
  readonly file: string;
  readonly body: readonly Statement[];
}

/** Templates that can run each other by name. */
export class TemplateSet {
  private readonly templates = new Map<string, NamedTemplate>();

  /** It sees those of `parent` too, and adds nothing to them. */
  constructor(private readonly parent?: TemplateSet) {}

  /** Adds a text under the name `file`, and all that it defines. As in Go, a later body wins unless it is blank. */
  add(file: string, { body, definitions }: GoTemplate): this {
    this.templates.set(file, { file, body });
    for (const { name, body: defined = [] } of definitions) {
      if (!isBlank(defined) || !this.get(name)) this.templates.set(name, { file, body: defined });
    }
    return this;
  }

  get(name: string): NamedTemplate | undefined {
    return this.templates.get(name) ?? this.parent?.get(name);
  }

  names(): string[] {
    return [...this.templates.keys(), ...(this.parent?.names() ?? [])];
  }
}
