import { cleanName } from "../../src/analysis/environment/names.js";
import { unresolvedReferences, type Unresolved } from "../../src/analysis/environment/unresolved.js";
import { defineRule, type Details } from "../api.js";

function describe({ cause, reference: { name, place } }: Unresolved): Details | undefined {
  const written = `\`\${${name}}\``;
  switch (cause) {
    case "sibling":
      return {
        message: `The keys of \`env\` are filled in in random order, so on some starts ${written} stays as literal text.`,
        help: "Put the shared value in a `locals` block, and use it in both keys.",
      };
    case "meta-sibling":
      return {
        message: `The keys of \`meta\` are filled in in random order, so on some starts ${written} stays as literal text.`,
        help: "Put the shared value in a `locals` block, or join the values in `env`.",
      };
    case "shell-syntax":
      return {
        message: "No shell reads `env`, and Nomad replaces only a plain name in braces, so this stays as literal text.",
        help: `Write ${written}.${name.startsWith("NOMAD_META_") ? " A default goes in the job's `meta`." : ""}`,
      };
    case "template-key":
      return {
        message: `\`${name}\` comes from a template, which is read after \`env\` is filled in, so ${written} stays as literal text.`,
        help: "Define this variable in the template too.",
      };
    case "shell-variable":
      return {
        message: `Nomad does not know the \`${name}\` of a container's image or shell, so ${written} stays as literal text.`,
        help: "Write the whole value, or set the variable in the container's entry point.",
      };
    case "job-meta": {
      const key = name.slice("meta.".length);
      return {
        message: `${written} reads the metadata of the node, not the job's own \`${key}\`.`,
        help: `Use \`NOMAD_META_${place === "env" ? key : cleanName(key)}\`.`,
      };
    }
    case "bare-word":
      return {
        message: `Without quotes this is a name, and the value becomes the text ${written}.`,
        help: "Put it in quotes.",
      };
    case "malformed":
      return {
        message:
          "Outside `config`, Nomad replaces only a plain name with no spaces or brackets, so this stays as literal text.",
        help: `Write ${written}.`,
      };
    default:
      return undefined;
  }
}

export default defineRule({
  id: "env/unresolved-reference",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A reference in `env` finds the value that it is meant to.",
  explanation:
    "The client replaces `${name}` in `env` in one pass, and leaves what it does not know as literal text. These " +
    "references look right, but do not work:\n\n" +
    "- Another key of the same block. The keys are taken in random order, so it works on some starts only. " +
    "So does `${NOMAD_META_key}` in `meta`.\n" +
    "- `$NOMAD_JOB_NAME` or `${NOMAD_META_key:-default}`, which only a shell reads.\n" +
    "- A variable from a template with `env = true`, which is added afterwards.\n" +
    "- `${PATH}`, `${HOME}` and the like in a container. They belong to the image, which Nomad does not read.\n" +
    "- `${meta.key}` for a key of the job's own `meta`. That is the node's metadata; the job's is `NOMAD_META_key`.\n" +
    "- A word without quotes, which is read as a name.\n" +
    '- `${ NOMAD_JOB_NAME }` or `${attr["kernel.name"]}`: spaces and brackets work only in `config`.\n\n' +
    "The last three are reported in services and other settings too. Any other unknown name may be a placeholder for " +
    "the application, and is left alone.",
  examples: {
    bad: { task: 'env {\n  APP_HOME  = "/srv/app"\n  APP_CACHE = "${APP_HOME}/cache"\n}' },
    good: {
      top: 'locals {\n  home = "/srv/app"\n}',
      task: 'env {\n  APP_HOME  = local.home\n  APP_CACHE = "${local.home}/cache"\n}',
    },
  },
  check({ document, version, report }) {
    for (const unresolved of unresolvedReferences(document, version)) {
      const { block, path, text } = unresolved.reference;
      const details = describe(unresolved);
      if (details) report(block, path, { ...details, text });
    }
  },
});
