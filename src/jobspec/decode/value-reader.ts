import type { Attribute } from "../../hcl/ast.js";
import type { Evaluator } from "../../hcl/evaluator/evaluator.js";
import { ValueError, type Value } from "../../hcl/values/value.js";
import type { AttributeType, MapType } from "../fields/schema.js";
import type { Data, DataMap } from "../model/index.js";
import { describeInputs, inputsBehind } from "../source/inputs-behind.js";
import type { Scope } from "../variables/scope.js";
import { adviseOnType } from "./advice.js";
import { coerce, emptyMap } from "./coerce.js";
import { freeFormData, HOLE } from "./free-form.js";
import type { Instance, Surroundings } from "./instance.js";
import { headerOf } from "./syntax.js";

/** Evaluates attributes, and converts them to the types of their fields. */
export class ValueReader {
  private readonly evaluator: Evaluator;

  constructor(
    private readonly scope: Scope,
    private readonly syntax: "hcl" | "hcl-json",
  ) {
    this.evaluator = scope.evaluator;
  }

  valueOf(attribute: Attribute, { uncertain, bindings }: Surroundings): Value {
    const value = uncertain ?? (attribute.uncertain ? HOLE : this.evaluator.evaluate(attribute.value, bindings));
    if (attribute.value.kind !== "text") this.evaluator.chargeFor(value);
    return value;
  }

  convert(attribute: Attribute, value: Value, type: AttributeType, { bindings }: Surroundings): Data {
    try {
      return coerce(value, type);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const { message, help } = adviseOnType(attribute.name, type, value);
      const inputs = describeInputs(inputsBehind(this.scope, attribute.value, bindings), help, true);
      return this.evaluator.fail(attribute, message, inputs.help, "schema", inputs.related);
    }
  }

  /** The content of a block whose keys are the user's, such as `env` or `config`. */
  mapOf(instance: Instance, type: MapType): DataMap {
    const { body, type: name } = instance.node;
    if (type === "map(any)")
      return freeFormData(body, (attribute) => this.valueOf(attribute, instance), this.syntax === "hcl");
    const data = emptyMap<Data>();
    const itemType = type === "map(string)" ? "string" : "list(string)";
    for (const attribute of body.attributes) {
      const value = this.valueOf(attribute, instance);
      if (value !== null || itemType === "string")
        data[attribute.name] = this.convert(attribute, value, itemType, instance);
    }
    for (const block of body.blocks) {
      const message = `\`${name}\` holds only \`key = value\` lines, not blocks.`;
      const help =
        block.type === "dynamic" ? "`dynamic` does not work here; build a map with a `for` expression." : undefined;
      this.evaluator.fail(headerOf(block), message, help, "schema");
    }
    return data;
  }
}
