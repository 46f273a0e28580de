import { matchesAny } from "../../src/analysis/patterns.js";
import { isUnknown, textWithGaps, type Maybe, type Task, type Vault } from "../api.js";
import { at, definePolicy, type PolicyContext } from "./shared/define-policy.js";
import {
  ABOUT_LISTS,
  checkListed,
  checkSetting,
  choices,
  listOptions,
  listsOf,
  permits,
  show,
  type ListOptions,
  type Lists,
} from "./shared/lists.js";
import { beforeInterpolation, withGaps } from "./shared/placeholders.js";
import { cleanPath, pathsRead, type PathRead } from "./shared/template-paths.js";

type Options = ListOptions<"Roles" | "Policies" | "Paths" | "Namespaces" | "Clusters">;

const reading = (path: string): string => `
  vault {
    role = "shop"
  }

  template {
    destination = "secrets/db"
    data        = "{{ with secret \\"${path}\\" }}{{ .Data.data.url }}{{ end }}"
  }`;

export default definePolicy<Options>({
  id: "policy/vault",
  summary: "Tasks use only the Vault roles, policies, paths, namespaces and clusters that the team allows.",
  explanation:
    `${ABOUT_LISTS} A role, namespace or cluster that a \`vault\` block leaves out counts as \`default\`.\n\n` +
    "Paths are those that templates give to `secret`, `secrets` and `pkiCert`, and those of `secret` blocks. A KV version 2 " +
    "path matches with or without its `data/` step. A template that comes from `source`, or holds an unknown value, is " +
    "unverified. A task can still use its token directly, so this does not replace Vault's own policies.",
  options: {
    ...listOptions("Roles", "roles"),
    ...listOptions("Policies", "Vault policies"),
    ...listOptions("Paths", "secret paths"),
    ...listOptions("Namespaces", "Vault namespaces"),
    ...listOptions("Clusters", "Vault clusters"),
  },
  examples: {
    options: { allowedRoles: ["shop"], allowedPaths: ["kv/shop/*"] },
    bad: { task: reading("kv/data/billing/db") },
    good: { task: reading("kv/data/shop/db") },
  },
  check(context) {
    const paths = listsOf(context.options, "Paths", "path");
    for (const { task } of context.tasks) {
      if (!task.Vault) continue;
      checkBlock(context, task.Vault);
      if (paths)
        for (const read of [...pathsRead(context, task, "vault"), ...secretBlockPaths(task)])
          checkPath(context, paths, read);
    }
  },
});

function checkBlock(context: PolicyContext<Options>, vault: Vault): void {
  const { options, job } = context;
  checkSetting(context, listsOf(options, "Roles", "Vault role"), vault, "Role");
  checkSetting(context, listsOf(options, "Clusters", "Vault cluster"), vault, "Cluster");
  const namespaces = listsOf(options, "Namespaces", "Vault namespace");
  if (!vault.Namespace && job.VaultNamespace) checkSetting(context, namespaces, job, "VaultNamespace");
  else checkSetting(context, namespaces, vault, "Namespace");
  const policies = listsOf(options, "Policies", "Vault policy");
  const { Policies: names = [] } = vault;
  if (isUnknown(names)) checkListed(context, policies, at(vault, "Policies"), names);
  else names.forEach((name, index) => checkListed(context, policies, at(vault, "Policies", index), name));
}

function rewritten(path: Maybe<string>, change: (text: string) => string): Maybe<string> {
  return isUnknown(path) ? withGaps(change(textWithGaps(path)), path.derived()) : change(path);
}

function secretBlockPaths({ Secrets: secrets = [] }: Task): PathRead[] {
  return secrets.flatMap((secret) => {
    const { Provider: provider, Path: path } = secret;
    if (!path || (provider !== "vault" && !isUnknown(provider))) return [];
    return {
      place: at(secret, "Path"),
      path: isUnknown(provider) ? provider : rewritten(beforeInterpolation(path), cleanPath),
    };
  });
}

/** Templates add `data/` after the mount of a KV version 2 engine by themselves, so both spellings read one secret. */
const withoutKvStep = (path: string): string => path.replace(/^([^/]+\/)(?:meta)?data\//, "$1");

function checkPath(context: PolicyContext, lists: Lists, { place, span, path }: PathRead): void {
  const short = rewritten(path, withoutKvStep);
  const verdict = permits(
    lists,
    (patterns) => matchesAny(patterns, path) || matchesAny(patterns.map(withoutKvStep), short),
  );
  if (verdict === false)
    context.report(place, {
      message: `The Vault path ${show(path)} is not allowed.`,
      help: choices(lists),
      text: span,
    });
  else if (verdict === undefined && isUnknown(path)) context.unverified(place, path);
}
