import { causeOf, RunError } from "../support/run-error.js";
import { parseArguments, type Invocation } from "./arguments.js";
import { run as lint } from "./commands/lint.js";
import { EXIT, type ExitCode } from "./exit-code.js";
import type { CommandName } from "./flags.js";
import { STDOUT, tell, write } from "./terminal.js";
import { TOOL_VERSION } from "./version.js";

interface Command {
  run(invocation: Invocation): Promise<ExitCode>;
}

// Only linting is part of every start-up.
const COMMANDS: Readonly<Record<CommandName, () => Promise<Command>>> = {
  lint: async () => ({ run: lint }),
  parse: () => import("./commands/parse.js"),
  render: () => import("./commands/render.js"),
  plan: () => import("./commands/plan.js"),
  rules: () => import("./commands/rules.js"),
  explain: () => import("./commands/explain.js"),
  init: () => import("./commands/init.js"),
  test: () => import("./commands/test.js"),
  cluster: () => import("./commands/cluster.js"),
  "import-cron": () => import("./commands/import-cron.js"),
  lsp: () => import("./commands/lsp.js"),
};

export async function main(argv: readonly string[]): Promise<ExitCode> {
  // Past a limit on file size a write must fail, and write-file-atomic ends the process unless someone else listens.
  if (process.platform !== "win32") process.on("SIGXFSZ", () => undefined);
  try {
    const invocation = parseArguments(argv);
    const { command, flags } = invocation;
    if (!flags.help && !flags.version) return await (await COMMANDS[command]()).run(invocation);
    write(STDOUT, flags.help ? (await import("./help.js")).helpText(command) : `${TOOL_VERSION}\n`);
    return EXIT.clean;
  } catch (error) {
    tell(error instanceof RunError ? error.message : `The run failed: ${causeOf(error)}`);
    return EXIT.failed;
  }
}
