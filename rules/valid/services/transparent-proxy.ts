import type * as Net from "node:net";
import { lazyModule } from "../../../src/support/lazy.js";
import {
  known,
  quote,
  type Details,
  type Dns,
  type Group,
  type RuleContext,
  type TransparentProxy,
} from "../../api.js";
import { arePortsKnown, allPorts } from "./ports.js";
import { isSettled } from "./walk.js";

const net = lazyModule<typeof Net>("node:net");

const LARGEST_ID = 65_535;

const isSmallNumber = (text: string): boolean => /^\d+$/.test(text) && Number(text) <= LARGEST_ID;

function isPrefix(text: string): boolean {
  const [, address = "", bits] = /^([^/%]+)\/(0|[1-9]\d*)$/.exec(text) ?? [];
  return Number(bits) <= (net().isIPv4(address) ? 32 : net().isIPv6(address) ? 128 : -1);
}

function userIdFault(text: string): Details | undefined {
  if (isSmallNumber(text)) return undefined;
  return { message: `${quote(text)} is not a user ID.`, help: `Use a number from 0 to ${LARGEST_ID}.` };
}

function prefixFault(text: string): Details | undefined {
  if (isPrefix(text)) return undefined;
  return {
    message: `${quote(text)} is not a range of addresses.`,
    help: 'Write it in CIDR notation, such as "10.0.0.0/8".',
  };
}

function inboundPortFault(context: RuleContext, group: Group, text: string): Details | undefined {
  const networks = group.Networks ?? [];
  if (isSmallNumber(text) || networks.length === 0 || !arePortsKnown(context, networks)) return undefined;
  if (networks.some(({ ReservedPorts }) => ReservedPorts?.some(({ Label }) => Label === text))) return undefined;
  const isDynamic = allPorts(networks).some(({ Label }) => Label === text);
  return {
    message: isDynamic
      ? `${quote(text)} is a dynamic port, which cannot be excluded by its label.`
      : `${quote(text)} is not a port.`,
    help: `Use a number up to ${LARGEST_ID}, or the label of a static port.`,
  };
}

function setsAnything({ Servers, Searches, Options }: Dns): boolean {
  return [Servers, Searches, Options].some((list) => known(list)?.length);
}

export function checkTransparentProxy(context: RuleContext, proxy: TransparentProxy, group: Group): void {
  const { report } = context;
  const checkItems = (
    key: "ExcludeOutboundCIDRs" | "ExcludeUIDs" | "ExcludeInboundPorts",
    faultOf: (item: string) => Details | undefined,
  ): void =>
    known(proxy[key])?.forEach((item, index) => {
      const fault = typeof item === "string" && faultOf(item);
      if (fault) report(proxy, [key, index], fault);
    });
  checkItems("ExcludeOutboundCIDRs", prefixFault);
  checkItems("ExcludeUIDs", userIdFault);
  checkItems("ExcludeInboundPorts", (item) => inboundPortFault(context, group, item));
  const user = known(proxy.UID);
  const fault = user && userIdFault(user);
  if (fault) report(proxy, "UID", fault);

  const dns = group.Networks?.find(({ DNS }) => DNS && setsAnything(DNS))?.DNS;
  if (dns && !proxy.NoDNS) {
    report(proxy, {
      message: `Unless \`no_dns\` is set, a transparent proxy sends DNS to Consul, which conflicts with the network's \`dns\` block.`,
      related: [{ block: dns, label: "the `dns` block" }],
      help: "Set `no_dns = true`, or remove that block.",
    });
  }
  const connects = (group.Services ?? []).filter(({ Connect }) => Connect && isSettled(context, Connect));
  if (connects.length > 1) {
    report(proxy, {
      message: `A group with a transparent proxy can have only one \`connect\` block, but this one has ${connects.length}.`,
      help: "Move the other Connect services to groups of their own.",
    });
  }
}
