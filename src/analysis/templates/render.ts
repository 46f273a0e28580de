import type { Group, Job, Task, Template } from "../../jobspec/model/index.js";
import type { NomadVersion } from "../../jobspec/version.js";
import { textWithGaps } from "../../hcl/values/unknown.js";
import { Budget } from "../../support/limits.js";
import { renderConsulTemplate, type Rendering } from "../../template/consul/render.js";
import type { SampleData } from "../../template/consul/samples.js";
import { optionsFor, parsedTemplate } from "./parsed.js";
import { SampleEnvironment } from "../environment/samples.js";
import { matchesAny } from "../patterns.js";
import { deniedFunctions, unavailableIn } from "./availability.js";

export interface RenderData extends SampleData {
  readonly env?: Readonly<Record<string, string>>;
}

export interface RenderOptions {
  readonly data: RenderData;
  readonly version: NomadVersion;
  /** The clients' `function_denylist`, if it is not the default. */
  readonly denylist?: readonly string[] | undefined;
  /** Masks secrets in what the job itself gives the template, so that nothing made from them shows either. */
  readonly conceal?: (text: string) => string;
}

/** What a client writes for a `template` block. Undefined if the block has no text that can be read. */
export function renderTemplate(
  template: Template,
  { job, group, task }: { job: Job; group: Group; task: Task },
  { data, version, denylist = deniedFunctions(version), conceal }: RenderOptions,
): Rendering | undefined {
  const text = template.EmbeddedTmpl;
  const parsed = parsedTemplate(
    conceal && text ? { ...template, EmbeddedTmpl: conceal(textWithGaps(text)) } : template,
  );
  if (!parsed) return undefined;
  const [refusal] = parsed.ok ? unavailableIn(parsed, version) : [parsed.error];
  if (refusal || !parsed.ok)
    return { pieces: [], sampled: [], failure: refusal && { help: undefined, ...refusal, isEarly: false } };
  const environment = new SampleEnvironment(job, group, task, data.env);
  const rendering = renderConsulTemplate(parsed, {
    ...optionsFor(template, new Budget()),
    data,
    version,
    namespace: textWithGaps(job.Namespace),
    env(name) {
      const value = environment.get(name);
      return value && conceal && !Object.hasOwn(data.env ?? {}, name) ? conceal(value) : value;
    },
    denies: (name) => matchesAny(denylist, name) === true,
  });
  return {
    ...rendering,
    sampled: [...Array.from(environment.sampled, (name) => `env "${name}"`), ...rendering.sampled],
  };
}
