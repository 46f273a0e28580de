import { job } from "../terraform/project.js";

export const variable = (name: string, fallback?: string, type?: string) =>
  `variable "${name}" {\n${type ? `  type = ${type}\n` : ""}${fallback === undefined ? "" : `  default = ${fallback}\n`}}\n`;

export const metadata = (name: string, rest = "") =>
  `app {\n  url = ""\n}\npack {\n  name = "${name}"\n  version = "1.2.3"\n}\n${rest}`;

export const TEMPLATE = "templates/web.nomad.tpl";

/** The files of a pack named `web`. */
export function pack(text: Parameters<typeof job>[0] | string, variables = "", rest: Record<string, string> = {}) {
  const template = typeof text === "string" ? text : job(text);
  return { "metadata.hcl": metadata("web"), "variables.hcl": variables, [TEMPLATE]: template, ...rest };
}

export const within = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
