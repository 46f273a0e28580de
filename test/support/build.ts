import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const LAST_BUILT = "dist/config.schema.json";

/** Tests run the real command, so build it if any source is newer. */
export default function buildIfStale() {
  const builtAt = existsSync(LAST_BUILT) ? statSync(LAST_BUILT).mtimeMs : 0;
  const isStale = ["src", "rules", "scripts"].some((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).some(
      (file) => statSync(join(folder, file)).mtimeMs > builtAt,
    ),
  );
  if (isStale) execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], { stdio: "inherit" });
}
