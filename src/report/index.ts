import type { Format } from "./format.js";
import { formatPretty } from "./pretty.js";

export type { Format, FormatContext } from "./format.js";
export { loadStyle, wantsColor, type Style } from "./style.js";

export const FORMAT_NAMES = ["pretty", "compact", "json", "sarif", "github", "gitlab", "junit", "markdown"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

// Only the default format is part of every start-up.
const LOADERS: Readonly<Record<FormatName, () => Promise<Format>>> = {
  pretty: async () => formatPretty,
  compact: async () => (await import("./compact.js")).formatCompact,
  json: async () => (await import("./json.js")).formatJson,
  sarif: async () => (await import("./sarif.js")).formatSarif,
  github: async () => (await import("./github.js")).formatGithub,
  gitlab: async () => (await import("./gitlab.js")).formatGitlab,
  junit: async () => (await import("./junit.js")).formatJunit,
  markdown: async () => (await import("./markdown.js")).formatMarkdown,
};

export function loadFormat(name: FormatName): Promise<Format> {
  return LOADERS[name]();
}
