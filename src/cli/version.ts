import { resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };

export const TOOL_VERSION: string = manifest.version;

/** The command's chunks lie in `dist/cli`. */
export const packageFolder = (): string => resolve(__dirname, "..", "..");
