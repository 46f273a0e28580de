// What a file's name says. Content decides the rest.
import type { Templated } from "./inputs.js";

const TOOLS: Readonly<Record<string, Exclude<Templated, "none">>> = {
  tftpl: "terraform",
  j2: "jinja",
  jinja: "jinja",
  jinja2: "jinja",
};

export const extensionOf = (path: string): string => path.slice(path.lastIndexOf(".") + 1).toLowerCase();

const NOMAD_NAME = /\.(?:hcl2?|job|volume|json|tpl|tftpl|j2)$|\.hcl\.[^/\\]+$/i;
const JOB_NAME = /\.nomad(?:[._][^/\\]+)?$|(?:^|[/\\])nomadfile(?:\.[^/\\]+)?$/i;
const TEMPLATE_ENDING = /\.(?:tmpl|template|jinja2?)$/i;
/** What editors, patch and merge tools, and an interrupted write leave behind. */
const BACKUP = /(?:~|#|\.(?:bak|backup|old|orig|rej|save|sw[a-p]|te?mp|\d{6,}))$|[/\\]\.#[^/\\]*$/i;
/** Such a file may quote a job, but is none. */
const OTHER_LANGUAGE =
  /\.(?:mdx?|rst|adoc|txt|html?|log|diff|patch|lock|golden|snap|sh|bash|ps1|py|rb|go|rs|java|[cm]?[jt]sx?|nix|ya?ml|toml|xml|tf|tfvars|png|svg|gif|jpe?g|pdf|zip|gz|sig|asc|gpg|age|enc)$/i;

/** The name says that it is no job, whatever it holds. */
export function isNamedAsOther(path: string): boolean {
  return BACKUP.test(path) || OTHER_LANGUAGE.test(path.replace(TEMPLATE_ENDING, ""));
}

/** A search of a folder reads the files with such a name. */
export function mayBeNomadFile(path: string): boolean {
  if (/\.(?:tf|tofu)$/i.test(path)) return true;
  return (NOMAD_NAME.test(path) || JOB_NAME.test(path) || TEMPLATE_ENDING.test(path)) && !isNamedAsOther(path);
}

/** The name suggests a job, such as `web.nomad.prod`, without promising one. */
export function isLikelyJob(path: string): boolean {
  return JOB_NAME.test(path) && !isNamedAsOther(path);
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

/** It decides which npm packages are installed. */
export function isPackageList(path: string): boolean {
  return /(?:^|[/\\])(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-(?:lock|workspace)\.yaml|bun\.lockb?|\.npmrc|\.yarnrc(?:\.yml)?)$/.test(
    path,
  );
}
