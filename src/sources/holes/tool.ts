import type { Templated } from "../../jobspec/inputs.js";

/** A tool that turns a template into a jobspec before Nomad sees it. */
export type TemplatingTool = Exclude<Templated, "none">;

/** A shell command that renders the file and lints the result. */
export function renderCommand(tool: TemplatingTool, path: string): string {
  return `${renderer(tool, path)} | nomad-lint -`;
}

function renderer(tool: TemplatingTool, path: string): string {
  switch (tool) {
    case "levant":
      return `levant render ${pathArgument(path)}`;
    case "jinja":
      return `jinja2 ${pathArgument(path)} vars.yaml`;
    case "pack":
      // nomad-pack heads each rendered file with its name, which is not HCL.
      return `nomad-pack render ${pathArgument(packFolder(path))} | sed '/^[^ ]*\\.nomad:$/d'`;
    case "terraform": {
      // The console prints strings in its own notation; two rounds of JSON bring the plain text out.
      const call = `jsonencode(templatefile(${JSON.stringify(path)}, { /* variables */ }))`;
      return `echo ${shellWord(call)} | terraform console | jq -r fromjson`;
    }
  }
}

/** A pack keeps its jobs in `templates`, and is rendered whole. */
function packFolder(path: string): string {
  const folders = path.split("/").slice(0, -1);
  const templates = folders.lastIndexOf("templates");
  return (templates === -1 ? folders : folders.slice(0, templates)).join("/") || ".";
}

function pathArgument(path: string): string {
  return shellWord(path.startsWith("-") ? `./${path}` : path);
}

function shellWord(word: string): string {
  return /^[\w./@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
