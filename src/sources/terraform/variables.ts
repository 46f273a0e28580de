import { join } from "node:path";
import type { Expression } from "../../hcl/ast.js";
import type { Evaluator } from "../../hcl/evaluator/evaluator.js";
import { convert } from "../../hcl/values/convert.js";
import { typeFromExpression } from "../../hcl/values/types.js";
import { Mapping, Sequence, ValueError, type Type, type Value } from "../../hcl/values/value.js";
import { readVarFile, type VarFile } from "../../jobspec/variables/supplied.js";
import type { Setting } from "./configuration.js";
import type { Workspace } from "./workspace.js";

/** The files that give the root module its values, weakest first. */
export function varFilesOf({ root, sources, inputs }: Workspace): VarFile[] {
  const names = sources.namesIn(root);
  const own = [/^terraform\.tfvars(?:\.json)?$/, /\.auto\.tfvars(?:\.json)?$/]
    .flatMap((pattern) => names.filter((name) => pattern.test(name)))
    .flatMap((name) => sources.file(join(root, name)) ?? []);
  // Unlike Nomad, Terraform goes by a file's name, so JSON may start with a line break.
  const read = own.map((file) => readVarFile(file, file.path.endsWith(".json")));
  return [...read, ...inputs.variables.files];
}

/** What the root module is given for a variable: a text from the command line or the environment, or a setting. */
export function givenToRoot(
  name: string,
  files: readonly VarFile[],
  { inputs }: Workspace,
): string | Setting | undefined {
  const settings = files.flatMap(({ file, attributes = [] }) =>
    attributes.filter((attribute) => attribute.name === name).map((attribute) => ({ file, attribute })),
  );
  return inputs.variables.flags.get(name) ?? settings.at(-1) ?? inputs.env?.[`TF_VAR_${name}`];
}

/** A variable's type, or `any` if it is written in a way of Terraform's early versions. */
export function typeOfVariable(node: Expression | undefined): Type {
  try {
    return node ? typeFromExpression(withoutOptional(node), true) : "any";
  } catch (error) {
    if (error instanceof ValueError) return "any";
    throw error;
  }
}

/** Converts a value to the type at `node`, which `evaluator` can read. Throws `ValueError` if it does not fit. */
export function fitVariable(value: Value, node: Expression | undefined, evaluator: Evaluator): Value {
  evaluator.chargeFor(value);
  return convert(withDefaults(value, node, evaluator), typeOfVariable(node));
}

const isOptional = (node: Expression): boolean => node.kind === "call" && node.name === "optional";

function withoutOptional(node: Expression): Expression {
  if (node.kind === "call") {
    const args = node.args.map(withoutOptional);
    return (isOptional(node) && args[0]) || { ...node, args };
  }
  if (node.kind === "tuple") return { ...node, items: node.items.map(withoutOptional) };
  if (node.kind !== "object") return node;
  return { ...node, entries: node.entries.map(({ key, value }) => ({ key, value: withoutOptional(value) })) };
}

/** Fills in each optional attribute that is absent or null. */
function withDefaults(value: Value, type: Expression | undefined, evaluator: Evaluator): Value {
  if (type?.kind !== "call") return value;
  const [inner, fallback] = type.args;
  if (isOptional(type)) return withDefaults(value ?? (fallback ? evaluator.peek(fallback) : null), inner, evaluator);
  if (value instanceof Sequence && inner?.kind !== "reference") {
    const items = value.items.map((item, at) =>
      withDefaults(item, inner?.kind === "tuple" ? inner.items[at] : inner, evaluator),
    );
    return new Sequence("tuple", items);
  }
  if (!(value instanceof Mapping) || inner?.kind === "reference") return value;
  const entries = new Map(value.entries);
  if (inner?.kind !== "object")
    for (const [key, item] of entries) entries.set(key, withDefaults(item, inner, evaluator));
  else {
    for (const { key, value: attribute } of inner.entries) {
      if (key.kind === "text" && (entries.has(key.value) || isOptional(attribute)))
        entries.set(key.value, withDefaults(entries.get(key.value) ?? null, attribute, evaluator));
    }
  }
  return new Mapping("object", entries);
}
