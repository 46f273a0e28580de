// Answers a template's queries from sample data, as Nomad, Consul and Vault would from theirs.
import { fromPlain } from "../format/json.js";
import type { Call } from "../functions/definition.js";
import { compareText } from "../values/bytes.js";
import { entryOf, STRING_MAP, type Type } from "../values/types.js";
import { dict, List, Scalar, strings, Struct, type Value } from "../values/value.js";
import { JSON_NUMBER, TAGS } from "./types.js";
import { variableOf } from "./variables.js";
import type { Query } from "./world.js";

export interface SampleService {
  readonly address?: string;
  readonly port?: number;
  readonly tags?: readonly string[];
  readonly id?: string;
  readonly node?: string;
  readonly datacenter?: string;
  readonly meta?: Readonly<Record<string, string>>;
  readonly status?: string;
}

export interface SampleData {
  readonly variables?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly services?: Readonly<Record<string, readonly SampleService[]>>;
  readonly keys?: Readonly<Record<string, string>>;
  /** The `Data` of each response. */
  readonly secrets?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
}

/** Undefined where the data does not say. */
type Answer = (data: SampleData, query: Query, call: Call, namespace: string) => Value;

export const SAMPLE_ADDRESS = "192.0.2.1";
export const SAMPLE_NUMBER = 12345;

const sortedNames = (table: object): string[] => Object.keys(table).sort(compareText);
const tagsOf = (tags: Iterable<string> = []): List => new List(TAGS, [...tags].sort(compareText));
const listOf = (type: Type, items: readonly Record<string, Value>[]): List =>
  new List(
    type,
    items.map((fields) => new Struct(type.element as Type, fields)),
  );

const instances: Answer = ({ services }, { parts: { name = "", tag, filter, most }, type }, call) => {
  const statuses = (filter ?? "passing").split(",");
  const isConsul = call.name !== "nomadService";
  const items = entryOf(services, name)
    ?.filter(({ tags }) => tag === undefined || tags?.includes(tag))
    .filter(({ status = "passing" }) => !isConsul || statuses.includes(status) || statuses.includes("any"))
    .slice(0, most === undefined ? undefined : Number(most))
    .map(({ address = SAMPLE_ADDRESS, port = SAMPLE_NUMBER, node = "sample-node", ...service }, index) => ({
      ID: service.id ?? `sample-id-${index}`,
      Name: name,
      Address: address,
      Port: BigInt(port),
      Tags: tagsOf(service.tags),
      Node: node,
      NodeID: "sample-node-id",
      NodeAddress: address,
      Datacenter: service.datacenter ?? "sample-datacenter",
      JobID: "sample-job",
      AllocID: `sample-allocation-${index}`,
      ServiceMeta: dict(Object.entries(service.meta ?? {}), STRING_MAP),
      Status: service.status ?? "passing",
    }));
  if (isConsul) items?.sort((a, b) => compareText(a.Node, b.Node) || compareText(a.ID, b.ID));
  return items && listOf(type, items);
};

const serviceNames: Answer = ({ services }, { type }) => {
  if (!services) return undefined;
  const names = sortedNames(services).filter((name) => services[name]?.length);
  return listOf(
    type,
    names.map((Name) => ({ Name, Tags: tagsOf(new Set(services[Name]?.flatMap(({ tags = [] }) => tags))) })),
  );
};

const pairs: Answer = ({ keys }, { parts: { path = "" }, type }, { name }) => {
  if (!keys) return undefined;
  const all = sortedNames(keys)
    .filter((each) => each.startsWith(path))
    .map((Path) => ({ Path, Key: Path.slice(path.length).replace(/^\/+/, ""), Value: keys[Path] }));
  return listOf(
    type,
    all.filter(({ Key }) => (/tree/i.test(name) ? /[^/]$/ : /^[^/]+$/).test(Key)),
  );
};

const variables: Answer = ({ variables: all }, { parts, type }, _, Namespace) =>
  all &&
  listOf(
    type,
    sortedNames(all)
      .filter((path) => path.startsWith(parts["path"] ?? ""))
      .map((Path) => ({ Namespace, Path })),
  );

/** A client adds `data` after the mount of a KV version 2 engine, so both spellings name one secret. */
function secretAt({ secrets = {} }: SampleData, path: string): Readonly<Record<string, unknown>> | undefined {
  const bare = (each: string): string => each.replace("/data/", "/");
  return entryOf(secrets, path) ?? Object.entries(secrets).find(([each]) => bare(each) === bare(path))?.[1];
}

const secretNames: Answer = ({ secrets }, { text }) => {
  if (!secrets) return undefined;
  const bare = (path: string): string => path.replace(/^\//, "").replace(/\/(?:meta)?data\//, "/");
  const folder = bare(text.replace(/\/?$/, "/"));
  const paths = Object.keys(secrets)
    .map(bare)
    .filter((path) => path.startsWith(folder));
  return strings([...new Set(paths.map((path) => path.slice(folder.length).replace(/\/.*/, "/")))].sort(compareText));
};

const ANSWERS: Readonly<Record<string, Answer>> = {
  nomadService: instances,
  service: instances,
  connect: instances,
  nomadServices: serviceNames,
  services: serviceNames,
  nomadVar({ variables: all }, { parts: { path = "", namespace } }, _, own) {
    const items = entryOf(all, path);
    return items && variableOf(namespace ?? own, path, Object.entries(items));
  },
  nomadVarExists: ({ variables: all }, { parts }) => all && Object.hasOwn(all, parts["path"] ?? ""),
  nomadVarList: variables,
  nomadVarListSafe: variables,
  key: ({ keys }, { parts }) => entryOf(keys, parts["path"] ?? ""),
  keyExists: ({ keys }, { parts }) => keys && Object.hasOwn(keys, parts["path"] ?? ""),
  keyOrDefault: ({ keys }, { parts, meanwhile }) => entryOf(keys, parts["path"] ?? "") || meanwhile,
  ls: pairs,
  safeLs: pairs,
  tree: pairs,
  safeTree: pairs,
  secret(data, { parts, type }, { budget }) {
    const found = secretAt(data, parts["path"] ?? "");
    return (
      found && new Struct(type, { Data: fromPlain(found, budget, (number) => new Scalar(JSON_NUMBER, String(number))) })
    );
  },
  secrets: secretNames,
  pkiCert(data, { parts, type }) {
    const found = secretAt(data, parts["path"] ?? "");
    const pem = (name: string): string => String(found?.[name] ?? "").replace(/(?<=.)\n?$/s, "\n");
    const [Cert, Key, CA] = ["certificate", "private_key", "issuing_ca"].map(pem);
    return found && new Struct(type, { Cert, Key, CA, CAChain: strings(CA ? [CA] : []) });
  },
};

export const answerFrom: Answer = (data, query, call, namespace) =>
  entryOf(ANSWERS, call.name)?.(data, query, call, namespace);
