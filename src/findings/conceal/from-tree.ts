import { credentialLikelihood } from "../../analysis/secrets/names.js";
import { INTERPOLATION, mayBeCredential } from "../../analysis/secrets/values.js";
import type { Attribute, Block, Body, Expression, Reference } from "../../hcl/ast.js";
import { Mapping, Sequence, type Value } from "../../hcl/values/value.js";
import { childrenOf } from "../../hcl/walk.js";
import type { Document } from "../../jobspec/document.js";
import { isRuntimeRoot } from "../../jobspec/variables/placeholder.js";
import type { Scope } from "../../jobspec/variables/scope.js";
import type { KnownSecrets } from "./known-secrets.js";

/** In a volume's or a variable's specification, all that these hold is secret, whatever its name. */
const SECRET_HOLDER = /^(?:secrets|items)$/i;

/** Any other setting of an `auth` block is the password, however it is spelt. */
const ABOUT_LOGIN = /user|email|server|address|helper|config/;

/** Collects the text that goes into anything with a credential's name, through locals and variables. */
class Collector {
  private readonly followed = new Set<Expression | Value>();
  private readonly scope: Scope | undefined;
  private readonly fileText: string;
  private readonly isJob: boolean;

  constructor(
    document: Document,
    private readonly secrets: KnownSecrets,
  ) {
    this.scope = document.source?.scope;
    this.fileText = document.file.text;
    this.isJob = document.kind === "job";
  }

  body({ attributes, blocks }: Body, isSecret: boolean, blockType?: string): void {
    for (let index = 0; index < attributes.length; index++) {
      const { name, value } = attributes[index] as Attribute;
      const isLogin = blockType === "auth" && !ABOUT_LOGIN.test(name);
      if (value.kind !== "literal") this.expression(value, isSecret || isLogin || this.namesSecret(name));
    }
    for (let index = 0; index < blocks.length; index++) {
      const { type, labels, body } = blocks[index] as Block;
      if (type !== "variable") this.body(body, isSecret || (!this.isJob && SECRET_HOLDER.test(type)), type);
      else
        for (const { name, value } of body.attributes)
          if (name === "default") this.expression(value, this.namesSecret(labels[0]?.value ?? ""));
    }
  }

  value(value: Value | undefined, isSecret: boolean): void {
    if (typeof value === "string" && isSecret) this.text(value);
    if (!(value instanceof Sequence || value instanceof Mapping) || (isSecret && !this.isNew(value))) return;
    if (value instanceof Sequence) for (const item of value.items) this.value(item, isSecret);
    else for (const [key, item] of value.entries) this.value(item, isSecret || this.namesSecret(key));
  }

  namesSecret(name: string): boolean {
    return credentialLikelihood(name) !== undefined || (!this.isJob && SECRET_HOLDER.test(name));
  }

  private expression(node: Expression, isSecret: boolean): void {
    if (node.kind === "text") {
      if (isSecret) this.text(node.value);
    } else if (node.kind === "reference") {
      if (isSecret) this.follow(node);
    } else if (node.kind === "object") {
      for (const { key, value } of node.entries)
        this.expression(value, isSecret || (key.kind === "text" && this.namesSecret(key.value)));
    } else if (node.kind === "conditional") {
      this.expression(node.whenTrue, isSecret);
      this.expression(node.whenFalse, isSecret);
    } else if (node.kind === "call" && node.name === "file") {
      if (isSecret && node.args[0]?.kind === "text")
        this.text(this.scope?.files.source(node.args[0].value)?.text ?? "");
    } else if (!this.isPath(node)) for (const child of childrenOf(node)) this.expression(child, isSecret);
  }

  /** Such as `"${NOMAD_SECRETS_DIR}/db"`. */
  private isPath(node: Expression): boolean {
    const first = node.kind === "template" ? node.parts[0] : undefined;
    return first?.kind === "reference" && first.root.endsWith("_DIR");
  }

  private follow({ root, start, steps: [first, ...steps] }: Reference): void {
    const name = String(first?.key);
    // A password that lacks its quotes reads as a name.
    if (!first && !isRuntimeRoot(root) && this.isBare(start)) this.text(root);
    const local = root === "local" ? this.scope?.locals.get(name) : undefined;
    if (local && steps.length === 0 && this.isNew(local.attribute.value)) this.expression(local.attribute.value, true);
    const variable = root === "var" ? this.scope?.variables.get(name) : undefined;
    let value = (local ?? variable)?.value;
    for (const { key } of steps) {
      if (value instanceof Mapping) value = value.entries.get(String(key));
      else if (value instanceof Sequence) value = value.items[Number(key)];
    }
    this.value(value, true);
  }

  private isBare(offset: number): boolean {
    return /[=:]\s*$/.test(this.fileText.slice(Math.max(0, offset - 80), offset));
  }

  private isNew(item: Expression | Value): boolean {
    return this.followed.size < this.followed.add(item).size;
  }

  private text(text: string): void {
    // A template that fetches a secret is code.
    if (!(this.isJob && INTERPOLATION.test(text) && /\}|\]\]/.test(text)) && mayBeCredential(text))
      this.secrets.add(text);
  }
}

/** Adds what the syntax tree and the variables' values show to be secret. */
export function collectFromTree(document: Document, secrets: KnownSecrets): void {
  const collector = new Collector(document, secrets);
  if (document.tree) collector.body(document.tree.body, false);
  for (const [name, { value }] of document.source?.scope.variables ?? [])
    collector.value(value, collector.namesSecret(name));
}
