import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { isPackageList } from "../../jobspec/file-names.js";
import { DISK, kindAt, realPathOf } from "../../support/files.js";
import { isInside } from "../../support/paths.js";
import { CommitFiles } from "./commit-files.js";
import type { Git } from "./git.js";

const PACKAGES = "node_modules";
/** A plugin may read any file beside it, but has no use for a large one. */
const LARGEST_COPIED = 2 * 1024 * 1024;

/**
 * The files of a commit, for `--config-from`: nothing that a pull request brings can be reached through them. Packages
 * are in no commit, so the installed ones count while the pull request leaves them and their lists alone.
 */
export class TrustedFiles extends CommitFiles {
  /** A change on whose account installed packages were left out. */
  distrusted: string | undefined;
  private copy: string | undefined;

  constructor(
    git: Git,
    commit: string,
    private readonly changed: ReadonlySet<string>,
    /** The folder of the running nomad-lint, which is what a plugin gets when it imports that name. */
    private readonly ownPackage: string,
  ) {
    super(git, commit, DISK);
  }

  /** Node imports only from a disk, so the commit is written out when the first plugin is loaded. */
  importPath(path: string): string {
    const { root } = this.git;
    return isInside(root, path) && !this.isInstalled(path)
      ? join((this.copy ??= this.writeCopy()), relative(root, path))
      : path;
  }

  dispose(): void {
    if (this.copy !== undefined) rmSync(dirname(this.copy), { recursive: true, force: true });
  }

  protected override holds(path: string): boolean {
    return super.holds(path) && !this.isInstalled(path);
  }

  /** A package of a workspace is a link back into the repository. */
  protected override follow(path: string, links: number): string {
    return super.follow(this.isInstalled(path) ? (realPathOf(DISK, path) ?? path) : path, links);
  }

  private isInstalled(path: string): boolean {
    const at = `${path}${sep}`.indexOf(`${sep}${PACKAGES}${sep}`, this.git.root.length);
    if (at === -1) return false;
    const folder = join(path.slice(0, at), PACKAGES);
    if (this.entries.has(folder)) return false;
    const change = [...this.changed].find(
      (each) => isInside(folder, each) || (isPackageList(each) && isInside(dirname(each), folder)),
    );
    if (kindAt(DISK, folder)) this.distrusted ??= change;
    return change === undefined;
  }

  private writeCopy(): string {
    const { root } = this.git;
    const copy = join(DISK.realPath(mkdtempSync(join(tmpdir(), "nomad-lint-"))), "base");
    const placeOf = (path: string): string => join(copy, relative(root, path));
    const link = (target: string, path: string): void => {
      mkdirSync(dirname(path), { recursive: true });
      symlinkSync(target, path, "junction");
    };
    link(this.ownPackage, join(dirname(copy), PACKAGES, "nomad-lint"));
    const folders = [root, ...[...this.entries].filter(([, { kind }]) => kind === "folder").map(([path]) => path)];
    for (const folder of folders) mkdirSync(placeOf(folder), { recursive: true });
    for (const [path, content] of this.smallFiles()) {
      if (this.entries.get(path)?.kind === "link") symlinkSync(String(content), placeOf(path));
      else writeFileSync(placeOf(path), content);
    }
    for (const path of folders.flatMap((folder) => this.packagesIn(join(folder, PACKAGES)))) {
      const real = realPathOf(DISK, path);
      if (real !== undefined) link(this.holds(real) ? placeOf(real) : real, placeOf(path));
    }
    return copy;
  }

  private packagesIn(folder: string): string[] {
    if (kindAt(DISK, folder) !== "folder" || !this.isInstalled(folder)) return [];
    return DISK.list(folder).flatMap(({ name }) =>
      name.startsWith("@") ? this.packagesIn(join(folder, name)) : join(folder, name),
    );
  }

  /** Git answers each object with a line of its hash, type and size, then its bytes. */
  private *smallFiles(): Generator<[string, Buffer]> {
    const blobs = [...this.entries].filter(([, { kind }]) => kind !== "folder");
    const ask = (flag: string, some: typeof blobs): Buffer =>
      this.git.bytes(["cat-file", flag], some.map(([, { object }]) => `${object}\n`).join(""));
    const sizes = String(ask("--batch-check=%(objectsize)", blobs)).split("\n").map(Number);
    const small = blobs.filter((_, index) => (sizes[index] as number) <= LARGEST_COPIED);
    const output = ask("--batch", small);
    let at = 0;
    for (const [path] of small) {
      const start = output.indexOf("\n", at) + 1;
      const end = start + Number(String(output.subarray(at, start)).split(" ")[2]);
      yield [path, output.subarray(start, end)];
      at = end + 1;
    }
  }
}
