import type IpAddress from "ipaddr.js";
import { lazyModule } from "../../support/lazy.js";
import { asString } from "../values/convert.js";
import { Sequence, ValueError } from "../values/value.js";
import { define, defineVariadic, type Library, type Parameter } from "./definition.js";
import { integer, integer64 } from "./parameters.js";

const ipAddress = lazyModule<typeof IpAddress>("ipaddr.js");

const CIDR = /^([\da-fA-F:.]{2,45})\/(\d+)$/;
const MOST_NEW_BITS = 32;

interface Network {
  readonly first: bigint;
  readonly prefixLength: number;
  /** 32 or 128. */
  readonly addressBits: number;
}

const network: Parameter<Network> = { read: (value) => parseNetwork(asString(value)) };

export const networkFunctions = (): Library => ({
  cidrhost: define([network, integer64], ([parent, number]) => {
    const size = sizeOf(parent);
    if (number >= size || number < -size) {
      throw new ValueError(`A /${parent.prefixLength} network has no host with this number.`, 1);
    }
    return formatAddress(parent.first + (number < 0n ? size + number : number), parent);
  }),
  cidrnetmask: define([network], ([parent]) =>
    formatAddress((1n << BigInt(parent.addressBits)) - sizeOf(parent), parent),
  ),
  cidrsubnet: define([network, integer, integer64], ([parent, newBits, number]) => {
    const subnet = narrow(parent, newBits, 1);
    const start = number * sizeOf(subnet);
    if (number < 0n || start >= sizeOf(parent)) {
      throw new ValueError(`The subnet number must be from 0 to ${2 ** newBits - 1}.`, 2);
    }
    return formatSubnet(subnet, start);
  }),
  cidrsubnets: defineVariadic([network], { repeated: integer }, ([parent, extensions]) => allocate(parent, extensions)),
});

function parseNetwork(written: string): Network {
  const { IPv4, IPv6 } = ipAddress();
  const [, address = "", length] = CIDR.exec(written) ?? [];
  const addressBits = address.includes(":") ? 128 : 32;
  const valid = addressBits === 32 ? IPv4.isValidFourPartDecimal(address) : IPv6.isValid(address);
  const prefixLength = Number(length);
  if (!valid || prefixLength > addressBits) throw new ValueError("Expected a network such as `10.0.0.0/16`.");
  const bits = ipAddress()
    .parse(address)
    .toByteArray()
    .reduce((total, byte) => (total << 8n) | BigInt(byte), 0n);
  const hostBits = BigInt(addressBits - prefixLength);
  return { first: (bits >> hostBits) << hostBits, prefixLength, addressBits };
}

function sizeOf({ addressBits, prefixLength }: Network): bigint {
  return 1n << BigInt(addressBits - prefixLength);
}

function formatAddress(bits: bigint, { addressBits }: Network): string {
  const bytes = Buffer.from(bits.toString(16).padStart(addressBits / 4, "0"), "hex");
  const address = ipAddress().fromByteArray([...bytes]);
  if (!("toRFC5952String" in address)) return address.toString();
  return address.isIPv4MappedAddress() ? address.toIPv4Address().toString() : address.toRFC5952String();
}

function formatSubnet(subnet: Network, start: bigint): string {
  const address = formatAddress(subnet.first + start, subnet);
  // An IPv4 address inside an IPv6 one is shown on its own, so its prefix is counted from there.
  const hiddenBits = address.includes(":") ? 0 : subnet.addressBits - 32;
  return `${address}/${subnet.prefixLength - hiddenBits}`;
}

function narrow(parent: Network, newBits: number, argument: number): Network {
  const most = Math.min(MOST_NEW_BITS, parent.addressBits - parent.prefixLength);
  if (newBits < 0 || newBits > most) throw new ValueError(`This prefix can grow by 0 to ${most} bits.`, argument);
  return { ...parent, prefixLength: parent.prefixLength + newBits };
}

/** Consecutive subnets, each starting at the next multiple of its own size. */
function allocate(parent: Network, extensions: readonly number[]): Sequence {
  let used = 0n;
  const subnets = extensions.map((newBits, index) => {
    if (newBits < 1) throw new ValueError("A subnet needs at least one more bit than its network.", index + 1);
    const subnet = narrow(parent, newBits, index + 1);
    const size = sizeOf(subnet);
    const start = ((used + size - 1n) / size) * size;
    used = start + size;
    if (used > sizeOf(parent)) throw new ValueError("The network has no room left for this subnet.", index + 1);
    return formatSubnet(subnet, start);
  });
  return new Sequence("list", subnets, "string");
}
