import { didYouMean } from "../../support/suggest.js";
import type { NomadClient } from "../client/client.js";
import { ClusterError, isClusterError } from "../client/error.js";
import type { SearchContext } from "../client/types.js";

export interface NodeSummary {
  readonly datacenters: readonly string[];
  readonly hostVolumes: ReadonlySet<string>;
}

/** What one region has. Each question is asked once in a run, whatever its outcome. */
export class Inventory {
  private readonly answers = new Map<string, Promise<unknown>>();

  constructor(readonly client: NomadClient) {}

  /** Whether requests get through to this region. Any other failure is left to the checks that it stops. */
  isRegion(): Promise<boolean> {
    return this.once(["region"], () =>
      this.client.namespaceSpecification("default").then(
        () => true,
        (error: unknown) => !isClusterError(error, "no-region"),
      ),
    );
  }

  /** Of the whole cluster; empty if it does not tell. */
  regions(): Promise<string[]> {
    return this.once(["regions"], () => this.client.regions().catch(withoutMatches));
  }

  hasNamespace(name: string): Promise<boolean> {
    return this.once(["namespace", name], () =>
      this.exists(name, this.client.namespaceSpecification(name), () => this.client.namespaces()),
    );
  }

  hasNodePool(name: string): Promise<boolean> {
    return this.once(["node pool", name], () =>
      this.exists(name, this.client.nodePool(name), () => this.client.nodePools()),
    );
  }

  nodes(): Promise<NodeSummary> {
    return this.once(["nodes"], async () => {
      const nodes = await this.client.nodes();
      return {
        datacenters: [...new Set(nodes.map(({ Datacenter }) => Datacenter))].sort(),
        hostVolumes: new Set(nodes.flatMap(({ HostVolumes }) => Object.keys(HostVolumes ?? {}))),
      };
    });
  }

  /** The nodes list every volume that is ready, whatever the token. The dynamic ones add those that are on their way. */
  hostVolumes(namespace: string): Promise<ReadonlySet<string>> {
    return this.once(["host volumes", namespace], async () => {
      const { hostVolumes } = await this.nodes();
      const dynamic = await this.client.dynamicHostVolumes(namespace).catch((error: unknown) => {
        if (isClusterError(error, "forbidden", "unsupported")) return [];
        throw error;
      });
      return new Set([...hostVolumes, ...dynamic.map(({ Name }) => Name)]);
    });
  }

  csiVolumes(namespace: string): Promise<ReadonlySet<string>> {
    return this.once(
      ["CSI volumes", namespace],
      async () => new Set((await this.client.csiVolumes(namespace)).map(({ ID }) => ID)),
    );
  }

  listsVariable(namespace: string, path: string): Promise<boolean> {
    return this.once(["variable", namespace, path], async () =>
      (await this.client.variablePaths(namespace, path)).includes(path),
    );
  }

  seesEverything(): Promise<boolean> {
    return this.once(["token"], () => this.client.seesEverything());
  }

  /** A "Did you mean" sentence. One slip leaves one half of a name intact, so both are searched for. */
  suggest(context: SearchContext, name: string, namespace: string): Promise<string | undefined> {
    return this.once(["search", context, namespace, name], async () => {
      const middle = Math.floor(name.length / 2);
      const searches = [
        this.client.prefixSearch(context, name.slice(0, Math.max(1, middle - 1)), namespace),
        this.client.fuzzySearch(context, name.slice(middle), namespace),
      ];
      const matches = await Promise.all(searches.map((search) => search.catch(withoutMatches)));
      return didYouMean(name, matches.flat());
    });
  }

  /** Asking by name tells missing from hidden. Where a gateway passes on only the list, that has to do. */
  private async exists(
    name: string,
    lookup: Promise<unknown>,
    list: () => Promise<{ Name: string }[]>,
  ): Promise<boolean> {
    try {
      await lookup;
      return true;
    } catch (error) {
      if (isClusterError(error, "not-found")) return false;
      if (!isClusterError(error, "unsupported")) throw error;
      const isListed = (await list()).some(({ Name }) => Name === name);
      if (isListed || (await this.seesEverything())) return isListed;
      throw error;
    }
  }

  private once<Answer>(question: readonly string[], ask: () => Promise<Answer>): Promise<Answer> {
    const key = JSON.stringify(question);
    if (!this.answers.has(key)) this.answers.set(key, ask());
    return this.answers.get(key) as Promise<Answer>;
  }
}

/** A finding stands without its suggestion. */
function withoutMatches(error: unknown): string[] {
  if (error instanceof ClusterError) return [];
  throw error;
}
