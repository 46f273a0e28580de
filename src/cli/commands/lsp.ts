import { Writable } from "node:stream";
import { createConnection } from "vscode-languageserver/node";
import { serve } from "../../editor/server.js";
import { causeOf } from "../../support/run-error.js";
import { usageError, type Invocation } from "../arguments.js";
import type { ExitCode } from "../exit-code.js";
import { tell } from "../terminal.js";
import { TOOL_VERSION } from "../version.js";

export function run({ operands, flags }: Invocation): Promise<ExitCode> {
  if (!flags.stdio || operands.length > 0)
    throw usageError("An editor starts the language server, as `nomad-lint lsp --stdio`.", "See docs/editors.md.");
  // Whatever a plugin prints must stay out of the protocol, and whatever it throws later must not end the server.
  const send = process.stdout.write.bind(process.stdout);
  const output = new Writable({ write: (chunk: Buffer, _, done) => void send(chunk, done) });
  process.stdout.write = process.stderr.write.bind(process.stderr);
  process.on("uncaughtException", (error) => tell(causeOf(error)));
  process.stdout.on("error", () => process.exit(1));
  serve(createConnection(process.stdin, output), TOOL_VERSION, process.env);
  // The library ends the process, when the editor says so or goes away.
  return new Promise(() => undefined);
}
