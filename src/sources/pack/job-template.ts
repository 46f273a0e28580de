import type { ReadInputs } from "../../jobspec/inputs.js";
import { JobFiles } from "../../jobspec/project-files.js";
import type { Budget } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile } from "../../support/source-file.js";
import { nodesIn, TemplateSet } from "../../template/index.js";
import { render, type Rendered } from "../go/render.js";
import { mistakesIn, type TemplateFile } from "../go/templates.js";
import { PackSession, type Trial } from "./context.js";
import { CONTEXT_FUNCTIONS, packDialect } from "./functions.js";
import { membersOf, type Pack } from "./pack.js";
import { undeclaredRead, undeclaredWritten } from "./undeclared.js";
import type { Variable } from "./variables.js";

export const TOOL = "nomad-pack";

export interface Result extends Rendered {
  readonly read: ReadonlySet<Variable>;
  readonly tested: ReadonlySet<Variable>;
  readonly undeclared: readonly Problem[];
}

export interface Deployed extends Result {
  /** How the template has found the variables without a value that it tests. */
  readonly isSet: boolean;
}

/** One job template of a pack or of a dependency, with every helper that it can run. */
export class JobTemplate {
  readonly templates: TemplateSet = new TemplateSet();
  readonly files: Map<string, SourceFile> = new Map();
  readonly name: string;
  /** What stops nomad-pack before anything runs. */
  readonly mistakes: Problem[] = [];
  private readonly isFirstGeneration: boolean;

  constructor(
    readonly own: TemplateFile,
    readonly pack: Pack,
    readonly root: Pack,
    readonly variables: readonly Variable[],
    private readonly inputs: ReadInputs,
  ) {
    // Where two files define one name, nomad-pack takes either. The closest is the one that is meant.
    for (const member of [...membersOf(root).filter((each) => each !== pack), pack])
      for (const helper of member.helpers) this.add(helper, member);
    this.name = this.add(own, pack);
    this.isFirstGeneration = (generationOf([own], pack) ?? generationOf(pack.helpers, pack)) === 1;
  }

  private add(template: TemplateFile, { aliases }: Pack): string {
    const { file, parsed } = template;
    const name = [this.root.metadata.name, ...aliases, file.path.replace(/^.*(?=templates\/)/, "")].join("/");
    this.files.set(name, file);
    if (parsed) this.templates.add(name, parsed);
    this.mistakes.push(...mistakesIn(template, packDialect, TOOL));
    return name;
  }

  undeclared(): Problem[] {
    return undeclaredWritten(this, this.pack, this.variables, this.isFirstGeneration);
  }

  /**
   * A pack that asks whether a variable is set is written to go without it, as nomad-pack allowed until 0.4, unless it
   * then fails. Throws `LimitError`.
   */
  renderDeployed(budget: Budget): Deployed {
    const run = (isSet: boolean): Deployed => ({
      ...this.render({ values: new Map(), isSet: () => isSet }, budget),
      isSet,
    });
    const without = run(false);
    return without.failures.length > 0 && without.tested.size > 0 ? run(true) : without;
  }

  /** Throws `LimitError`. */
  render(trial: Trial, budget: Budget): Result {
    const { templates, files, name, pack, root, inputs } = this;
    const jobFiles = new JobFiles(inputs.project, pack.metadata.file.path, inputs.strict);
    const session = new PackSession(jobFiles, root, this.variables, trial, this.isFirstGeneration, budget);
    const dot = this.isFirstGeneration ? session.mapOf(pack) : session.contextOf(pack);
    const settle = session.settle.bind(session);
    const watch = { entry: session.note.bind(session) };
    const rendered = render(
      { templates, files, name, dot, dialect: packDialect, settle, watch, noValue: "" },
      session,
      budget,
    );
    return { ...rendered, read: session.read, tested: session.tested, undeclared: undeclaredRead(session, this) };
  }
}

/** nomad-pack is told by a flag. The text shows it too, since neither syntax works in the other generation. */
function generationOf(files: readonly TemplateFile[], { metadata, dependencies }: Pack): 1 | 2 | undefined {
  const parsed = files.flatMap((each) => each.parsed ?? []);
  if (parsed.some(({ calls }) => calls.some(({ name }) => CONTEXT_FUNCTIONS.has(name)))) return 2;
  const bodies = parsed.flatMap(({ body, definitions }) => [
    ...body,
    ...definitions.flatMap((each) => each.body ?? []),
  ]);
  const isOld = nodesIn(bodies).some((node) => {
    const [first = "", second] = node.kind === "chain" ? node.fields : [];
    return ["my", "nomad_pack", metadata.name].includes(first) || (dependencies.has(first) && second !== undefined);
  });
  return isOld ? 1 : undefined;
}
