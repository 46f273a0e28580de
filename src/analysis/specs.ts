import { known } from "../hcl/values/unknown.js";
import type { Document } from "../jobspec/document.js";
import type { NamespaceSpec, VolumeSpec } from "../jobspec/specs/model.js";

/** A specification, with the path of its file. */
export interface Filed<Model> {
  readonly model: Model;
  readonly path: string;
}

/** What this needs of the engine's state for a run. */
interface RunState {
  readonly specs: readonly Document[];
  once<T>(key: object, create: () => T): T;
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key) ?? [];
  list.push(item);
  lists.set(key, list);
}

/** The run's specifications by name. Several may share one, as when a repository serves several clusters. */
class SpecIndex {
  readonly namespaces: Map<string, Filed<NamespaceSpec>[]> = new Map();
  /** By type and by the `source` that jobs give, such as `csi data`. */
  readonly volumes: Map<string, Filed<VolumeSpec>[]> = new Map();
  private indexed = 0;

  /** Takes in each specification once, also one that joins the run late. */
  update({ specs }: RunState): this {
    for (; this.indexed < specs.length; this.indexed++) {
      const { spec, file } = specs[this.indexed] as (typeof specs)[number];
      if (spec?.kind === "namespace") {
        const name = known(spec.model.Name);
        if (name) append(this.namespaces, name, { model: spec.model, path: file.path });
      } else if (spec?.kind === "volume") {
        const type = known(spec.model.Type)?.toLowerCase();
        const source = known(type === "host" ? spec.model.Name : spec.model.ID);
        if (source) append(this.volumes, `${type} ${source}`, { model: spec.model, path: file.path });
      }
    }
    return this;
  }
}

const indexOf = (run: RunState): SpecIndex => run.once(SpecIndex, () => new SpecIndex()).update(run);

export function namespaceSpecs(run: RunState, name: string): readonly Filed<NamespaceSpec>[] {
  return indexOf(run).namespaces.get(name) ?? [];
}

/** In any namespace. */
export function volumeSpecs(run: RunState, type: string, source: string): readonly Filed<VolumeSpec>[] {
  return indexOf(run).volumes.get(`${type} ${source}`) ?? [];
}
