import { isUnknown, known, knownItems } from "../../hcl/values/unknown.js";
import type { JobDocument } from "../../jobspec/document.js";
import type { Constraint, Task } from "../../jobspec/model/index.js";
import type { NomadVersion } from "../../jobspec/version.js";
import { memoise } from "../../support/memo.js";
import { isInComment } from "../comments.js";
import type { TaskEnvironment } from "./environment.js";
import { bareWords, forgottenPrefixes } from "./free-names.js";
import { assignsInShell, isShellVariable, mayComeFromHook, SERVICE_SHORTHANDS } from "./names.js";
import { absenceOf, isNomadName, type Absence } from "./nomad-names.js";
import { runtimeText, type RuntimeReference } from "./references.js";

/** Why a reference finds nothing. Each cause belongs to one rule, so one mistake gives one finding. */
export type Cause =
  /** A name of Nomad's that does not exist in this place. */
  | "nomad-name"
  /** Any other name that fails a `config`. */
  | "config-name"
  /** `${JOB}` and its kin, outside a service's `name`. */
  | "shorthand"
  /** In `env`: another key of the block, a key of an env template, or a variable of the shell or the image. */
  | "sibling"
  | "template-key"
  | "shell-variable"
  /** In `meta`: another key of the task's metadata. */
  | "meta-sibling"
  /** `$NAME` or `${NAME:-default}`, as a shell would read them. */
  | "shell-syntax"
  /** `${meta.x}` where the job, not the node, has the key. */
  | "job-meta"
  /** Text that lacks its quotes. */
  | "bare-word"
  /** Spaces or brackets, where only a plain name is replaced. */
  | "malformed";

export interface Unresolved extends Absence {
  readonly cause: Cause;
  readonly reference: RuntimeReference;
}

type Verdict = Omit<Unresolved, "reference"> | undefined;

/** The run-time references of a job that will find no value. Those that may be meant for the application are left out. */
export const unresolvedReferences = memoise((document: JobDocument, version: NomadVersion): readonly Unresolved[] =>
  new Resolver(document, version).findUnresolved(),
);

/** Gathers the references that one edit would cure: those of a group to the same name, which fail for the same reason. */
export function byMistake(all: readonly Unresolved[]): [first: Unresolved, ...others: Unresolved[]][] {
  const groups = new Map<unknown, Map<string, [Unresolved, ...Unresolved[]]>>();
  for (const each of all) {
    const { name, environment } = each.reference;
    const mistakes = groups.get(environment?.group) ?? new Map<string, [Unresolved, ...Unresolved[]]>();
    groups.set(environment?.group, mistakes);
    const key = `${name} ${each.reason}`;
    if (!mistakes.get(key)?.push(each)) mistakes.set(key, [each]);
  }
  return [...groups.values()].flatMap((mistakes) => [...mistakes.values()]);
}

class Resolver {
  private forgottenRoots: ReadonlySet<string> | undefined;
  private placementTargets: ReadonlySet<unknown> | undefined;

  constructor(
    private readonly document: JobDocument,
    private readonly version: NomadVersion,
  ) {}

  findUnresolved(): Unresolved[] {
    const found: Unresolved[] = [];
    for (const reference of runtimeText(this.document).references) {
      const verdict = this.judge(reference);
      if (verdict && !this.lacksPrefix(reference.name)) found.push({ ...verdict, reference });
    }
    return found;
  }

  private judge(reference: RuntimeReference): Verdict {
    const { name, place, environment } = reference;
    if (reference.isForShell) {
      // Without braces, only a name that Nomad has is surely meant for it.
      const hasBraces = reference.value[reference.text.start + 1] === "{";
      return hasBraces || !absenceOf(reference, this.version) ? { cause: "shell-syntax" } : undefined;
    }
    if (place === "meta" && name.startsWith("NOMAD_META_") && this.isMetaKey(reference))
      return { cause: "meta-sibling" };
    if (reference.isMalformed) return isNomadName(name) ? { cause: "malformed" } : undefined;
    if (name.startsWith("meta.")) return this.judgeNodeMeta(reference);
    if (name.startsWith("secret.")) return judgeSecret(reference);
    const absence = isNomadName(name) && absenceOf(reference, this.version);
    if (absence === undefined || mayComeFromHook(name)) return undefined;
    if (environment && place === "env") {
      const cause = earlyCause(reference, environment);
      if (cause) return { cause };
    } else if (environment && isDefinedByTask(name, environment)) return undefined;
    if (absence) return isHarmless(reference, absence) ? undefined : { cause: "nomad-name", ...absence };
    if (place === "template") return undefined;
    if (place === "config")
      return environment && failsConfig(reference, environment) ? { cause: "config-name" } : undefined;
    return this.judgeOtherName(reference);
  }

  private judgeOtherName({ name, place, path, value, block, environment }: RuntimeReference): Verdict {
    if (place !== "env" && environment?.isOpen) return undefined;
    if (SERVICE_SHORTHANDS.has(name)) {
      const isServiceName = path[0] === "Name" && this.document.source.name(block) === "service";
      const isScript = path[0] === "Command" || path[0] === "Args";
      return isServiceName || isScript || environment?.passesOn(name) ? undefined : { cause: "shorthand" };
    }
    if (isShellVariable(name))
      return place === "env" && environment?.inheritsHost === false ? { cause: "shell-variable" } : undefined;
    if (value === `\${${name}}` && bareWords(this.document.source).has(name)) return { cause: "bare-word" };
    const owner = place === "service" && environment && !environment.task && taskDefining(name, environment);
    return owner ? { cause: "nomad-name", reason: "A group's service cannot see the `env` of its tasks." } : undefined;
  }

  private judgeNodeMeta({ name, place, path, environment }: RuntimeReference): Verdict {
    const key = name.slice("meta.".length);
    if (!environment || place === "meta") return undefined;
    const { job, group, task } = environment;
    if (!environment.declared("meta").some(({ names }) => names.has(key))) return undefined;
    // A job that copies the node's key, or is placed by it, knows that nodes have it.
    const isCopied = [job, group, task].some((level) => {
      const value = known(level?.Meta)?.[key];
      return isUnknown(value) ? value.parts.includes(`\${${name}}`) : value?.includes(`\${${name}}`);
    });
    const targets = this.targets();
    if (isCopied || targets.has(`\${${name}}`)) return undefined;
    // So does one that is placed by other keys of the node, and labels a service with this one.
    const isLabel = place === "service" && path[0] === "Meta" && path[1] === key;
    const usesNodeMeta = (target: unknown): boolean => typeof target === "string" && target.startsWith("${meta.");
    return isLabel && [...targets].some(usesNodeMeta) ? undefined : { cause: "job-meta" };
  }

  /** Whether the name is that of another key in the same block, or in one around it. */
  private isMetaKey({ name, path, block, environment }: RuntimeReference): boolean {
    const { job } = this.document;
    const { MetaRequired = [], MetaOptional = [] } = job.ParameterizedJob ?? {};
    const written = [block["Meta"], environment?.group.Meta, job.Meta].flatMap((meta) =>
      Object.keys(known(meta) ?? {}),
    );
    return [...written, ...knownItems(MetaRequired), ...knownItems(MetaOptional)].some(
      (key) => key !== path[1] && (name === `NOMAD_META_${key}` || name === `NOMAD_META_${key.toUpperCase()}`),
    );
  }

  private targets(): ReadonlySet<unknown> {
    if (!this.placementTargets) {
      const { job } = this.document;
      const levels = [job, ...job.TaskGroups];
      const rules = [...levels, ...job.TaskGroups.flatMap(({ Tasks }) => Tasks)].flatMap(
        ({ Constraints = [], Affinities = [] }): Constraint[] => [...Constraints, ...Affinities],
      );
      const spread = levels.flatMap(({ Spreads = [] }) => Spreads.map(({ Attribute }) => Attribute));
      this.placementTargets = new Set([...spread, ...rules.flatMap(({ LTarget, RTarget }) => [LTarget, RTarget])]);
    }
    return this.placementTargets;
  }

  private lacksPrefix(name: string): boolean {
    this.forgottenRoots ??= new Set(forgottenPrefixes(this.document).map(({ reference }) => reference.root));
    return this.forgottenRoots.has(name.replace(/\..*/s, ""));
  }
}

/** Whether a template does as well without the value: it has a default for it, or prints it into a comment. */
function isHarmless({ place, isOptional, value, text }: RuntimeReference, { instead }: Absence): boolean {
  if (isOptional && !instead) return true;
  return place === "template" && isInComment(value, text.start) && !value.includes("mustEnv");
}

function isDefinedByTask(name: string, environment: TaskEnvironment): boolean {
  return environment.envValue(name) !== undefined || environment.hasOpenEnv || environment.templates.keys.has(name);
}

/** What `env` cannot see yet, though the finished environment has it. */
function earlyCause({ name, path }: RuntimeReference, environment: TaskEnvironment): Cause | undefined {
  if (path[1] !== name && environment.envValue(name) !== undefined)
    return environment.passesOn(name) ? undefined : "sibling";
  const mayBeInherited = environment.inheritsHost && isShellVariable(name);
  return !mayBeInherited && environment.templates.keys.has(name) ? "template-key" : undefined;
}

function failsConfig({ name, value }: RuntimeReference, environment: TaskEnvironment): boolean {
  if (environment.isOpen) return false;
  if (!environment.inheritsHost) return true;
  // No host has a variable with a dot in its name, or one that the script itself counts with.
  return name.includes(".") || (/^[a-z][a-z0-9]*$/.test(name) && assignsInShell(value, name));
}

function taskDefining(name: string, environment: TaskEnvironment): Task | undefined {
  return environment.group.Tasks.find(({ Env }) => {
    const value = known(Env)?.[name];
    return value !== undefined && value !== `\${${name}}`;
  });
}

function judgeSecret({ name, place, environment }: RuntimeReference): Verdict {
  if (!environment?.task || environment.envValue(name) !== undefined) return undefined;
  const [, label] = name.split(".");
  const secrets = environment.task.Secrets ?? [];
  const isDeclared = secrets.some(({ Name }) => isUnknown(Name) || name.startsWith(`secret.${Name}.`));
  if (isDeclared) {
    const isBlind = place === "template" || place === "meta";
    return isBlind ? { cause: "nomad-name", reason: `A \`${place}\` block cannot see the task's secrets.` } : undefined;
  }
  const reason = `The task has no \`secret "${label}"\` block.`;
  if (place === "config") return environment.isOpen ? undefined : { cause: "config-name", reason };
  // With no `secret` block at all, it may be the application's own placeholder.
  return secrets.length > 0 ? { cause: "nomad-name", reason } : undefined;
}
