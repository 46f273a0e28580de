// Credentials that show what they are, under whatever name. Every repetition here is bounded or ends its match.
import type { Span } from "../../support/source-file.js";
import { isInComment } from "../comments.js";
import { INTERPOLATION, isStandIn, mayBeCredential } from "./values.js";

/** A stretch of text that is, or may be, a credential. */
export interface Sighting extends Span {
  /** As a message calls it, such as "a private key". */
  readonly what: string;
  /** Sure enough for a finding. The others are only kept out of reports. */
  readonly isSure: boolean;
}

const TOKENS: readonly (readonly [what: string, pattern: string])[] = [
  ["an AWS access key", String.raw`(?:AKIA|ASIA)[A-Z\d]{16}\b`],
  ["a GitHub token", String.raw`gh[pousr]_[A-Za-z\d]{30,999}|github_pat_\w{30,999}`],
  ["a GitLab token", String.raw`gl(?:pat|rt|dt)-[\w-]{20,999}`],
  ["a Vault token", String.raw`hv[sbr]\.[\w-]{20,999}`],
  ["a Slack token", String.raw`xox[abeprs]-[\w-]{16,999}`],
  [
    "a webhook's secret",
    String.raw`(?<=hooks\.slack\.com/services/)T\w{1,20}/B\w{1,20}/\w{16,999}|(?<=/api/webhooks/)\d{15,20}/[\w-]{40,999}`,
  ],
  [
    "an API key",
    String.raw`[sr]k_live_\w{16,999}|sk-(?:proj|ant)-[\w-]{30,999}|sk-[A-Za-z\d]{32,999}|AIza[\w-]{35}|SG\.[\w-]{22}\.[\w-]{43}`,
  ],
  ["an access token", String.raw`(?:npm|hf|glsa)_[A-Za-z\d]{30,999}\w*|(?:dckr_pat_|dop_v1_|tskey-)[\w-]{24,999}`],
  ["a signed token", String.raw`(?<![-.])eyJ[\w-]{10,2000}\.eyJ[\w-]{10,8000}\.[\w-]{10,2000}`],
  ["a bearer token", String.raw`(?<=Bearer )(?=[\w.~+/-]{0,40}\d)[\w.~+/-]{8,8000}=*`],
  ["a password", String.raw`(?<=Basic )(?=[A-Za-z\d+/]{1,40}[A-Z\d])[A-Za-z\d+/]{12,999}=*`],
];
// Built on first use, since most runs never need it.
let tokens: RegExp | undefined;

const TOKEN_HINT =
  /A[KS]IA|gh[pousr]_|_pat_|gl(?:pat|rt|dt|sa)|hv[sbr]\.|xox|hooks|k_live|sk-|AIza|SG\.|npm_|hf_|dop_|tskey|eyJ|Bearer |Basic /;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----((?:[\w\s+/=:,\\]|-(?!-)){0,32768})/g;
const USER = String.raw`(?:[^\s:@/"'{]|\{\{?[^{}\n]{0,200}\}){0,100}`;
// Built on first use too.
let logins: readonly RegExp[] | undefined;

function loginPatterns(): readonly RegExp[] {
  return (logins ??= [
    new RegExp(String.raw`://${USER}:(?!\d{1,5}/)((?:[^\s"@]{1,256}@(?:[^\s"'@/,]{1,64}@){0,3}))`, "dg"),
    /:\/\/((?=[A-Za-z]{0,40}\d)\w{20,256}@)/dg,
    /\w:([^\s"':]{1,256}@)(?:tcp|unix)\(/dg,
  ]);
}

const LOGIN_FLAG = /\bcurl\b[^\n]{0,300}?[\s"](?:-u|--user)(?:", ?"|[ =]\\?["']?)[^\s:"']{1,100}:([^\s"'\\]+)/dg;

function findTokens(text: string, found: Sighting[]): void {
  tokens ??= new RegExp(String.raw`\b(?:${TOKENS.map(([, pattern]) => `(${pattern})`).join("|")})`, "g");
  for (const match of text.matchAll(tokens)) {
    const [what = ""] = TOKENS[match.indexOf(match[0], 1) - 1] ?? [];
    found.push({ start: match.index, end: match.index + match[0].length, what, isSure: !isStandIn(match[0]) });
  }
}

function findPrivateKeys(text: string, found: Sighting[]): void {
  for (const { 0: whole, 1: body = "", index } of text.matchAll(PRIVATE_KEY)) {
    const start = index + whole.length - body.trimStart().length;
    if (/[A-Za-z\d+/]{20}/.test(body))
      found.push({ start, end: start + body.trim().length, what: "a private key", isSure: true });
  }
}

function findLogins(text: string, pattern: RegExp, what: string, found: Sighting[]): void {
  for (const match of text.matchAll(pattern)) {
    const password = match[1]?.replace(/@$/, "") ?? "";
    const start = match.indices?.[1]?.[0] ?? 0;
    if (INTERPOLATION.test(password) || !mayBeCredential(password)) continue;
    // A comment tends to show the form of an address, with a plain word for the password.
    const isSure = !isStandIn(password) && !(/^[a-z]+$/.test(password) && isInComment(text, start));
    found.push({ start, end: start + password.length, what, isSure });
  }
}

/** Adds well-known tokens, private keys and the passwords in addresses to `found`. */
export function findShapes(text: string, found: Sighting[]): void {
  if (TOKEN_HINT.test(text)) findTokens(text, found);
  if (text.includes("PRIVATE KEY")) findPrivateKeys(text, found);
  if (text.includes("@"))
    for (const pattern of loginPatterns()) findLogins(text, pattern, "a password in an address", found);
  if (text.includes(" -p"))
    findLogins(
      text,
      /\b(?:mysql(?:dump|admin)?|mariadb) (?:[^\n|&;]{0,300}? )?-p\\?["']?([^\s"'\\]+)/dg,
      "a password",
      found,
    );
  if (text.includes("curl")) findLogins(text, LOGIN_FLAG, "a password", found);
}
