import { resolve } from "node:path";
import type { RenderData } from "../analysis/templates/render.js";
import { validate } from "../config/validate.js";
import type { Files } from "../support/files.js";
import type { Schema } from "../support/json-schema.js";
import { RunError } from "../support/run-error.js";
import { readYamlDocuments, type DataPath } from "../support/yaml-document.js";

const TEXT: Schema = { type: ["string", "number", "boolean"] };
const mapOf = (values: Schema, more: Schema = {}): Schema => ({
  type: "object",
  additionalProperties: values,
  ...more,
});
const record = (properties: Record<string, Schema>): Schema => ({
  type: "object",
  properties,
  additionalProperties: false,
});

const SERVICE = record({
  address: TEXT,
  port: { type: "integer", minimum: 0, maximum: 65535 },
  tags: { type: "array", items: TEXT },
  id: TEXT,
  node: TEXT,
  datacenter: TEXT,
  meta: mapOf(TEXT),
  status: { enum: ["passing", "warning", "critical", "maintenance"] },
});

const SCHEMA = record({
  env: mapOf(TEXT),
  variables: mapOf(mapOf(TEXT, { minProperties: 1 })),
  services: mapOf({ type: "array", items: SERVICE }),
  keys: mapOf(TEXT),
  secrets: mapOf({ type: "object" }),
});

/** The file behind `--data`. */
export function readSampleData(files: Files, path: string): RenderData {
  const [document, another] = readYamlDocuments(files, resolve(path), path);
  if (another) throw new RunError(`${another.where([])}: The sample data must be one document.`);
  const value = document.value ?? {};
  const problems = validate(SCHEMA, value, (text) => (text ? `\`${text}\`` : "The sample data"));
  if (problems.length > 0)
    throw new RunError(
      problems.map(({ path: at, part, message }) => `${document.where(at, part)}: ${message}`).join("\n"),
    );

  // But for a port and what Vault holds, all is text: `1.10` and `007` stay as they are written.
  const asText = (data: unknown, at: DataPath): unknown => {
    if (at[0] === "secrets" || (at[0] === "services" && at[3] === "port")) return data;
    if (Array.isArray(data)) return data.map((item, index) => asText(item, [...at, index]));
    if (typeof data !== "object" || data === null)
      return typeof data === "string" ? data : (document.textAt(at) ?? String(data));
    return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, asText(item, [...at, key])]));
  };
  return asText(value, []) as RenderData;
}
