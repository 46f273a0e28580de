// What consul-template's functions return.
import { fn, lazily, opaque } from "../functions/definition.js";
import { timeType } from "../values/time.js";
import {
  ANY,
  BOOL,
  DICT,
  INT,
  mapOf,
  sliceOf,
  STRING,
  STRING_MAP,
  STRINGS,
  structOf,
  UINT64,
} from "../values/types.js";
import type { Type } from "../values/types.js";
import { plainOf } from "../values/value.js";

/** Takes the names of string fields, or objects of other fields, in Go's order. */
export function struct(name: string, noun: string, ...groups: (string | Record<string, Type>)[]): Type {
  const fields = groups.flatMap((group): [string, Type][] =>
    typeof group === "string" ? group.split(" ").map((field) => [field, STRING]) : Object.entries(group),
  );
  return structOf(name, noun, Object.fromEntries(fields));
}

export const INDEXES = { CreateIndex: UINT64, ModifyIndex: UINT64 };
export const TAGS: Type = { ...STRINGS, name: "dependency.ServiceTags", underlying: STRINGS.name };

/** A number in a response from Vault. */
export const JSON_NUMBER: Type = {
  name: "json.Number",
  kind: "string",
  noun: "a number from Vault",
  json: (value) => String(plainOf(value)),
};

export const nomadServiceTypes = lazily(() => ({
  instances: sliceOf(
    struct(
      "*dependency.NomadService",
      "a Nomad service",
      "ID Name Node Address",
      { Port: INT },
      "Datacenter",
      { Tags: TAGS },
      "JobID AllocID",
    ),
    "a list of Nomad services",
  ),
  names: sliceOf(
    struct("*dependency.NomadServicesSnippet", "an entry of `nomadServices`", "Name", { Tags: TAGS }),
    "a list of service names",
  ),
}));

export const keyTypes = lazily(() => {
  const pair = struct(
    "*dependency.KeyPair",
    "a Consul key",
    "Path Key Value",
    { ...INDEXES, LockIndex: UINT64, Flags: UINT64 },
    "Session",
  );
  return { pair, pairs: sliceOf(pair, "a list of Consul keys") };
});

export const catalogTypes = lazily(() => {
  const check = struct(
    "*api.HealthCheck",
    "a health check",
    "Node CheckID Name Status Notes Output ServiceID ServiceName",
    { ServiceTags: STRINGS },
    "Type Namespace Partition",
    { ExposedPort: INT },
    "PeerName",
    { Definition: ANY, ...INDEXES },
  );
  const checks = {
    ...sliceOf(check, "a list of health checks"),
    name: "api.HealthChecks",
    methods: { AggregatedStatus: opaque([], STRING) },
  };
  const instance = struct(
    "*dependency.HealthService",
    "a Consul service",
    "Node NodeID NodeAddress",
    { NodeTaggedAddresses: STRING_MAP, NodeMeta: STRING_MAP, ServiceMeta: STRING_MAP },
    "Address",
    { ServiceTaggedAddresses: mapOf(struct("api.ServiceAddress", "an address", "Address", { Port: INT })) },
    "ID Name",
    { Tags: TAGS, Checks: checks },
    "Status",
    { Port: INT, Weights: struct("api.AgentWeights", "a pair of weights", { Passing: INT, Warning: INT }) },
  );
  const node = struct("*dependency.Node", "a Consul node", "ID Node Address Datacenter", {
    TaggedAddresses: STRING_MAP,
    Meta: STRING_MAP,
  });
  const nodeService = struct(
    "*dependency.CatalogNodeService",
    "a node's service",
    "ID Service",
    { Tags: TAGS, Meta: STRING_MAP, Port: INT },
    "Address",
    { EnableTagOverride: BOOL },
  );
  const status = {
    ImportedServices: STRINGS,
    ExportedServices: STRINGS,
    LastHeartbeat: ANY,
    LastReceive: ANY,
    LastSend: ANY,
  };
  return {
    instances: sliceOf(instance, "a list of Consul services"),
    names: sliceOf(
      struct("*dependency.CatalogSnippet", "an entry of `services`", "Name", { Tags: TAGS }),
      "a list of service names",
    ),
    nodes: sliceOf(node, "a list of Consul nodes"),
    node: struct("*dependency.CatalogNode", "the result of `node`", { Node: node, Services: sliceOf(nodeService) }),
    partitions: sliceOf(struct("*dependency.Partition", "a partition", "Name Description")),
    peerings: sliceOf(
      struct(
        "*dependency.Peering",
        "a peering",
        "ID Name Partition",
        { Meta: STRING_MAP },
        "PeeringState PeerID PeerServerName",
        {
          PeerServerAddresses: STRINGS,
          StreamStatus: struct("dependency.PeeringStreamStatus", "a peering's status", status),
          Remote: struct("dependency.PeeringRemoteInfo", "a peer", "Partition Datacenter"),
        },
      ),
    ),
    exported: sliceOf(
      struct("dependency.ExportedService", "an exported service", "Service Partition Namespace", {
        Consumers: struct("dependency.ResolvedConsumers", "a service's consumers", {
          Peers: STRINGS,
          Partitions: STRINGS,
        }),
      }),
    ),
    imported: sliceOf(struct("dependency.ImportedService", "an imported service", "Service Namespace SourcePartition")),
    roots: sliceOf(
      struct("*api.CARoot", "a root certificate", "ID Name RootCertPEM", { Active: BOOL, ...INDEXES }),
      "a list of root certificates",
    ),
    leaf: struct("*api.LeafCert", "a leaf certificate", "SerialNumber CertPEM PrivateKeyPEM Service ServiceURI", {
      ValidAfter: timeType(),
      ValidBefore: timeType(),
      ...INDEXES,
    }),
  };
});

export const vaultTypes = lazily(() => {
  const lease = { LeaseDuration: INT, Renewable: BOOL };
  const secret = struct("*dependency.Secret", "a Vault secret", "RequestID LeaseID", {
    ...lease,
    Data: DICT,
    Warnings: STRINGS,
    Auth: struct("*dependency.SecretAuth", "a Vault login", "ClientToken Accessor", {
      Policies: STRINGS,
      Metadata: STRING_MAP,
      ...lease,
    }),
    WrapInfo: struct(
      "*dependency.SecretWrapInfo",
      "a wrapped secret",
      "Token",
      { TTL: INT, CreationTime: timeType() },
      "WrappedAccessor",
    ),
  });
  const methods = { CaChainContains: opaque([STRING], BOOL), Equals: opaque([ANY], BOOL) };
  const pems: Type = {
    ...struct("dependency.PemEncoded", "the result of `pkiCert`", "Cert Key CA", { CAChain: STRINGS }),
    methods,
  };
  Object.assign(methods, { Data: fn([], pems, ({ receiver }) => receiver) });
  return { secret, pems };
});
