import { SpecIndex } from "../analysis/specs.js";
import type { Environment } from "../config/config.js";
import { check, type Checked } from "../engine/check.js";
import type { ActiveRule, RunContext } from "../engine/rule.js";
import { filter } from "../findings/filter.js";
import type { Draft } from "../findings/fix/fixer.js";
import type { KnownRules } from "../findings/suppression/suppressions.js";
import type { Document } from "../jobspec/document.js";
import { readJobspec } from "../jobspec/read.js";
import type { Input } from "../sources/input.js";
import { load } from "../sources/load.js";
import { DISK, type Files } from "../support/files.js";
import { Deployments } from "./deployments.js";
import type { Setup } from "./setup.js";

/** One input after every stage. It holds the whole model, so a run keeps only its `outcome`. */
export interface Linted extends Draft {
  readonly input: Input;
  readonly checked: readonly Checked[];
}

const MISTAKES: ReadonlySet<string> = new Set(["invalid", "broken", "suspicious"]);

const unlocked = (setting: ActiveRule): ActiveRule => ({ ...setting, lock: undefined });

/** Holds the config, the rules and all that a run remembers, and takes one input at a time through the stages. */
export class Linter {
  readonly deployments: Deployments;
  /** The namespaces and volumes that jobs are checked against. */
  readonly specs: SpecIndex = new SpecIndex();
  cluster: RunContext["cluster"];
  /** The run has only some of the jobs, and the config does not say where the others are. */
  seesPart: boolean = false;
  private readonly knownRules: KnownRules;

  constructor(
    readonly setup: Setup,
    readonly files: Files = DISK,
  ) {
    const { options, config, settings, failures } = setup;
    this.deployments = new Deployments(options, config, files);
    const lacksPlugins = failures.length > 0 || (options.plugins === false && config.plugins.length > 0);
    this.knownRules = { known: settings.all.map(({ rule }) => rule), lacksPlugins };
  }

  rulesFor({ absolute }: Input): readonly ActiveRule[] {
    return this.setup.settings.forFile(absolute).rules;
  }

  isInProject({ absolute }: Pick<Input, "absolute">): boolean {
    const { project } = this.setup.config;
    return project.length === 0 || absolute === undefined || project.some(({ matches }) => matches(absolute));
  }

  /** Loads and reads an input as one environment deploys it, or else as the flags alone say. No rule runs. */
  async read(input: Input, environment?: Environment, files: Files = this.files): Promise<Document[]> {
    const given = this.deployments.inputsFor(environment, files, input.absolute);
    const inputs = { ...given, templated: given.templated ?? this.setup.settings.forFile(input.absolute).templated };
    const documents: Document[] = [];
    for (const jobspec of await load(input, inputs)) documents.push(await readJobspec(jobspec, inputs));
    return documents;
  }

  /** Loads, reads and checks an input, in each of its environments. */
  async check(input: Input, rules: readonly ActiveRule[]): Promise<Checked[]> {
    const { specs, cluster, deployments } = this;
    const project = this.isInProject(input) ? (this.seesPart ? "part" : "whole") : "outside";
    const checked: Checked[] = [];
    for (const environment of deployments.environmentsOf(input)) {
      const namespace = this.setup.options.namespace ?? environment?.namespace;
      const run = {
        rules,
        version: deployments.version,
        environment: environment?.name,
        namespace,
        specs,
        cluster,
        project,
      } as const;
      for (const document of await this.read(input, environment)) checked.push(await check(document, run));
      // Only jobs have variables.
      if (checked.every(({ document }) => document.kind !== "job")) break;
    }
    return checked;
  }

  /** What a pack's switches lead to is not deployed, so no policy judges it and no cluster is asked about it. */
  private async checkVariants(deployed: readonly Checked[], all: readonly ActiveRule[]): Promise<Checked[]> {
    const found: Checked[] = [];
    const { specs, deployments, setup, files } = this;
    for (const { document, environment: name } of deployed) {
      if (!document.variants) continue;
      const rules = all.filter(
        ({ rule, isRepeat }) => !isRepeat && (MISTAKES.has(rule.category) || rule.problems === "limit"),
      );
      if (rules.length === 0) break;
      const environment = setup.config.environments.find((each) => each.name === name);
      const inputs = deployments.inputsFor(environment, files);
      const { version, namespace } = inputs;
      const run = {
        rules: rules.map(unlocked),
        version,
        environment: name,
        namespace,
        specs,
        cluster: undefined,
        project: "outside",
      } as const;
      for await (const variant of document.variants()) {
        const checked = await check(await readJobspec(variant, inputs), run);
        if (checked.findings.length + checked.failures.length > 0) found.push(checked);
      }
    }
    return found;
  }

  /** Takes an input through every stage. */
  async lint(input: Input, rules: readonly ActiveRule[] = this.rulesFor(input)): Promise<Linted> {
    const checked = await this.check(input, rules);
    const outcome = await filter(input, [...checked, ...(await this.checkVariants(checked, rules))], {
      ...this.knownRules,
      rules,
      layers: this.setup.config.layers,
      environmentCount: this.deployments.allEnvironmentsOf(input).length,
    });
    return { input, text: input.file.text, documents: checked.map(({ document }) => document), checked, outcome };
  }
}
