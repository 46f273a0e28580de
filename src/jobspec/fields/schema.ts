type IntegerType = "int" | "int8" | "uint8" | "uint16" | "uint32" | "uint64" | "wrapped-int8";
export type ScalarType = "string" | "bool" | "duration" | IntegerType;
export type MapType = "map(string)" | "map(list(string))" | "map(any)";
export type AttributeType = ScalarType | "list(string)" | "list(uint16)" | MapType;

/** In place of a model key: the parser reads the field, and then folds it into others. */
export const PARSER_ONLY = undefined;

/** How a field differs between Nomad versions, and what the parser demands of it. */
export interface FieldTraits {
  /** The first version that has the field. */
  readonly since?: string;
  /** The last version that has the field; `X.Y` is every release of that line. */
  readonly until?: string;
  readonly deprecated?: { readonly since: string; readonly instead: string };
  /** From this version on, the field is parsed and then dropped. */
  readonly ignoredSince?: string;
  /** The parser refuses a block without it: always, or from the given version on. */
  readonly required?: true | string;
  /** The first version in which the block may be repeated. */
  readonly repeatsSince?: string;
  /** Nomad's parser loses the errors inside this block, and so accepts any mistake there. */
  readonly errorsAreLost?: true;
}

interface FieldBase<Key> extends FieldTraits {
  /** The name in the model and in API JSON. */
  readonly key: Key;
}

export interface AttributeField<Key = string | undefined> extends FieldBase<Key> {
  readonly form: "attribute";
  readonly type: AttributeType;
  /** `null` means unset. Otherwise HCL refuses it, and the zero value means unset. */
  readonly nullable: boolean;
}

/** A block whose keys are the user's. */
export interface FreeFormField<Key = string | undefined> extends FieldBase<Key> {
  readonly form: "free-form";
  readonly type: MapType;
  readonly alsoAttribute: boolean;
}

export interface BlockField<Key = string | undefined> extends FieldBase<Key> {
  /** One block, a list of them, or a map of them by label. */
  readonly form: "block" | "blocks" | "keyed-blocks";
  readonly schema: BlockSchema;
}

export type Field<Key = string | undefined> = AttributeField<Key> | FreeFormField<Key> | BlockField<Key>;

interface SchemaTraits<Key> {
  /** The block takes one label, which goes to this key. */
  readonly label?: Key | undefined;
  /** The key that tells an unlabelled block from its siblings. */
  readonly identifiedBy?: Key | undefined;
  /** Fields that API JSON has and HCL has not. */
  readonly apiOnly?: readonly Field<Key>[];
  /** Keys of older releases that API JSON may still use, and today's key for each. */
  readonly formerKeys?: Readonly<Record<string, Key>>;
}

type Fields<Key = string> = Record<string, Field<Key | undefined>>;

interface FieldIndex {
  readonly byName: Map<string, Field>;
  readonly nameByKey: Map<string | undefined, string>;
  readonly required: string[];
}

export class BlockSchema implements SchemaTraits<string> {
  readonly label: string | undefined;
  readonly labelled: boolean;
  readonly identifiedBy: string | undefined;
  readonly apiOnly: readonly Field<string>[] | undefined;
  readonly formerKeys: Readonly<Record<string, string>> | undefined;
  private index: FieldIndex | undefined;

  constructor(
    private readonly declared: Fields | (() => Fields),
    traits: SchemaTraits<string>,
  ) {
    this.label = traits.label;
    this.labelled = "label" in traits;
    this.identifiedBy = traits.identifiedBy;
    this.apiOnly = traits.apiOnly;
    this.formerKeys = traits.formerKeys;
  }

  /** By HCL name. */
  get fields(): ReadonlyMap<string, Field> {
    return (this.index ?? this.buildIndex()).byName;
  }

  /** The HCL names of the fields that some version requires. */
  get required(): readonly string[] {
    return (this.index ?? this.buildIndex()).required;
  }

  /** The HCL name of a model key. */
  nameOfKey(key: string): string | undefined {
    return (this.index ?? this.buildIndex()).nameByKey.get(key);
  }

  private buildIndex(): FieldIndex {
    const index: FieldIndex = { byName: new Map(), nameByKey: new Map(), required: [] };
    const fields = typeof this.declared === "function" ? this.declared() : this.declared;
    for (const name in fields) {
      const field = fields[name] as Field;
      index.byName.set(name, field);
      index.nameByKey.set(field.key, name);
      if (field.required) index.required.push(name);
    }
    return (this.index = index);
  }
}

/**
 * Declares a block. `Model` is its type in the model, against which the keys are checked. A job uses few of the
 * tables, so those of the start-up path give their fields as a function, which is called on first use.
 */
export function schema<Model>(
  fields: Fields<keyof Model & string> | (() => Fields<keyof Model & string>),
  traits: SchemaTraits<keyof Model & string> = {},
): BlockSchema {
  return new BlockSchema(fields, traits);
}

/** A type that ends in `?` takes `null`, as lists and maps always do. */
export function attribute<const Key>(
  key: Key,
  type: AttributeType | `${ScalarType}?`,
  traits?: FieldTraits,
): AttributeField<Key> {
  const optional = type.endsWith("?");
  const plain = (optional ? type.slice(0, -1) : type) as AttributeType;
  return { form: "attribute", key, type: plain, nullable: optional || type.endsWith(")"), ...traits };
}

export function freeForm<const Key>(key: Key, type: MapType, traits?: FieldTraits): FreeFormField<Key> {
  return { form: "free-form", key, type, alsoAttribute: false, ...traits };
}

export function blockOrAttribute<const Key>(key: Key, type: MapType): FreeFormField<Key> {
  return { form: "free-form", key, type, alsoAttribute: true };
}

export function block<const Key>(key: Key, body: BlockSchema, traits?: FieldTraits): BlockField<Key> {
  return { form: "block", key, schema: body, ...traits };
}

export function blocks<const Key>(key: Key, body: BlockSchema, traits?: FieldTraits): BlockField<Key> {
  return { form: "blocks", key, schema: body, ...traits };
}

export function keyedBlocks<const Key>(key: Key, body: BlockSchema, traits?: FieldTraits): BlockField<Key> {
  return { form: "keyed-blocks", key, schema: body, ...traits };
}
