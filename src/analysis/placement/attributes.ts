import { closest } from "../../support/suggest.js";

/** The fields of a node that the scheduler resolves. `node.region` is known only on the client. */
export const NODE_FIELDS: readonly string[] = [
  "node.unique.id",
  "node.unique.name",
  "node.datacenter",
  "node.class",
  "node.pool",
];

/** What Nomad's fingerprinters set in any supported version, since clients may be older than their servers. */
const FINGERPRINTED = `
  consul.connect consul.datacenter consul.dns.addr consul.dns.port consul.ft.namespaces consul.grpc consul.partition
  consul.revision consul.segment consul.server consul.sku consul.version
  cpu.arch cpu.frequency cpu.frequency.efficiency cpu.frequency.performance cpu.frequency.power cpu.modelname
  cpu.numcores cpu.numcores.efficiency cpu.numcores.performance cpu.numcores.power cpu.reservablecores
  cpu.totalcompute cpu.usablecompute
  kernel.arch kernel.landlock kernel.name kernel.version memory.totalbytes numa.node.count
  nomad.advertise.address nomad.bridge.hairpin_mode nomad.revision nomad.service_discovery nomad.version
  os.build os.cgroups.version os.name os.signals os.version
  unique.advertise.address unique.cgroup.mountpoint unique.cgroup.version unique.consul.dns.addr unique.consul.name
  unique.hostname unique.network.ip-address unique.storage.bytesfree unique.storage.bytestotal unique.storage.volume
  vault.accessible vault.cluster_id vault.cluster_name vault.version`;

/** Drivers, plugins and cloud platforms choose their own keys. So do named Consul and Vault clusters, and NUMA nodes. */
const OPEN_ENDED = /^(?:unique\.)?(?:driver\.|plugins\.|platform\.|numa\.node\d|(?:consul|vault)\.(?!unique\.)[^.]+\.)/;

let names: ReadonlySet<string> | undefined;
let namesByKey: ReadonlyMap<string, string> | undefined;

export function fixedNames(): ReadonlySet<string> {
  return (names ??= new Set([
    ...FINGERPRINTED.trim()
      .split(/\s+/)
      .map((key) => `attr.${key}`),
    ...NODE_FIELDS,
  ]));
}

const bareKey = (name: string): string =>
  name
    .replaceAll("_", "-")
    .split(".")
    .filter((part) => part !== "unique" && part !== "attr" && part !== "node")
    .join(".");

/** The fixed name that differs from `name` only in its `attr.`, `node.` and `unique.`, or in `-` for `_`. */
export function withRightPrefixes(name: string): string | undefined {
  // Reversed, so that the first of two names with one key is kept.
  namesByKey ??= new Map([...fixedNames()].reverse().map((each) => [bareKey(each), each]));
  return namesByKey.get(bareKey(name));
}

/** The target that `name`, without its `${ }`, is or most likely stands for. */
export function intendedName(name: string): string | undefined {
  if (fixedNames().has(name)) return name;
  const inner = name.replace(/^(?:node|attr)\.(?=(?:meta|attr)\.)/, "");
  if (inner.startsWith("meta.")) return inner;
  if (inner.startsWith("attr.") && OPEN_ENDED.test(inner.slice("attr.".length))) return inner;
  return withRightPrefixes(inner) ?? closest(inner, fixedNames());
}

/** Every value that a target can have, and how to say so. */
export interface PossibleValues {
  readonly values: readonly string[];
  readonly description: string;
}

export const CLOSED_ATTRIBUTES: Readonly<Record<string, PossibleValues>> = {
  "${attr.cpu.arch}": {
    values: "386 amd64 arm arm64 loong64 mips mips64 mips64le mipsle ppc64 ppc64le riscv64 s390x".split(" "),
    description: 'Go\'s name for the architecture, such as "amd64", "arm64" or "arm"',
  },
  "${attr.kernel.name}": {
    values: "aix android darwin dragonfly freebsd illumos linux netbsd openbsd plan9 solaris windows".split(" "),
    description: 'Go\'s name for the system, such as "linux", "darwin" or "windows"',
  },
  "${attr.os.cgroups.version}": { values: ["1", "2"], description: '"1" or "2"' },
};
