// What a file's name says. Content decides the rest.
import type { Templated } from "./inputs.js";

const TOOLS: Readonly<Record<string, Exclude<Templated, "none">>> = {
  tftpl: "terraform",
  j2: "jinja",
  jinja: "jinja",
  jinja2: "jinja",
};

export const extensionOf = (path: string): string => path.slice(path.lastIndexOf(".") + 1).toLowerCase();

/** A search of a folder reads the files with such a name. */
export function mayBeNomadFile(path: string): boolean {
  return /\.(?:nomad|hcl|job|volume|json|tpl|tftpl|j2|tf|tofu)$/i.test(path);
}

/** The name promises a job, so a file that is nothing recognisable is a mistake. */
export function isNamedAsJob(path: string): boolean {
  return /\.nomad(?:\.hcl)?$/i.test(path);
}

/** The name says that some tool fills the file in, but not which. */
export function isNamedAsTemplate(path: string): boolean {
  return /\.tm?pl$/i.test(path);
}

export function toolOfName(path: string): Exclude<Templated, "none"> | undefined {
  const extension = extensionOf(path);
  return Object.hasOwn(TOOLS, extension) ? TOOLS[extension] : undefined;
}

/** A file of a Terraform or OpenTofu module, or one with values for it. */
export function isTerraformFile(path: string): boolean {
  return /\.(?:tf|tofu|tfvars)$/.test(path);
}

/** A config or a policy. */
export function isDataFile(path: string): boolean {
  return /\.(?:ya?ml|json)$/i.test(path);
}

/** A plugin, or a part of one. */
export function isModule(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(path);
}
