import { GAP } from "../../hcl/values/unknown.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import type { Jobspec } from "../../jobspec/jobspec.js";
import { JobFiles } from "../../jobspec/project-files.js";
import { Budget } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import { TemplateSet, Unknown, type Dict, type Place, type Value } from "../../template/index.js";
import { Origins } from "../go/origins.js";
import { jobOf, limitIn, problemsOf, render, stopped } from "../go/render.js";
import { secretsIn } from "../go/secrets.js";
import { mistakesIn, parseTemplateFile } from "../go/templates.js";
import { NO_VALUE } from "../go/writer.js";
import { noJob, type Rendering } from "../rendered/jobspecs.js";
import { isLevantFile } from "./files.js";
import { levantDialect as dialect } from "./functions.js";
import { testedFields } from "./tested.js";
import { valuesOf } from "./values.js";

const TOOL = "Levant";

export async function renderLevant(
  plain: Jobspec,
  varFiles: readonly SourceFile[],
  inputs: ReadInputs,
): Promise<Jobspec> {
  const { file } = plain;
  const { variables, project, strict } = inputs;
  // What Levant takes does not reach the job's own variables.
  const files = variables.files.filter((each) => !isLevantFile(each.file));
  const flags = strict ? new Map<string, string>() : variables.flags;
  let secrets: string[] = [];
  const rendering = (problems: readonly Problem[]): Rendering => ({
    renderer: "levant",
    secrets,
    inputs: { variables: { ...variables, files, flags } },
    problems: [...(plain.problems ?? []), ...problems],
  });
  const budget = new Budget();
  try {
    const template = parseTemplateFile(file);
    const mistakes = mistakesIn(template, dialect, TOOL);
    const { values, written } = valuesOf(varFiles, variables.flags, budget, mistakes);
    secrets = secretsIn(values);
    if (!template.parsed || mistakes.length > 0)
      return await stopped(
        file,
        rendering(mistakes.map((each) => (each.kind === "limit" ? each : { ...each, kind: "render" }))),
        TOOL,
      );

    const tested = testedFields(template.parsed);
    const unset = new Map<number, Problem>();
    // A name that the files lack may come from a flag at deploy time. With a file, a template that tests one finds it unset.
    const standIn = (map: Dict, name: string, place: Place): Value => {
      const source = file.text.slice(place.start, place.end);
      const isOptional = tested.has(place.start) && source.endsWith(`.${name}`);
      if (isOptional && (varFiles.length > 0 || strict)) return undefined;
      const help = didYouMean(name, Array.from(map.entries.keys(), String)) ?? "Set it in a var file, or with `--var`.";
      if (strict)
        unset.set(place.start, {
          kind: "render",
          location: file.at(place),
          message: `Nothing gives \`${name}\` a value.`,
          help,
        });
      return Unknown.of({ name: source.startsWith(".") && map === values ? `var${source}` : source });
    };
    const origins = new Origins(budget);
    origins.add(values, written);
    const templates = new TemplateSet().add("", template.parsed);
    const script = {
      templates,
      files: new Map([["", file]]),
      name: "",
      dot: values,
      dialect,
      standIn,
      noValue: strict ? NO_VALUE : GAP,
    };
    const rendered = render(script, { files: new JobFiles(project, file.path, strict), origins }, budget);
    const problems = [...unset.values(), ...problemsOf(rendered)];
    if (problems.length === 0 && rendered.text.text.trim() === "")
      return noJob(file, "levant", "It renders to nothing with these values.");
    return await jobOf(file, rendered.text, rendering(problems), TOOL);
  } catch (error) {
    return stopped(file, rendering([limitIn(file, error)]), TOOL);
  }
}
