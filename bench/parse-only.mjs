// The baseline: HashiCorp's parser turns each file of a folder into JSON, and nothing else is done.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@cdktf/hcl2json";

const folder = process.argv[2] ?? ".";
for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
  if (/\.(?:nomad|hcl|job)$/.test(name))
    await parse(name, readFileSync(join(folder, name), "utf8")).catch(() => undefined);
}
