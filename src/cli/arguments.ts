import { existsSync } from "node:fs";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { TEMPLATING_TOOLS } from "../jobspec/inputs.js";
import type { LintOptions } from "../run/options.js";
import { RunError } from "../support/run-error.js";
import { didYouMean } from "../support/suggest.js";
import { codeList } from "../support/words.js";
import { COMMAND_NAMES, FLAGS, takes, type CommandName, type Flag, type Flags } from "./flags.js";

export interface Invocation {
  readonly command: CommandName;
  readonly operands: readonly string[];
  readonly flags: Flags;
}

const ALL_FLAGS: ReadonlyMap<string, Flag> = new Map(Object.entries(FLAGS));

export function usageError(message: string, help: string = "See `nomad-lint --help`."): RunError {
  return new RunError(`${message} ${help}`);
}

export function parseArguments(argv: readonly string[]): Invocation {
  // Node's parser takes a while to load, and a hook's run has nothing for it to do.
  if (argv.some((argument) => argument.startsWith("-"))) return parseFlagged(argv);
  const command = commandNamed(argv[0]);
  return { command, operands: argv.slice(command === "lint" ? 0 : 1), flags: {} };
}

/** Commands whose names were paths like any other in the first release. */
const LATER_COMMANDS: readonly CommandName[] = ["lsp", "plan", "render"];

/** Such a name still means the path, if there is one and linting takes all the flags given. */
function commandNamed(word: string | undefined, flags: readonly string[] = []): CommandName {
  const command = COMMAND_NAMES.find((name) => name === word) ?? "lint";
  if (!LATER_COMMANDS.includes(command) || !existsSync(command)) return command;
  const given = flags.map((name) => ALL_FLAGS.get(name));
  return given.some((flag) => flag && !takes("lint", flag)) ? command : "lint";
}

function parseFlagged(argv: readonly string[]): Invocation {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  // Nomad spells its flags with one dash.
  const args = argv.map((argument, index) =>
    index < end && /^-[a-z][a-z-]+(?:=|$)/.test(argument) ? `-${argument}` : argument,
  );
  // Node checks the description of each flag that it is told of, which takes longer than parsing.
  const written = args.join(" ");
  const options: NonNullable<ParseArgsConfig["options"]> = {};
  ALL_FLAGS.forEach(({ value, multiple = false, short }, name) => {
    if (short || written.includes(name))
      options[name] = { type: value ? "string" : "boolean", multiple, ...(short && { short }) };
  });
  const { values, positionals, tokens } = parseArgs({
    args,
    options,
    allowPositionals: true,
    strict: false,
    tokens: true,
  });
  const first = tokens.find(({ kind }) => kind !== "option");
  const command = commandNamed(first?.kind === "positional" ? first.value : undefined, Object.keys(values));
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    const flag = ALL_FLAGS.get(name);
    if (!flag)
      throw usageError(
        `There is no flag \`${rawName}\`.`,
        didYouMean(
          rawName,
          [...ALL_FLAGS.keys()].map((each) => `--${each}`),
        ),
      );
    if (!takes(command, flag))
      throw usageError(`\`${rawName}\` does not apply to ${command === "lint" ? "linting files" : `\`${command}\``}.`);
    if (!flag.value && value !== undefined) throw usageError(`\`${rawName}\` takes no value.`);
    if (flag.value && (!value || (!inlineValue && value.startsWith("--"))))
      throw usageError(`\`${rawName}\` needs a value: ${flag.value}.`);
  }
  return { command, operands: positionals.slice(command === "lint" ? 0 : 1), flags: values as Flags };
}

/** The value of a flag that takes one of a few words. */
export function choice<Word extends string>(flag: string, value: string, words: readonly Word[]): Word {
  if ((words as readonly string[]).includes(value)) return value as Word;
  throw usageError(`\`--${flag}\` cannot be \`${value}\`.`, didYouMean(value, words) ?? `Use ${codeList(words)}.`);
}

export function lintOptionsOf(flags: Flags): LintOptions {
  const vars = (flags.var ?? []).map((assignment) => {
    const equals = assignment.indexOf("=");
    // The text is not repeated, since it may be a secret.
    if (equals < 1) throw usageError("`--var` needs a name, `=` and a value.");
    return [assignment.slice(0, equals), assignment.slice(equals + 1)];
  });
  return {
    cwd: process.cwd(),
    env: process.env,
    config: flags.config,
    preset: flags.preset,
    rules: flags.rule,
    only: flags.only,
    vars: Object.fromEntries(vars) as Record<string, string>,
    varFiles: flags["var-file"],
    environment: flags.environment,
    namespace: flags.namespace,
    nomadVersion: flags["nomad-version"],
    strictInput: flags["strict-input"],
    templated: flags.templated === undefined ? undefined : choice("templated", flags.templated, TEMPLATING_TOOLS),
    plugins: !flags["no-plugins"],
  };
}
