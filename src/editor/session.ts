import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageType, ShowMessageNotification, type Connection, type Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { causeOf } from "../support/run-error.js";
import { diagnosticsOf, leftOut } from "./features/diagnostics.js";
import type { Request } from "./features/request.js";
import { canonicalPath } from "./project/open-files.js";
import type { Surroundings, Verdict, Workspace } from "./project/workspace.js";

/** Undefined for what is no file of this machine, such as one side of a diff. */
export function pathOfUri(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** Takes what the editor says into the workspace, one piece of work at a time, so that no run sees its files change. */
export class Session {
  /** By URI. */
  private readonly paths = new Map<string, string>();
  private readonly uris = new Map<string, string>();
  /** What has arrived since the last check, by path. Undefined closes the file. */
  private readonly edits = new Map<string, TextDocument | undefined>();
  private readonly versions = new Map<string, number>();
  /** The last diagnostics of each path that has any. */
  private readonly published = new Map<string, { uri: string; json: string }>();
  private readonly told = new Set<string>();
  private verdicts: readonly Verdict[] = [];
  private isStale = false;
  private queue: Promise<unknown> = Promise.resolve();
  private scratchFolder: string | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  configure(surroundings: Surroundings): void {
    this.scratchFolder = surroundings.folders[0];
    void this.enqueue(() => {
      this.workspace.configure(surroundings);
      this.isStale = true;
      return this.refresh();
    });
  }

  edit(document: TextDocument): void {
    const { uri } = document;
    const path = this.paths.get(uri) ?? this.pathFor(uri);
    if (path === undefined) return;
    this.paths.set(uri, path);
    this.uris.set(path, uri);
    this.edits.set(path, document);
    void this.enqueue(() => this.refresh());
  }

  close(uri: string): void {
    const path = this.paths.get(uri);
    if (path === undefined) return;
    this.paths.delete(uri);
    this.uris.delete(path);
    this.edits.set(path, undefined);
    void this.enqueue(() => this.refresh());
  }

  /** Gives the milliseconds that looking took. */
  lookAtDisk(): Promise<number | undefined> {
    return this.enqueue(async () => {
      const start = performance.now();
      if (this.workspace.lookAtDisk()) this.isStale = true;
      const taken = performance.now() - start;
      await this.refresh();
      return taken;
    });
  }

  /** Answers a question about an open file, once it has been checked. */
  async ask<Answer>(
    current: TextDocument | undefined,
    answer: (request: Request) => Answer | Promise<Answer>,
  ): Promise<Answer | null> {
    const path = current && this.paths.get(current.uri);
    if (!current || path === undefined) return null;
    const document = TextDocument.create(current.uri, current.languageId, current.version, current.getText());
    const result = await this.enqueue(async () => {
      await this.refresh();
      const verdict = this.verdicts.find(({ open }) => open.includes(path));
      return verdict && answer({ ...verdict, document, path, files: this.workspace.files, uriOf: this.uriOf });
    });
    return result ?? null;
  }

  private readonly uriOf = (path: string): string => this.uris.get(path) ?? pathToFileURL(path).href;

  /** Text that has no name yet counts as a file of the first folder. */
  private pathFor(uri: string): string | undefined {
    if (uri.startsWith("untitled:")) return join(this.scratchFolder ?? "/", uri.replace(/\W+/g, "-"));
    const path = pathOfUri(uri);
    return path && canonicalPath(path);
  }

  private enqueue<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    const result = this.queue
      .then(work)
      .catch((error: unknown) => void this.connection.console.error(`nomad-lint failed: ${causeOf(error)}`));
    this.queue = result;
    return result;
  }

  private async refresh(): Promise<void> {
    // The library hands over one message in each turn, and edits that are waiting need only one check.
    for (let seen = -1; this.edits.size > 0 && seen !== this.editCount();) {
      seen = this.editCount();
      await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    }
    if (this.edits.size === 0 && !this.isStale) return;
    for (const [path, document] of this.edits) {
      this.workspace.put(path, document?.getText());
      if (!document) this.versions.delete(path);
      else this.versions.set(path, document.version);
    }
    const edited = [...this.edits.keys()].filter((path) => this.versions.has(path));
    this.edits.clear();
    this.isStale = false;
    this.verdicts = await this.workspace.check();
    await this.publish(edited);
  }

  private editCount(): number {
    return [...this.edits.values()].reduce((sum, document) => sum + 1 + (document?.version ?? 0), 0);
  }

  /** An edited file always gets an answer, and any other only if its diagnostics have changed. */
  private async publish(edited: readonly string[]): Promise<void> {
    const all = new Map<string, Diagnostic[]>([...edited, ...this.published.keys()].map((path) => [path, []]));
    for (const verdict of this.verdicts) {
      for (const [path, diagnostic] of diagnosticsOf(verdict, this.workspace.files, this.uriOf))
        (all.get(path) ?? all.set(path, []).get(path))?.push(diagnostic);
      const message = leftOut(verdict);
      if (message === undefined || this.told.has(message)) continue;
      this.told.add(message);
      await this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    }
    for (const [path, diagnostics] of all) {
      const uri = this.uriOf(path);
      const before = this.published.get(path);
      const json = JSON.stringify(diagnostics);
      // The editor may spell a file's URI in another way than we do while it is closed.
      if (before && before.uri !== uri) await this.connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
      if (diagnostics.length > 0) this.published.set(path, { uri, json });
      else this.published.delete(path);
      if (edited.includes(path) || json !== (before?.uri === uri ? before.json : "[]"))
        await this.connection.sendDiagnostics({ uri, version: this.versions.get(path), diagnostics });
    }
  }
}
