import { defineRule, SECOND } from "../api.js";

const MILLISECOND = SECOND / 1000;

export default defineRule({
  id: "hcl/duration-without-unit",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Durations have a unit.",
  explanation:
    "Nomad takes a bare number as nanoseconds. `kill_timeout = 20` therefore gives a task no time at all to shut down. " +
    "API JSON is not checked, since nanoseconds are its format.",
  examples: { bad: { task: "kill_timeout = 20" }, good: { task: 'kill_timeout = "20s"' } },
  check({ document: { syntax, source }, report }) {
    if (syntax === "api-json") return;
    for (const { block, origin } of source.blocks) {
      const { schema, node, bindings } = origin;
      if (!schema || !node) continue;
      for (const { name, value } of node.body.attributes) {
        const field = value.kind === "text" ? undefined : schema.fields.get(name);
        if (field?.form !== "attribute" || field.type !== "duration" || field.key === undefined) continue;
        const number = source.scope.evaluator.peek(value, bindings);
        if (typeof number !== "number" || number <= 0 || number >= MILLISECOND) continue;
        report(block as Record<string, unknown>, field.key, {
          message: `A number with no unit is nanoseconds, so \`${name}\` is ${number}ns.`,
          help: `Write it as text with a unit, such as "${number}s".`,
        });
      }
    }
  },
});
