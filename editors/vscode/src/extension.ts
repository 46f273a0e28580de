import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { commands, window, workspace, type ExtensionContext } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const COMMAND = join("dist", "nomad-lint.cjs");
const ARGUMENTS = ["lsp", "--stdio"];

/** Jobs, and what they and the config are likely to load. The server is silent on those that are not Nomad's. */
const DOCUMENTS = [
  { scheme: "untitled", language: "nomad" },
  ...["nomad", "hcl", "terraform", "yaml", "json", "plaintext"].map((language) => ({ scheme: "file", language })),
  { scheme: "file", pattern: "**/*.{nomad.*,hcl,job,tf,tfvars,tpl,tmpl,tftpl,ctmpl,j2,conf,toml,ini,env,sh}" },
];

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel("nomad-lint", { log: true });
  // The editor's own Node runs the server, so none needs to be installed.
  const options = { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } };

  async function projectsOwn(): Promise<string | undefined> {
    for (const { uri } of workspace.isTrusted ? (workspace.workspaceFolders ?? []) : []) {
      const command = join(uri.fsPath, "node_modules", "nomad-lint", COMMAND);
      try {
        if (!existsSync(command)) continue;
        await promisify(execFile)(process.execPath, [command, ...ARGUMENTS, "--version"], options);
        return command;
      } catch {
        outputChannel.warn(`${command} has no language server. Its findings may differ from those shown here.`);
      }
    }
    return undefined;
  }

  async function start(): Promise<void> {
    await deactivate();
    const command = (await projectsOwn()) ?? context.asAbsolutePath(join("server", COMMAND));
    outputChannel.info(`Starting ${command}`);
    client = new LanguageClient(
      "nomad-lint",
      { command: process.execPath, args: [command, ...ARGUMENTS], options },
      { documentSelector: DOCUMENTS, outputChannel, initializationOptions: { trusted: workspace.isTrusted } },
    );
    await client.start();
  }

  let started = start();
  const restart = (): Promise<void> => (started = started.then(start, start));
  context.subscriptions.push(
    outputChannel,
    commands.registerCommand("nomad-lint.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
  );
  return started;
}

export async function deactivate(): Promise<void> {
  // One that has crashed cannot be stopped, and need not be.
  await client?.dispose().catch(() => undefined);
  client = undefined;
}
