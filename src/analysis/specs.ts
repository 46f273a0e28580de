import { known } from "../hcl/values/unknown.js";
import type { Document } from "../jobspec/document.js";
import type { NamespaceSpec, VolumeSpec } from "../jobspec/specs/model.js";

/** A specification, with the path of its file. */
export interface Filed<Model> {
  readonly model: Model;
  readonly path: string;
}

/** The run's specifications by name. Several may share one, as when a repository serves several clusters. */
export class SpecIndex {
  private readonly namespacesByName = new Map<string, Filed<NamespaceSpec>[]>();
  /** By type and by the `source` that jobs give, such as `csi data`. */
  private readonly volumesBySource = new Map<string, Filed<VolumeSpec>[]>();

  private readonly closed = new Set<readonly unknown[]>();

  /** Anything but a namespace or a volume is passed over. After one that `isFinal`, no other of its name counts. */
  add({ spec, file }: Document, isFinal: boolean = false): void {
    const append = <Item>(lists: Map<string, Item[]>, key: string, item: Item): void => {
      const list = lists.get(key) ?? [];
      if (isFinal || !this.closed.has(list)) list.push(item);
      if (isFinal) this.closed.add(list);
      lists.set(key, list);
    };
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
