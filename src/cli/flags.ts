export const COMMAND_NAMES = [
  "parse",
  "render",
  "plan",
  "rules",
  "explain",
  "init",
  "test",
  "cluster",
  "import-cron",
  "lsp",
] as const;
export type CommandName = "lint" | (typeof COMMAND_NAMES)[number];

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly multiple?: true;
  readonly short?: string;
  /** The commands that take it; all of them if this is absent. */
  readonly commands?: readonly CommandName[];
  readonly help: string;
}

const REPORTING = ["lint", "cluster"] as const;
const TAKING_STDIN = ["lint", "parse", "render"] as const;
const READING = [...TAKING_STDIN, "plan"] as const;
const CONFIGURED = [...READING, "rules", "explain", "test", "cluster", "import-cron"] as const;
const CHOOSING_RULES = ["lint", "rules", "cluster"] as const;

export const FLAGS = {
  format: {
    value: "NAME[:FILE]",
    multiple: true,
    commands: [...REPORTING, "rules", "plan"],
    help: "pretty (default), compact, json, sarif, github, gitlab, junit or markdown; `plan` has pretty, markdown and json",
  },
  "fail-on": {
    value: "LEVEL",
    commands: REPORTING,
    help: "Exit 1 at this level: error, warning (default), note or never",
  },
  quiet: { short: "q", commands: REPORTING, help: "Show only the findings that fail the run" },
  config: { value: "FILE", commands: CONFIGURED, help: "Use this config instead of the nearest .nomad-lint.yaml" },
  "config-from": {
    value: "REF",
    commands: ["lint"],
    help: "Take the config, all that it loads, the baseline and the ignore files from this git ref",
  },
  preset: { value: "NAME", commands: CHOOSING_RULES, help: "valid, recommended (default) or strict" },
  rule: {
    value: "ID=LEVEL",
    multiple: true,
    commands: CHOOSING_RULES,
    help: "Set rules to error, warning, note or off; ID may be a glob",
  },
  only: { value: "ID", multiple: true, commands: CHOOSING_RULES, help: "Run only these rules; ID may be a glob" },
  "no-plugins": { commands: CONFIGURED, help: "Load no JavaScript plugin, and allow no JSONPath filter" },
  var: {
    value: "NAME=VALUE",
    multiple: true,
    commands: READING,
    help: "Set a variable, as NOMAD_VAR_<name> also does",
  },
  "var-file": { value: "FILE", multiple: true, commands: READING, help: "Read variables from a file" },
  environment: { value: "NAME", commands: READING, help: "Use only this one of the config's environments" },
  namespace: {
    value: "NAME",
    commands: [...READING, "cluster"],
    help: "The namespace of jobs that name none; for `cluster`, the one to audit, or *",
  },
  "nomad-version": {
    value: "X.Y[.Z]",
    commands: [...READING, "test", "cluster", "import-cron"],
    help: "The Nomad to check against: 1.6 to 2.0 (default 2.0.5)",
  },
  "strict-input": { commands: READING, help: "As in Nomad, unset variables and missing files are errors" },
  templated: {
    value: "TOOL",
    commands: READING,
    help: "The files are templates: terraform, levant, pack, jinja or none",
  },
  "stdin-filename": { value: "PATH", commands: TAKING_STDIN, help: "The path that standard input stands for" },
  fix: { commands: ["lint"], help: "Apply the fixes that keep a job's behaviour" },
  "fix-unsafe": { commands: ["lint"], help: "Also apply the fixes that change it" },
  diff: { commands: ["lint"], help: "Print the fixes instead of applying them" },
  baseline: { value: "FILE", commands: REPORTING, help: "Leave out the findings that this file holds" },
  "update-baseline": { commands: REPORTING, help: "Accept the current findings into the baseline" },
  "prune-baseline": { commands: REPORTING, help: "Remove and tighten the baseline's entries, and accept nothing new" },
  "changed-since": {
    value: "REF",
    commands: ["lint"],
    help: "Lint only the jobs affected by changes since the merge base with REF",
  },
  staged: {
    commands: ["lint"],
    help: "For hooks: lint the Nomad files among the paths, and the jobs that staged changes affect",
  },
  cluster: { commands: ["lint"], help: "Also check the files against the cluster at NOMAD_ADDR" },
  base: { value: "REF", commands: ["plan"], help: "Compare with the merge base of this branch, tag or commit" },
  lines: { commands: ["parse"], help: "For programs: print one line of JSON for each file, with nothing masked" },
  source: { commands: ["parse"], help: "Print the file as written, with nothing evaluated" },
  prefix: { value: "TEXT", commands: ["cluster"], help: "Only the jobs whose ID starts with this" },
  out: { value: "DIR", commands: ["import-cron"], help: "The folder to write the jobs into" },
  image: { value: "IMAGE", commands: ["import-cron"], help: "Run each command in this container image" },
  driver: { value: "NAME", commands: ["import-cron"], help: "Run each command with this task driver" },
  template: {
    value: "PATH",
    commands: ["render", "import-cron"],
    help: "For `render`, the destination of a template block; for `import-cron`, the job to make each from",
  },
  task: { value: "NAME", commands: ["render"], help: "The task that has the template, as TASK or GROUP/TASK" },
  data: { value: "FILE", commands: ["render"], help: "Sample variables, services, keys and secrets, as YAML or JSON" },
  "show-secrets": {
    commands: ["lint", "parse", "render"],
    help: "Do not mask secrets in what `parse`, `render` and `--diff` print",
  },
  system: { commands: ["import-cron"], help: "The crontab has a user column, as /etc/crontab does" },
  force: { commands: ["import-cron", "init"], help: "Overwrite files that exist" },
  stdio: { commands: ["lsp"], help: "Speak the protocol on standard input and output" },
  clientProcessId: { value: "PID", commands: ["lsp"], help: "Exit when this process has gone" },
  "no-color": { help: "Print no colour" },
  version: { short: "v", help: "Print the version" },
  help: { short: "h", help: "Print this help" },
} as const satisfies Record<string, Flag>;

export type Flags = {
  readonly [Name in keyof typeof FLAGS]?: (typeof FLAGS)[Name] extends { multiple: true }
    ? readonly string[]
    : (typeof FLAGS)[Name] extends { value: string }
      ? string
      : boolean;
};

export function takes(command: CommandName, flag: Flag): boolean {
  return flag.commands?.includes(command) ?? true;
}
