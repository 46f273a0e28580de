import { COMMAND_NAMES, FLAGS, takes, type CommandName, type Flag } from "./flags.js";

const COMMANDS: Readonly<Record<CommandName, readonly [usage: string, purpose: string]>> = {
  lint: ["[PATH...]", "Lint files, folders and globs; the default is ., and - is standard input"],
  parse: ["parse FILE...", "Print the job that rules see, as JSON"],
  render: ["render PATH", "Print the jobspec, or with --template what a template block writes"],
  plan: ["plan --base REF [PATH...]", "Say what deploying the working tree would restart, create and stop"],
  rules: ["rules", "List the rules as configured (--format json for programs)"],
  explain: ["explain RULE", "Print a rule's page"],
  init: ["init [PATH...]", "Write a .nomad-lint.yaml that fits the jobs found"],
  test: ["test [PATH...]", "Run the examples of your policies and plugins"],
  cluster: ["cluster", "Lint the jobs registered in the cluster at NOMAD_ADDR"],
  "import-cron": ["import-cron FILE", "Turn a crontab into periodic jobs"],
  lsp: ["lsp --stdio", "Serve an editor over the Language Server Protocol"],
};

const OVERVIEW =
  "nomad-lint checks Nomad jobspecs offline: what Nomad would refuse, what would fail at run time, and your policies.";

const CLOSING = `Examples:
  nomad-lint ./jobs
  nomad-lint --var-file prod.hcl --nomad-version 1.10 jobs/web.nomad.hcl
  nomad-lint --format pretty --format sarif:nomad-lint.sarif ./jobs

Exit codes: 0 nothing at or above --fail-on, 1 findings, 2 the run itself failed.
Run \`nomad-lint COMMAND --help\` for a command's flags. To lint a folder named like a command, write ./test.
Where a file or folder is named \`render\`, that word means the path: add --template, or run the command from another folder.
The same goes for \`plan\` and \`lsp\`, which --base and --stdio make the command.`;

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

export function helpText(command: CommandName): string {
  const shown: readonly CommandName[] = command === "lint" ? ["lint", ...COMMAND_NAMES] : [command];
  const usage = table(shown.map((name) => [`nomad-lint ${COMMANDS[name][0]}`, COMMANDS[name][1]]));
  const flags = Object.entries<Flag>(FLAGS)
    .filter(([, flag]) => takes(command, flag))
    .map(([name, { value, short, multiple, help }]): [string, string] => [
      `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
      multiple ? `${help} (repeatable)` : help,
    ]);
  const sections = [`Usage:\n${usage}`, `Flags:\n${table(flags)}`];
  return `${(command === "lint" ? [OVERVIEW, ...sections, CLOSING] : sections).join("\n\n")}\n`;
}
