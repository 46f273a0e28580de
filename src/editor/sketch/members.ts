// What may be written in a block, from the tables that jobs are decoded by.
import { DRIVER_SCHEMAS } from "../../jobspec/drivers/index.js";
import { keyNamed, type DriverKey, type DriverKeys } from "../../jobspec/drivers/schema.js";
import { descriptionsOf, type Description } from "../../jobspec/fields/descriptions/index.js";
import { JOB } from "../../jobspec/fields/job.js";
import type { BlockSchema, FieldTraits } from "../../jobspec/fields/schema.js";
import { stringIn, type Item } from "./sketch.js";

export interface Member extends FieldTraits {
  readonly name: string;
  /** `block`, or the type of an attribute. */
  readonly type: string;
  readonly isLabelled?: boolean;
  readonly repeats?: boolean;
  readonly description: Description | undefined;
  /** What a block holds. `driver` is that of the task around it. */
  readonly inside?: (driver: string | undefined) => Member[];
}

function ofSchema(schema: BlockSchema): Member[] {
  const descriptions = descriptionsOf(schema);
  return Array.from(schema.fields, ([name, field]): Member => {
    const member = { ...field, name, description: descriptions.get(name) };
    if (field.form === "attribute") return { ...member, type: field.type.replace(/(?:wrapped-)?u?int\d*/, "number") };
    if (field.form === "free-form") {
      const isDriverConfig = name === "config" && schema.fields.has("driver");
      const inside = (driver = ""): Member[] => ofDriver(DRIVER_SCHEMAS.get(driver)?.keys ?? {}, "config");
      return { ...member, type: "block", inside: isDriverConfig ? inside : undefined };
    }
    const repeats = field.form !== "block";
    return {
      ...member,
      type: "block",
      isLabelled: field.schema.labelled,
      repeats,
      inside: () => ofSchema(field.schema),
    };
  });
}

function ofDriver(keys: DriverKeys, table: string): Member[] {
  const descriptions = descriptionsOf(table);
  return Object.keys(keys).map((name) => {
    const key = keyNamed(keys, name) as DriverKey;
    return {
      ...key,
      name,
      type: /^block|map/.test(key.type) ? "block" : key.type,
      repeats: key.type === "blocks",
      description: descriptions.get(name),
      inside: () => ofDriver(key.keys ?? {}, `config.${name === "mounts" ? "mount" : name}`),
    };
  });
}

/** The blocks of the language itself, which have no field table. */
function ofLanguage(table: string, members: Record<string, Omit<Member, "name" | "description">>): Member[] {
  const descriptions = descriptionsOf(table);
  return Object.entries(members).map(([name, member]) => ({ ...member, name, description: descriptions.get(name) }));
}

const ANY = { type: "any" };
const STRING = { type: "string" };
const BLOCKS = { type: "block", repeats: true };

const validation = (): Member[] => ofLanguage("validation", { condition: ANY, error_message: STRING });

const variable = (): Member[] =>
  ofLanguage("variable", {
    type: { type: "type" },
    default: ANY,
    description: STRING,
    validation: { ...BLOCKS, inside: validation },
  });

export const topLevel = (): Member[] =>
  ofLanguage("file", {
    job: { type: "block", isLabelled: true, inside: () => ofSchema(JOB) },
    variable: { ...BLOCKS, isLabelled: true, inside: variable },
    variables: BLOCKS,
    locals: BLOCKS,
  });

/** The members of the last of some nested blocks. None if its keys are the user's, or it is not known. */
export function membersOf(text: string, blocks: readonly Item[]): Member[] {
  let members = topLevel();
  let driver: string | undefined;
  for (const block of blocks) {
    const type = block.name === "dynamic" ? block.labels[0]?.text : block.name;
    const inside = members.find(({ name }) => name === type)?.inside;
    members =
      block.name === "dynamic"
        ? ofLanguage("dynamic", {
            for_each: ANY,
            iterator: ANY,
            labels: { type: "list(string)" },
            content: { type: "block", inside },
          })
        : (inside?.(driver) ?? []);
    driver = stringIn(text, block, "driver") ?? (block.name === "sidecar_task" ? "docker" : driver);
  }
  return members;
}
