import { TextDocuments, TextDocumentSyncKind, type Connection, type InitializeResult } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { LintOptions } from "../run/options.js";
import { DISK, realPathOf } from "../support/files.js";
import { ACTION_KINDS, codeActions } from "./features/actions.js";
import { completion, TRIGGERS } from "./features/completion/index.js";
import { hover } from "./features/hover.js";
import { definition, outline } from "./features/navigation.js";
import { Workspace } from "./project/workspace.js";
import { pathOfUri, Session } from "./session.js";

const POLL_MILLISECONDS = 1000;
/** In a large project the pause grows, so that looking takes no more than this part of the time. */
const POLL_SHARE = 0.01;

/** Speaks the Language Server Protocol until the connection ends. */
export function serve(connection: Connection, version: string, env: LintOptions["env"]): void {
  const documents = new TextDocuments(TextDocument);
  const session = new Session(connection, new Workspace(env));
  const folderUris = new Set<string>();
  let isTrusted = false;
  let tellsOfFolders = false;
  let hasSnippets = false;
  const configure = (): void => {
    const paths = [...folderUris].flatMap((uri) => pathOfUri(uri) ?? []);
    session.configure({ folders: paths.map((path) => realPathOf(DISK, path) ?? path), isTrusted });
  };
  // Not every editor watches files, and none watches all that a config can load.
  const poll = async (): Promise<void> => {
    const taken = (await session.lookAtDisk()) ?? 0;
    setTimeout(() => void poll(), Math.max(POLL_MILLISECONDS, taken / POLL_SHARE)).unref();
  };

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }): InitializeResult => {
    for (const { uri } of workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])) folderUris.add(uri);
    isTrusted = (initializationOptions as { trusted?: unknown } | null | undefined)?.trusted === true;
    tellsOfFolders = capabilities.workspace?.workspaceFolders === true;
    hasSnippets = capabilities.textDocument?.completion?.completionItem?.snippetSupport === true;
    configure();
    return {
      serverInfo: { name: "nomad-lint", version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        codeActionProvider: { codeActionKinds: ACTION_KINDS },
        completionProvider: { triggerCharacters: TRIGGERS },
        hoverProvider: true,
        definitionProvider: true,
        documentSymbolProvider: true,
      },
    };
  });
  connection.onInitialized(() => {
    void poll();
    if (!tellsOfFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) folderUris.delete(uri);
      for (const { uri } of added) folderUris.add(uri);
      configure();
    });
  });

  documents.onDidChangeContent(({ document }) => session.edit(document));
  documents.onDidClose(({ document }) => session.close(document.uri));
  documents.onDidSave(() => void session.lookAtDisk());
  connection.onDidChangeWatchedFiles(() => void session.lookAtDisk());

  const documentOf = (params: { textDocument: { uri: string } }): TextDocument | undefined =>
    documents.get(params.textDocument.uri);
  connection.onCodeAction((params) => session.ask(documentOf(params), (request) => codeActions(request, params)));
  connection.onCompletion((params) =>
    session.ask(documentOf(params), (request) => completion(request, params.position, hasSnippets)),
  );
  connection.onHover((params) => session.ask(documentOf(params), (request) => hover(request, params.position)));
  connection.onDefinition((params) =>
    session.ask(documentOf(params), (request) => definition(request, params.position)),
  );
  connection.onDocumentSymbol((params) => session.ask(documentOf(params), outline));

  documents.listen(connection);
  connection.listen();
}
