import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createMessageConnection, type CodeAction, type Diagnostic } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { COMMAND, folderWith, reportOf } from "../support/cli.js";

/** Marks the cursor in a text. */
const CURSOR = "‸";

export function job({ top = "", job = "", group = "", task = "", config = "" } = {}, name = "shop") {
  return `${top}
job "${name}" {
  ${job}
  group "web" {
    ${group}
    task "app" {
      driver = "docker"
      config {
        image = "acme/shop:1.2.3"
        ${config}
      }
      ${task}
    }
  }
}
`;
}

/** The built server in a new folder with these files, and an editor's side of the conversation. */
export async function editor(files: Record<string, string> = {}, { trusted = false, command = COMMAND } = {}) {
  const cwd = folderWith(files);
  const child = spawn(process.execPath, [command, "lsp", "--stdio"], { cwd, env: { PATH: process.env["PATH"] } });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const published = new Map<string, Diagnostic[]>();
  const documents = new Map<string, TextDocument>();
  const messages: string[] = [];
  const errors: string[] = [];
  child.stderr.resume();
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (each) => void published.set(each.uri, each.diagnostics),
  );
  connection.onNotification("window/showMessage", ({ message }) => void messages.push(message));
  connection.onNotification("window/logMessage", ({ message }) => void errors.push(message));
  connection.onError(([error]) => errors.push(error.message));
  connection.listen();
  onTestFinished(() => {
    connection.dispose();
    child.kill();
    expect(errors).toEqual([]);
  });

  const uriOf = (name: string) => (name.includes(":") ? name : pathToFileURL(join(cwd, name)).href);
  await connection.sendRequest("initialize", {
    processId: null,
    workspaceFolders: [{ uri: pathToFileURL(cwd).href, name: "project" }],
    initializationOptions: { trusted },
    capabilities: { textDocument: { completion: { completionItem: { snippetSupport: true } } } },
  });
  await connection.sendNotification("initialized", {});

  const ask = <Answer>(method: string, name: string, params: object = {}) =>
    connection.sendRequest<Answer>(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...params });
  const actions = (name: string, line: number, only?: string[]) =>
    ask<CodeAction[]>("codeAction", name, {
      range: { start: { line, character: 0 }, end: { line, character: 0 } },
      context: { diagnostics: [], only },
    });
  /** The server answers a question only after it has published all that came before. */
  const settle = async () => {
    const [name] = documents.keys();
    if (name) await actions(name, 0, ["refactor"]);
  };

  /** Opens a file, or replaces its text. */
  async function type(name: string, text = readFileSync(join(cwd, name), "utf8")) {
    const uri = uriOf(name);
    const version = (documents.get(name)?.version ?? 0) + 1;
    documents.set(name, TextDocument.create(uri, "nomad", version, text));
    await (version === 1
      ? connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: "", version, text } })
      : connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }));
    await settle();
  }

  const diagnostics = (name: string) => published.get(uriOf(name)) ?? [];
  return {
    cwd,
    child,
    connection,
    messages,
    uriOf,
    ask,
    actions,
    type,
    settle,
    diagnostics,
    codes: (name: string) => diagnostics(name).map(({ code }) => code),
    /** Types a text, and asks about the place of its cursor. */
    async at<Answer>(method: string, marked: string, name = "a.nomad.hcl") {
      await type(name, marked.replace(CURSOR, ""));
      return ask<Answer>(method, name, { position: documents.get(name)!.positionAt(marked.indexOf(CURSOR)) });
    },
    async close(name: string) {
      documents.delete(name);
      await connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
      await settle();
    },
    /** Tells the server that something has changed on the disk. */
    async touch() {
      await connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
      await settle();
    },
    applied: (name: string, { edit }: CodeAction) =>
      TextDocument.applyEdits(documents.get(name)!, edit!.changes![uriOf(name)]!),
    /** The diagnostics of a file, and the same from the command's report on the folder. */
    async beside(name: string) {
      const { findings } = await reportOf(cwd, ["."]);
      return {
        server: diagnostics(name).map(({ code, range: { start, end }, message }) =>
          [code, start.line + 1, start.character + 1, end.character + 1, String(message).split("\n")[0]].join(" "),
        ),
        command: findings
          .filter(({ file }) => file === name)
          .map(({ rule, line, column, endColumn, message }) => [rule, line, column, endColumn, message].join(" ")),
      };
    },
  };
}
