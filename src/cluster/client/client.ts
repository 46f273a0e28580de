import type { Call } from "./call.js";
import { Connection } from "./connection.js";
import { isClusterError } from "./error.js";
import { readSettings, type ProcessVariables } from "./settings.js";
import { OWN_TOKEN, type OwnToken } from "./token.js";
import type { Limits } from "./transport.js";
import type * as Api from "./types.js";

const DEFAULT_LIMITS: Limits = {
  concurrency: 8,
  timeoutMs: 30_000,
  retries: 3,
  retryDelayMs: 250,
  responseBytes: 64 * 1024 * 1024,
};

const NODE_READ = '`node { policy = "read" }`';

interface ServerMembers {
  readonly ServerRegion: string;
  readonly Members: readonly { readonly Status: string; readonly Tags: { build?: string; region?: string } }[];
}

interface AgentSelf {
  readonly config?: { readonly Version?: { readonly Version?: string } };
  readonly member?: { readonly Tags?: { readonly build?: string } };
}

interface SearchAnswer<Match> {
  readonly Matches: Partial<Record<Api.SearchContext, Match[] | null>> | null;
}

/**
 * The questions that we ask a cluster. None of them changes it or reads a variable's items, and there is no way to ask
 * another. Every method rejects with a `ClusterError`. Call as many at once as you like: the client queues them.
 *
 * Lists of namespaces, node pools, dynamic host volumes and variables, and any list over namespace `*`, silently leave
 * out what the token may not see, so a name that is absent from them may still exist.
 *
 * Load this module with `await import()`, since it pulls in Node's HTTP and TLS.
 */
export class NomadClient {
  /** Without credentials, safe to print. */
  readonly address: string;
  /** `NOMAD_NAMESPACE`, if set. The methods never apply it by themselves. */
  readonly namespace: string | undefined;
  readonly #region: string | undefined;
  // A true private field, so that logging a client cannot show its token.
  readonly #connection: Connection;

  /** Opens no connection. Throws a `RunError` when a `NOMAD_*` variable is unusable. */
  constructor(environment: ProcessVariables, limits: Partial<Limits> = {}) {
    const settings = readSettings(environment);
    this.address = settings.address;
    this.namespace = settings.namespace;
    this.#region = settings.region;
    this.#connection = new Connection(settings, { ...DEFAULT_LIMITS, ...limits });
  }

  /** `X.Y.Z` of the region's oldest live server, or of the agent that answers when the servers cannot be listed. */
  async version(): Promise<string> {
    const oldest = (await this.#serverVersions()).sort((a, b) => a.localeCompare(b, "en", { numeric: true }))[0];
    if (oldest) return oldest;
    const agent = await this.#connection.object<AgentSelf>(
      {
        path: "/v1/agent/self",
        purpose: "read Nomad's version",
        capability: `${NODE_READ} or \`agent { policy = "read" }\``,
      },
      (self) => releaseOf(self) !== "",
    );
    return releaseOf(agent);
  }

  /** Whether lists are complete: ACLs are off or absent, or the token is a management token. */
  async seesEverything(): Promise<boolean> {
    try {
      const token = await this.#connection.object<OwnToken>(
        OWN_TOKEN,
        ({ AccessorID }) => typeof AccessorID === "string",
      );
      return token.Type === "management" || token.AccessorID === "acls-disabled";
    } catch (error) {
      if (isClusterError(error, "unsupported")) return true;
      // A workload identity cannot be looked up, and each version fails in its own way.
      if (!isClusterError(error, "refused", "forbidden", "unauthenticated", "failed")) throw error;
      return error.detail?.includes("ACL support disabled") ?? false;
    }
  }

  /**
   * Includes stopped jobs and children. The namespace may be `*`. Nomad then lists `apps` before `apps-dev`, but
   * compares page tokens the other way round, so its pages can overlap or never end.
   */
  async jobs(namespace: string, prefix?: string): Promise<Api.JobSummary[]> {
    const jobs = await this.#jobsIn(namespace, prefix).catch((error: unknown) => {
      if (namespace === "*" && isClusterError(error, "endless")) return this.#jobsByNamespace(prefix);
      throw error;
    });
    return [...new Map(jobs.map((job) => [`${job.Namespace}/${job.ID}`, job])).values()];
  }

  job(key: Api.JobKey): Promise<Api.RegisteredJob> {
    const call = { path: jobPath(key), purpose: `read job \`${key.ID}\``, ...within(key.Namespace, "read-job") };
    // Nomad takes an ID that ends in, say, `/summary` for a question about another job.
    return this.#connection.object<Api.RegisteredJob>(
      { ...call, whenMissing: /not found/i },
      (job) => job.ID === key.ID,
    );
  }

  /** Undefined when the cluster kept no source: it was not sent, was too large, or the server predates 1.6. */
  async submission(key: Api.JobKey, version: number): Promise<Api.Submission | undefined> {
    const call = {
      path: `${jobPath(key)}/submission`,
      purpose: `read the source of job \`${key.ID}\``,
      ...within(key.Namespace, "read-job", { version: String(version) }),
    };
    try {
      const submission = await this.#connection.object<Api.Submission>(
        call,
        ({ Source }) => typeof Source === "string",
      );
      return submission.Source === "" ? undefined : submission;
    } catch (error) {
      if (isClusterError(error, "unsupported")) return undefined;
      throw error;
    }
  }

  /** Any agent gives these, to anyone. */
  regions(): Promise<string[]> {
    const call = { path: "/v1/regions", purpose: "list the regions", capability: "no capability" };
    return this.#connection.names(call);
  }

  /** Each with its whole specification. */
  namespaces(): Promise<Api.Namespace[]> {
    const call = {
      path: "/v1/namespaces",
      purpose: "list the namespaces",
      capability: "any capability in a namespace",
    };
    return this.#connection.list<Api.Namespace>(call, "Name");
  }

  /** Unlike the list, this tells a namespace that is missing (`not-found`) from one that is hidden (`forbidden`). */
  namespaceSpecification(name: string): Promise<Api.Namespace> {
    const call = {
      path: `/v1/namespace/${encodeURIComponent(name)}`,
      purpose: `read namespace \`${name}\``,
      capability: `any capability in namespace \`${name}\``,
      whenMissing: /namespace.* not found/i,
    };
    return this.#connection.object<Api.Namespace>(call, ({ Name }) => Name === name);
  }

  nodePools(): Promise<Api.NodePool[]> {
    const call = { path: "/v1/node/pools", purpose: "list the node pools", capability: "`read` in a `node_pool` rule" };
    return this.#connection.list<Api.NodePool>(call, "Name");
  }

  /** Unlike the list, this tells a pool that is missing (`not-found`) from one that is hidden (`forbidden`). */
  nodePool(name: string): Promise<Api.NodePool> {
    const call = {
      path: `/v1/node/pool/${encodeURIComponent(name)}`,
      purpose: `read node pool \`${name}\``,
      capability: `\`read\` in node pool \`${name}\``,
      whenMissing: /pool.* not found/i,
    };
    return this.#connection.object<Api.NodePool>(call, ({ Name }) => Name === name);
  }

  /** Nomad has no list of datacenters or of static host volumes; both come from here. */
  nodes(): Promise<Api.ClientNode[]> {
    const call = { path: "/v1/nodes", purpose: "list the nodes", capability: NODE_READ };
    return this.#connection.list<Api.ClientNode>(call, "Datacenter");
  }

  /** `unsupported` before Nomad 1.10. */
  dynamicHostVolumes(namespace: string): Promise<Api.DynamicHostVolume[]> {
    const scope = within(namespace, "host-volume-read", { type: "host" });
    const call = { path: "/v1/volumes", purpose: "list the dynamic host volumes", ...scope };
    return this.#connection.list<Api.DynamicHostVolume>(call, "Name");
  }

  csiVolumes(namespace: string): Promise<Api.CsiVolume[]> {
    const scope = within(namespace, "csi-list-volume", { type: "csi" });
    return this.#connection.list<Api.CsiVolume>(
      { path: "/v1/volumes", purpose: "list the CSI volumes", ...scope },
      "ID",
    );
  }

  async variablePaths(namespace: string, prefix?: string): Promise<string[]> {
    const call = {
      path: "/v1/vars",
      query: { namespace, prefix },
      purpose: "list the variables",
      capability: `\`list\` on the variables of namespace \`${namespace}\``,
    };
    return (await this.#connection.list<{ Path: string }>(call, "Path")).map(({ Path }) => Path);
  }

  /** Names that start with the prefix. The server gives at most 20. */
  prefixSearch(context: Api.SearchContext, prefix: string, namespace: string): Promise<string[]> {
    return this.#search<string>("/v1/search", context, { Prefix: prefix }, namespace);
  }

  /** Names that contain the text. `refused` when the server has fuzzy search off or finds the text too short. */
  async fuzzySearch(context: Api.SearchContext, text: string, namespace: string): Promise<string[]> {
    const matches = await this.#search<{ ID: string }>("/v1/search/fuzzy", context, { Text: text }, namespace);
    return matches.map(({ ID }) => ID);
  }

  /** The server's complaints as one text, which is empty for a valid job. */
  async validate(job: Api.ApiJob): Promise<string> {
    const call = { path: "/v1/validate/job", purpose: `validate job \`${job.ID}\``, body: { Job: job } };
    const { Error: all, ValidationErrors: errors } = await this.#connection.object<Api.Validation>(
      { ...call, ...this.#scopeOf(job, "read-job") },
      (answer) => "ValidationErrors" in answer,
    );
    return this.#connection.redact(all || (errors ?? []).join("\n\t* "));
  }

  /** A dry run of the scheduler. A job that the server would not register is `refused`. */
  plan(job: Api.ApiJob): Promise<Api.Plan> {
    const call = { path: `${jobPath(job)}/plan`, purpose: `plan job \`${job.ID}\``, body: { Job: job, Diff: false } };
    return this.#connection.object<Api.Plan>(
      { ...call, ...this.#scopeOf(job, "submit-job") },
      (answer) => "FailedTGAllocs" in answer,
    );
  }

  /** A job's own region wins over `NOMAD_REGION`, but `global` is only the default. */
  #scopeOf({ Namespace, Region }: Api.ApiJob, capability: string): Access {
    return within(Namespace, capability, { region: Region && Region !== "global" ? Region : this.#region });
  }

  #jobsIn(namespace: string, prefix: string | undefined): Promise<Api.JobSummary[]> {
    const call = { path: "/v1/jobs", purpose: "list the jobs", ...within(namespace, "list-jobs", { prefix }) };
    return this.#connection.list<Api.JobSummary>(call, "ID");
  }

  async #jobsByNamespace(prefix: string | undefined): Promise<Api.JobSummary[]> {
    const lists = (await this.namespaces()).map(({ Name }) =>
      this.#jobsIn(Name, prefix).catch((error: unknown) => {
        if (isClusterError(error, "forbidden")) return [];
        throw error;
      }),
    );
    return (await Promise.all(lists)).flat();
  }

  async #search<Match>(path: string, context: Api.SearchContext, terms: object, namespace: string): Promise<Match[]> {
    const call = { path, purpose: "search the cluster", body: { ...terms, Context: context } };
    const { Matches } = await this.#connection.object<SearchAnswer<Match>>(
      { ...call, ...within(namespace, "read-job") },
      (answer) => "Matches" in answer,
    );
    return Matches?.[context] ?? [];
  }

  async #serverVersions(): Promise<string[]> {
    try {
      const { ServerRegion, Members } = await this.#connection.object<ServerMembers>(
        { path: "/v1/agent/members", purpose: "list the servers", capability: NODE_READ },
        (answer) => Array.isArray(answer.Members),
      );
      const region = this.#region ?? ServerRegion;
      const servers = Members.filter(({ Status, Tags }) => Status === "alive" && Tags.region === region);
      return servers.flatMap(({ Tags }) => releaseIn(Tags.build));
    } catch (error) {
      if (isClusterError(error, "forbidden", "unsupported")) return [];
      throw error;
    }
  }
}

type Access = Pick<Call, "query" | "capability">;

function within(namespace: string, capability: string, query?: Call["query"]): Access {
  const where = namespace === "*" ? "any namespace" : `namespace \`${namespace}\``;
  return { query: { namespace, ...query }, capability: `\`${capability}\` in ${where}` };
}

function jobPath({ ID }: Api.JobKey): string {
  return `/v1/job/${encodeURIComponent(ID)}`;
}

function releaseOf({ config, member }: AgentSelf): string {
  return releaseIn(config?.Version?.Version ?? member?.Tags?.build).join("");
}

/** The `X.Y.Z` of a build such as `1.10.5+ent`, as a list of one or none. */
function releaseIn(build: string | undefined): string[] {
  return /^\d+\.\d+\.\d+/.exec(build ?? "") ?? [];
}
