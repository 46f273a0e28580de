import { known } from "../hcl/values/unknown.js";
import type { Document } from "../jobspec/document.js";
import type { NamespaceSpec, VolumeSpec } from "../jobspec/specs/model.js";

/** A specification, with the path of its file. */
export interface Filed<Model> {
  readonly model: Model;
  readonly path: string;
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key) ?? [];
  list.push(item);
  lists.set(key, list);
}

/** The run's specifications by name. Several may share one, as when a repository serves several clusters. */
export class SpecIndex {
  private readonly namespacesByName = new Map<string, Filed<NamespaceSpec>[]>();
  /** By type and by the `source` that jobs give, such as `csi data`. */
  private readonly volumesBySource = new Map<string, Filed<VolumeSpec>[]>();

  /** Anything but a namespace or a volume is passed over. */
  add({ spec, file }: Document): void {
    if (spec?.kind === "namespace") {
      const name = known(spec.model.Name);
      if (name) append(this.namespacesByName, name, { model: spec.model, path: file.path });
    } else if (spec?.kind === "volume") {
      const type = known(spec.model.Type)?.toLowerCase();
      const source = known(type === "host" ? spec.model.Name : spec.model.ID);
      if (source) append(this.volumesBySource, `${type} ${source}`, { model: spec.model, path: file.path });
    }
  }

  namespaces(name: string): readonly Filed<NamespaceSpec>[] {
    return this.namespacesByName.get(name) ?? [];
  }

  /** In any namespace. */
  volumes(type: string, source: string): readonly Filed<VolumeSpec>[] {
    return this.volumesBySource.get(`${type} ${source}`) ?? [];
  }
}
