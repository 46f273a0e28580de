import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { ruleIndexSource, rulePages } from "./generated-files.js";

writeFileSync("rules/index.ts", ruleIndexSource());
const { BUILT_IN_RULES } = await import("../rules/index.js");
rmSync("docs/rules", { recursive: true, force: true });
for (const [path, text] of rulePages(BUILT_IN_RULES)) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
