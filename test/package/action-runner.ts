import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parse } from "yaml";
import { folderWith } from "../support/cli.js";
import { env } from "./support.js";

interface Step {
  name: string;
  id?: string;
  if?: string;
  run?: string;
  uses?: string;
  with?: Record<string, string>;
  env?: Record<string, string>;
  "working-directory"?: string;
}

export interface Job {
  workspace: string;
  inputs?: Record<string, string>;
  event?: { name: string; sha: string; payload: object };
  skip?: string;
  matrix?: object;
  /** The folder that the steps of one job share. */
  temp?: string;
}

/** Runs the steps of a composite action as GitHub's runner does. A step that uses another action is only recorded. */
export function runAction(actionPath: string, { workspace, inputs = {}, event, skip, matrix, temp: shared }: Job) {
  const action = parse(readFileSync(join(actionPath, "action.yml"), "utf8"));
  const temp = folderWith({ "event.json": JSON.stringify(event?.payload ?? {}), summary: "", output: "" });
  const values = new Map([
    ["github.action_path", actionPath],
    ["toJSON(matrix)", JSON.stringify(matrix ?? null)],
  ]);
  for (const [name, input] of Object.entries<{ default?: string }>(action.inputs))
    values.set(`inputs.${name}`, inputs[name] ?? input.default ?? "");
  const fill = (text: string) => text.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => values.get(name) ?? "");
  const fillAll = (map: Record<string, string> = {}) =>
    Object.fromEntries(Object.entries(map).map(([name, text]) => [name, fill(text)]));
  const github = {
    GITHUB_ACTIONS: "true",
    GITHUB_ACTION_PATH: actionPath,
    GITHUB_WORKSPACE: workspace,
    GITHUB_EVENT_NAME: event?.name ?? "workflow_dispatch",
    GITHUB_EVENT_PATH: join(temp, "event.json"),
    GITHUB_SHA: event?.sha ?? "",
    GITHUB_OUTPUT: join(temp, "output"),
    GITHUB_STEP_SUMMARY: join(temp, "summary"),
    RUNNER_TEMP: shared ?? temp,
  };
  let status = 0;
  let log = "";
  const used: Record<string, string>[] = [];
  for (const step of action.runs.steps as Step[]) {
    if (step.name === skip || !(step.if ? holds(step.if, values) : status === 0)) continue;
    if (step.uses) {
      used.push({ uses: step.uses, ...fillAll(step.with) });
      continue;
    }
    const result = spawnSync("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", fill(step.run!)], {
      cwd: resolve(workspace, fill(step["working-directory"] ?? ".")),
      env: { ...env, ...github, ...fillAll(step.env) },
      encoding: "utf8",
    });
    status ||= result.status ?? 1;
    log += result.stdout + result.stderr;
    for (const [, name, value] of readFileSync(github.GITHUB_OUTPUT, "utf8").matchAll(/^([\w-]+)=(.*)$/gm))
      values.set(`steps.${step.id}.outputs.${name}`, value!);
  }
  const outputs = Object.fromEntries(
    Object.entries<{ value: string }>(action.outputs).map(([name, { value }]) => [name, fill(value)]),
  );
  return { status, log, outputs, used, summary: readFileSync(github.GITHUB_STEP_SUMMARY, "utf8") };
}

function holds(condition: string, values: Map<string, string>) {
  const match = /^\$\{\{ !cancelled\(\) && (\S+) == '(\w+)' \}\}$/.exec(condition);
  if (!match) throw new Error(`This runner does not know the condition ${condition}`);
  return values.get(match[1]!) === match[2];
}
