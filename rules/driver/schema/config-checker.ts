import { isDataMap, type ConfigPath } from "../../../src/analysis/driver-config.js";
import { keyNamed, type DriverKey, type DriverKeys, type KeyType } from "../../../src/jobspec/drivers/schema.js";
import { isUnknown, type Data, type DataMap, type RuleContext } from "../../api.js";
import { helpForShape, helpForUnknownKey } from "./advice.js";
import { convertsTo, describeData, isUndecided, mayBeList, mayBeMap, type ScalarType } from "./values.js";

const EXPECTED: Readonly<Record<Exclude<KeyType, "any">, string>> = {
  string: "a string",
  number: "a number",
  bool: "true or false",
  duration: "a duration",
  "list(string)": "a list of strings",
  "list(map(string))": "a list of maps",
  "list(map(number))": "a list of maps",
  block: "a block",
  blocks: "a block or a list of maps",
  "block(string)": "a block",
};

const OUTCOME = "so the task will fail to start";

/** One key of a `config`, or of a block in it. */
interface Entry {
  readonly name: string;
  readonly key: DriverKey;
  readonly path: ConfigPath;
}

/** Checks one `config` as the client decodes it: as JSON, in which blocks and lists of maps look alike. */
export class ConfigChecker {
  constructor(
    private readonly context: RuleContext,
    private readonly driver: string,
    private readonly config: DataMap,
  ) {}

  checkBody(body: DataMap, keys: DriverKeys, outer: ConfigPath | readonly [] = []): void {
    const { report, version } = this.context;
    for (const name in body) {
      const key = keyNamed(keys, name);
      const path = (outer.length === 0 ? [name] : [...outer, name]) as unknown as ConfigPath;
      if (key?.since && !version.atLeast(key.since)) {
        const message = `The ${this.driver} driver has \`${name}\` from Nomad ${key.since} on; under ${version} the task will fail to start.`;
        report(this.config, path, { message, help: "Remove it, or upgrade." });
      } else if (key) {
        this.checkValue({ name, key, path }, body[name] as Data);
      } else if (name !== "//") {
        const block = outer.findLast((step) => typeof step === "string");
        report(this.config, path, {
          message: `The ${this.driver} driver has no key \`${name}\`${block ? ` in \`${block}\`` : ""}, ${OUTCOME}.`,
          help: helpForUnknownKey(name, keys, block === undefined),
        });
      }
    }
  }

  private checkValue(entry: Entry, value: Data): void {
    const { type } = entry.key;
    if (type === "any" || isUndecided(value)) return;
    switch (type) {
      case "list(string)":
      case "list(map(string))":
      case "list(map(number))":
        return this.checkList(entry, value);
      case "block":
      case "blocks":
      case "block(string)":
        return this.checkBlocks(entry, value);
      default: {
        // Docker reads its only duration just before a pull, which `load` replaces.
        const isRead = type !== "duration" || !this.config["load"];
        if (!convertsTo(isRead ? type : "string", value)) this.refuseShape(entry, value);
      }
    }
  }

  private checkList(entry: Entry, value: Data): void {
    const { type } = entry.key;
    if (!Array.isArray(value)) return mayBeList(value) ? undefined : this.refuseShape(entry, value);
    if (type === "list(string)") {
      const index = value.findIndex((item) => !convertsTo("string", item));
      if (index !== -1) this.refuseItem(entry, index, "a string", value[index] as Data);
      return;
    }
    const index = value.findIndex((item) => !isDataMap(item) && !isUndecided(item) && !mayBeMap(item));
    if (index !== -1) return this.refuseItem(entry, index, "a map", value[index] as Data);
    value.forEach((item, position) => {
      if (isDataMap(item))
        this.checkMap(entry, item, [...entry.path, position], type === "list(map(number))" ? "number" : "string");
    });
  }

  private checkMap({ name }: Entry, map: DataMap, path: ConfigPath, type: ScalarType): void {
    for (const inner in map) {
      const value = map[inner] as Data;
      if (convertsTo(type, value)) continue;
      this.context.report(this.config, [...path, inner], {
        message: `Each value in \`${name}\` must be ${EXPECTED[type]}, but \`${inner}\` is ${describeData(value, true)}, ${OUTCOME}.`,
        help: inner === "dynamic" ? helpForUnknownKey(inner, {}, false) : undefined,
      });
    }
  }

  private checkBlocks(entry: Entry, value: Data): void {
    const { name, key, path } = entry;
    if (isDataMap(value)) return this.checkBlock(entry, value, path);
    if (!Array.isArray(value)) return this.refuseShape(entry, value);
    const stray = value.findIndex(
      (item) => !isUndecided(item) && ![item].flat().every((part) => isDataMap(part) || isUndecided(part)),
    );
    if (stray !== -1) return this.refuseItem(entry, stray, "a map", value[stray] as Data);
    let count = 0;
    value.forEach((item, index) => {
      if (!isUnknown(item) && ++count === 2 && key.type !== "blocks") {
        const message = `The ${this.driver} driver allows only one \`${name}\` block, ${OUTCOME}.`;
        this.context.report(this.config, [...path, index], { message, help: "Merge this into the first." });
      }
      // A list of maps in the place of a block is read as one block.
      for (const part of [item].flat()) if (isDataMap(part)) this.checkBlock(entry, part, [...path, index]);
    });
  }

  private checkBlock(entry: Entry, body: DataMap, path: ConfigPath): void {
    const { type, keys } = entry.key;
    if (type === "block(string)") this.checkMap(entry, body, path, "string");
    else if (keys) this.checkBody(body, keys, path);
  }

  private refuseShape({ name, key, path }: Entry, value: Data): void {
    const showText = key.type === "number" || key.type === "bool" || key.type === "duration";
    const expected = EXPECTED[key.type as keyof typeof EXPECTED];
    this.context.report(this.config, path, {
      message: `The ${this.driver} driver needs ${expected} for \`${name}\`, not ${describeData(value, showText)}, ${OUTCOME}.`,
      help: helpForShape(name, key, value),
    });
  }

  private refuseItem({ name, key, path }: Entry, index: number, expected: string, item: Data): void {
    const isNested = Array.isArray(item) && key.type === "list(string)";
    this.context.report(this.config, [...path, index], {
      message: `The ${this.driver} driver needs each item of \`${name}\` to be ${expected}, not ${describeData(item, false)}, ${OUTCOME}.`,
      help: isNested ? "Join the lists with `concat` or `flatten`." : helpForShape(name, key, []),
    });
  }
}
