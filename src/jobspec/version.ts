import { RunError } from "../support/run-error.js";

const NEWEST = "2.0.5";
const RELEASE_LINES = ["1.6", "1.7", "1.8", "1.9", "1.10", "1.11", "2.0"];
const LAST_PATCH = 999;

const ranks = new Map<string, number>();

function rankOf(version: string): number {
  let rank = ranks.get(version);
  if (rank === undefined) {
    const [major = 0, minor = 0, patch = LAST_PATCH] = version.split(".").map(Number);
    ranks.set(version, (rank = (major * 1000 + minor) * 1000 + patch));
  }
  return rank;
}

/** The Nomad release that jobs are checked against. `1.10` means the last release of that line. */
export class NomadVersion {
  /** What is assumed when nobody names a version. */
  static readonly DEFAULT: NomadVersion = new NomadVersion(NEWEST, true);

  private readonly rank: number;

  private constructor(
    readonly name: string,
    /** Nobody chose this version, so a finding that rests on it must say so. */
    readonly assumed: boolean,
  ) {
    this.rank = rankOf(name);
  }

  /** @internal */
  static parse(text: string, where?: string): NomadVersion {
    const [, name, line] = /^v?((\d+\.\d+)(?:\.\d{1,3})?)(?:[-+].*)?$/.exec(text) ?? [];
    if (name !== undefined && RELEASE_LINES.includes(line as string)) return new NomadVersion(name, false);
    throw new RunError(
      `${where ? `${where}: ` : ""}Nomad version "${text}" is not supported. Give X.Y or X.Y.Z, where X.Y is one of ${RELEASE_LINES.join(", ")}.`,
    );
  }

  /** Whether this is `release` (X.Y.Z) or a later one. */
  atLeast(release: string): boolean {
    return this.rank >= rankOf(release);
  }

  /** Whether this is later than `release` (X.Y.Z). */
  after(release: string): boolean {
    return this.rank > rankOf(release);
  }

  /** For messages: "Nomad 1.10", and where the version came from if nobody chose it. */
  toString(): string {
    return `Nomad ${this.name}${this.assumed ? " (the default for `--nomad-version`)" : ""}`;
  }
}
