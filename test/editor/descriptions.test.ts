import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { topLevel, type Member } from "../../src/editor/sketch/members.js";
import { DRIVER_SCHEMAS } from "../../src/jobspec/drivers/index.js";
import { editor } from "./client.js";

/** Every member, with the blocks that lead to it. */
function walk(members: Member[], driver: string, path: Member[] = []): Member[][] {
  return members.flatMap((member) => [
    [...path, member],
    ...walk(member.inside?.(driver) ?? [], driver, [...path, member]),
  ]);
}

const nameOf = (path: Member[]) => path.map(({ name }) => name).join(".");

it("has a sentence for every field and every key of a driver", () => {
  const all = [...DRIVER_SCHEMAS.keys()].flatMap((driver) => walk(topLevel(), driver));
  expect(all.length).toBeGreaterThan(1000);
  expect(all.filter((path) => !/^[A-Z].*\.$/.test(path.at(-1)!.description?.sentence ?? "")).map(nameOf)).toEqual([]);
});

it("offers no value that the rules refuse as a choice", async () => {
  const lsp = await editor();
  const refused = async (path: Member[], value: string) => {
    const blocks = path.slice(0, -1).map(({ name, isLabelled }) => `${name} ${isLabelled ? '"a"' : ""} {\n`);
    await lsp.type("a.nomad", `${blocks.join("")}${path.at(-1)!.name} = "${value}"\n${"}\n".repeat(blocks.length)}`);
    return lsp.diagnostics("a.nomad").some(({ message }) => String(message).startsWith(`"${value}" is not a valid`));
  };
  const seen = new Set<string>();
  let checked = 0;
  for (const path of walk(topLevel(), "docker").sort((a, b) => a.length - b.length)) {
    const { values, sentence } = path.at(-1)!.description!;
    if (values.length < 2 || seen.has(sentence + values.join()) || !(await refused(path, "nonsense"))) continue;
    seen.add(sentence + values.join());
    for (const value of values.filter((each) => !each.includes(":")).map((each) => each.split("@")[0]!)) {
      expect(await refused(path, value), `${nameOf(path)} = ${value}`).toBe(false);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(50);
});

it("keeps the sentences out of all but the server's chunk", () => {
  const holders = readdirSync("dist/cli").filter(
    (name) =>
      name.endsWith(".cjs") && readFileSync(`dist/cli/${name}`, "utf8").includes("Tasks that are placed on one"),
  );
  expect(holders).toEqual(["lsp.cjs"]);
});
