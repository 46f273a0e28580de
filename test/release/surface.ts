import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "yaml";
import { nomadLint } from "../support/cli.js";

const words = (value: unknown, path: string): string[] =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, inner]) =>
        ["description", "examples"].includes(key) && typeof inner !== "object"
          ? []
          : words(inner, Array.isArray(value) ? path : `${path} ${key}`),
      )
    : [`${path} ${String(value)}`];

/** Every name that a program can depend on, one on each line, for the build in the working directory. */
export async function surface() {
  const read = (path: string) => readFileSync(path, "utf8");
  const help = async (...args: string[]) => (await nomadLint(".", [...args, "--help"])).stdout;
  const commands = [...(await help()).matchAll(/^ {2}nomad-lint ([a-z][a-z-]*)\b/gm)].map(([, name]) => name!);
  const lines: string[] = [];
  for (const command of ["", ...commands]) {
    const flags = (await help(...(command ? [command] : []))).matchAll(/^ {2}((?:-\w, )?--[\w-]+)( \S)?/gm);
    for (const [, flag, value] of flags) lines.push(`flag ${command || "lint"} ${flag}${value ? " VALUE" : ""}`);
  }
  const schema = JSON.parse(read("dist/config.schema.json"));
  for (const key of Object.keys(schema.properties)) lines.push(`config ${key}`);
  for (const [id, { anyOf }] of Object.entries<{ anyOf: [unknown, { items: [unknown, { properties: object }] }] }>(
    schema.definitions.rules.properties,
  ))
    lines.push(`rule ${id}`, ...words(anyOf[1].items[1].properties, `option ${id}`));
  const action = parse(read("action.yml"));
  for (const name of Object.keys(action.inputs)) lines.push(`action input ${name}`);
  for (const name of Object.keys(action.outputs)) lines.push(`action output ${name}`);
  for (const { id } of parse(read(".pre-commit-hooks.yaml"))) lines.push(`hook ${id}`);
  const manifest = JSON.parse(read("package.json"));
  for (const name of [...Object.keys(manifest.bin), ...Object.keys(manifest.exports)]) lines.push(`package ${name}`);
  const library = await import(pathToFileURL(join(process.cwd(), manifest.exports["."].default)).href);
  for (const name of Object.keys(library)) lines.push(`export ${name}`);
  return [...new Set(lines)];
}
