import { dirname } from "node:path";
import { realPathOf, type Files } from "../support/files.js";
import { displayPath } from "../support/paths.js";
import { ConfigFile } from "./config-file.js";
import { isIgnoredBy, isPreset } from "./config.js";
import type { Config, ConfigLayer, ConfigReference, FailOn, Preset } from "./config.js";
import { resolveExtended } from "./extends.js";
import { Mistakes } from "./mistakes.js";

/** Follows `extends`. A file that is reached twice counts once, at its first place. */
class LayerReader {
  readonly mistakes = new Mistakes();
  readonly configFiles: ConfigFile[] = [];
  /** By real path. */
  readonly layers = new Map<string, ConfigLayer>();

  constructor(
    private readonly files: Files,
    private readonly cwd: string,
  ) {}

  read(path: string, jobsDirectory: string, chain: readonly string[]): ConfigLayer | undefined {
    const identity = realPathOf(this.files, path) ?? path;
    if (this.layers.has(identity)) return this.layers.get(identity);
    const file = ConfigFile.read(this.files, path, jobsDirectory, this.cwd, this.mistakes);
    if (!file) return undefined;

    const upstream = new Set<ConfigLayer>();
    let preset: Preset | undefined;
    let baseline: string | undefined;
    let failOn: ConfigReference | undefined;
    for (const reference of file.references("extends")) {
      if (isPreset(reference.value)) {
        preset = reference.value;
        continue;
      }
      const base = this.readExtended(reference, file, [...chain, identity]);
      for (const layer of base?.upstream ?? []) upstream.add(layer);
      preset = base?.preset ?? preset;
      baseline = base?.baseline ?? baseline;
      failOn = base?.failOn ?? failOn;
    }
    const layer = {
      upstream,
      preset,
      baseline: file.baseline() ?? baseline,
      failOn: file.failOn() ?? failOn,
      blocks: file.blocks(),
      locked: file.references("locked"),
      ignores: file.ignores(),
      exceptions: file.exceptions(),
    };
    upstream.add(layer);
    this.configFiles.push(file);
    this.layers.set(identity, layer);
    return layer;
  }

  private readExtended(
    reference: ConfigReference,
    from: ConfigFile,
    chain: readonly string[],
  ): ConfigLayer | undefined {
    const found = this.mistakes.attempt(() => resolveExtended(this.files, reference, this.cwd));
    if (!found) return undefined;
    const start = chain.indexOf(realPathOf(this.files, found.file) ?? found.file);
    if (start !== -1) {
      const cycle = [...chain.slice(start), found.file].map((path) => displayPath(this.cwd, path)).join(" -> ");
      this.mistakes.add(reference.where, `Configs cannot extend each other in a cycle: ${cycle}. Remove this entry.`);
      return undefined;
    }
    // A package holds no jobs, so its globs mean those of the project that uses it.
    const isPackaged = found.isPackage || from.jobsDirectory !== dirname(from.path);
    return this.read(found.file, isPackaged ? from.jobsDirectory : dirname(found.file), chain);
  }
}

/** Reads a config file with all that it extends, or throws a `RunError` that lists every mistake. */
export function readConfig(source: Files, path: string, cwd: string): Config {
  const reader = new LayerReader(source, cwd);
  reader.read(path, dirname(path), []);
  const { configFiles: files, mistakes } = reader;
  const versions = files.flatMap((file) => file.nomadVersion() ?? []);
  for (const { value, where } of versions) {
    if (!/^v?\d+\.\d+(?:\.\d+)?(?:[-+].*)?$/.test(value))
      mistakes.add(where, '`nomadVersion` must be a version such as "1.10" or "1.10.5".');
  }
  mistakes.throwIfAny();

  const layers = [...reader.layers.values()];
  const locking = layers.filter(({ locked }) => locked.length > 0);
  const environments = new Map(files.flatMap((file) => file.environments()).map((each) => [each.name, each]));
  return {
    files: files.map((file) => file.path).reverse(),
    directory: dirname(path),
    nomadVersion: versions.at(-1)?.value,
    nomadVersionWhere: versions.at(-1)?.where,
    baseline: layers.at(-1)?.baseline,
    failOn: layers.at(-1)?.failOn?.value as FailOn | undefined,
    isIgnored: (file) => isIgnoredBy(layers, file) && locking.every(({ upstream }) => isIgnoredBy(upstream, file)),
    policies: files.flatMap((file) => file.references("policies")),
    plugins: files.flatMap((file) => file.references("plugins")),
    specs: files.flatMap((file) => file.references("specs")),
    environments: [...environments.values()],
    project: files.flatMap((file) => file.project() ?? []),
    layers,
  };
}
