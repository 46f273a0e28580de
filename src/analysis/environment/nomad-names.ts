import type { NomadVersion } from "../../jobspec/version.js";
import { closest } from "../../support/suggest.js";
import { codeList, quote } from "../../support/words.js";
import type { TaskEnvironment } from "./environment.js";
import { ALLOCATION_NAMES, cleanName, CONDITIONAL_NAMES, familyOf, TASK_NAMES } from "./names.js";
import type { Family, Subject } from "./names.js";
import type { Usage, RuntimeReference } from "./references.js";

/** Why one of Nomad's own names will not exist. */
export interface Absence {
  /** A sentence. */
  readonly reason?: string | undefined;
  /** The name that was probably meant. */
  readonly instead?: string | undefined;
  /** The end of the name, where the job declares no such port, key or upstream. */
  readonly missing?: string | undefined;
}

/** Guesses that are too far from the real name to be found by spelling. */
const GUESSES: ReadonlyMap<string, string> = new Map([
  ["NOMAD_LOCAL_DIR", "NOMAD_TASK_DIR"],
  ["NOMAD_DATACENTER", "NOMAD_DC"],
  ["NOMAD_JOB", "NOMAD_JOB_NAME"],
  ["NOMAD_GROUP", "NOMAD_GROUP_NAME"],
  ["NOMAD_TASK", "NOMAD_TASK_NAME"],
  ["NOMAD_TASK_GROUP", "NOMAD_GROUP_NAME"],
  ["NOMAD_TASK_GROUP_NAME", "NOMAD_GROUP_NAME"],
  ["NOMAD_ALLOCATION_ID", "NOMAD_ALLOC_ID"],
  ["NOMAD_NODE_ID", "node.unique.id"],
  ["NOMAD_NODE_NAME", "node.unique.name"],
  ["NOMAD_NODE_CLASS", "node.class"],
  ["node.id", "node.unique.id"],
  ["node.name", "node.unique.name"],
  ["node.dc", "node.datacenter"],
  ["node.hostname", "attr.unique.hostname"],
  ["node.unique.hostname", "attr.unique.hostname"],
  ["unique.id", "node.unique.id"],
  ["unique.name", "node.unique.name"],
]);

const FINGERPRINT =
  /^(?:unique\.|kernel\.(?:name|version|arch)$|cpu\.(?:arch|numcores|totalcompute|frequency|modelname)$|memory\.totalbytes$|os\.(?:name|version)$|consul\.(?:datacenter|version)$|platform\.(?:aws|gce|azure)\.|driver\.\w+\.version$|nomad\.(?:version|revision|advertise\.address)$)/;

const NOUNS: Readonly<Record<Subject, string>> = {
  port: "port",
  "task-port": "port of a task's own `network`",
  meta: "`meta` key",
  upstream: "upstream with the `destination_name`",
  identity: "`identity` with `env = true` and the name",
};

const MOST_LISTED = 6;

/** Whether a name claims to be one of Nomad's, and so cannot be meant for the application. */
export function isNomadName(name: string): boolean {
  if (name.startsWith("NOMAD_")) return true;
  return name.includes(".") && (/^(?:node|nomad|attrs?|attributes?|meta)\./.test(name) || FINGERPRINT.test(name));
}

/** Undefined if Nomad provides the name there, or if that cannot be told. */
export function absenceOf(reference: RuntimeReference, version: NomadVersion): Absence | undefined {
  const { name, environment } = reference;
  if (ALLOCATION_NAMES.has(name) || name.startsWith("attr.") || name.startsWith("meta.")) return undefined;
  if (TASK_NAMES.has(name))
    return !environment || environment.task
      ? undefined
      : { reason: "It exists only inside a task, not in a group's own settings." };
  const conditional = CONDITIONAL_NAMES.get(name);
  const family = familyOf(name);
  const since = (conditional ?? family)?.since;
  if (since && !version.atLeast(since)) return { reason: `It is new in Nomad ${since}, and the target is ${version}.` };
  if (family)
    return environment && absenceInFamily(name.slice(family.prefix.length), family, reference.place, environment);
  // The client's own environment, or a template that cannot be read, may hold variables for the `nomad` command.
  const mayBeSupplied = name.startsWith("NOMAD_") && (!environment || environment.inheritsHost || environment.isOpen);
  if (conditional) {
    const { holds, when } = conditional;
    if (!environment || !holds || holds(environment.task, environment.job)) return undefined;
    return name === "NOMAD_TOKEN" && mayBeSupplied ? undefined : { reason: `It exists only ${when}.` };
  }
  const instead = intendedName(name);
  return instead || !mayBeSupplied ? { instead } : undefined;
}

function intendedName(name: string): string | undefined {
  const guess = GUESSES.get(name);
  if (guess) return guess;
  if (FINGERPRINT.test(name)) return `attr.${name}`;
  const aliased = name.replace(/^(?:node\.(?=attr\.|meta\.))/, "").replace(/^(?:attrs|attributes?)\./, "attr.");
  if (aliased !== name) return aliased;
  // The shared start would make any two short names look alike.
  const start = name.startsWith("node.") ? "node." : "NOMAD_";
  const endings = [...ALLOCATION_NAMES, ...TASK_NAMES, ...CONDITIONAL_NAMES.keys()]
    .filter((each) => each.startsWith(start))
    .map((each) => each.slice(start.length));
  const ending = closest(name.slice(start.length), endings);
  return ending && start + ending;
}

function absenceInFamily(
  ending: string,
  family: Family,
  place: Usage,
  environment: TaskEnvironment,
): Absence | undefined {
  // Cleaning is the last step of building the environment, so `env` and `meta` come before it.
  const form = family.form === "cleaned" && (place === "env" || place === "meta") ? "declared" : family.form;
  const declared = environment.declared(family.subject);
  const exists = (asked: "declared" | "cleaned"): boolean =>
    (form === asked || form === "both") && declared.some((each) => each.mayHave(ending, asked));
  if (exists("declared") || exists("cleaned")) return undefined;
  const names = [...new Set(declared.flatMap((each) => [...each.names]))];
  const spell = (each: string): string => family.prefix + (form === "declared" ? each : cleanName(each));
  const respelt = names.find((each) => cleanName(each) === cleanName(ending));
  if (respelt) {
    const reason =
      form === "declared" ? "Here the name keeps its dashes." : "Here dashes in the name have become underscores.";
    return { reason, instead: spell(respelt) };
  }
  const near = closest(ending, names);
  const choices = !near && family.subject !== "meta" && names.length > 0 && names.length <= MOST_LISTED;
  const reason = `There is no ${NOUNS[family.subject]} ${quote(ending)} here${choices ? `, only ${codeList(names, "and")}` : ""}.`;
  return { reason, instead: near && spell(near), missing: ending };
}
