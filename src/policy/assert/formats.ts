import type * as Net from "node:net";
import { FORMATS as OPTION_FORMATS } from "../../config/formats.js";
import type { StringFormats } from "../../support/json-schema.js";
import { lazyModule } from "../../support/lazy.js";

const net = lazyModule<typeof Net>("node:net");

const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;
const LONGEST_HOSTNAME = 253;

function isHostname(text: string): boolean {
  const name = text.replace(/\.$/, "");
  return name.length <= LONGEST_HOSTNAME && name.split(".").every((label) => LABEL.test(label));
}

function isEmail(text: string): boolean {
  const [, domain = ""] = /^[\w.!#$%&'*+/=?^`{|}~-]+@(.+)$/.exec(text) ?? [];
  return domain.includes(".") && isHostname(domain);
}

/** JavaScript rolls a day that does not exist over into the next month. */
function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

/** The values that `format` takes in a policy. */
export const FORMATS: StringFormats = {
  ...OPTION_FORMATS,
  date: { expected: "a date such as `2030-01-31`", test: isDate },
  email: { expected: "an email address", test: isEmail },
  hostname: { expected: "a host name", test: isHostname },
  ipv4: { expected: "an IPv4 address", test: (text) => net().isIPv4(text) },
  ipv6: { expected: "an IPv6 address", test: (text) => net().isIPv6(text) },
  uri: { expected: "a URI with a scheme", test: (text) => !/\s/.test(text) && URL.canParse(text) },
  uuid: { expected: "a UUID", test: (text) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text) },
};
