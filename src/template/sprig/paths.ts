import { posix } from "node:path";
import { refuse } from "../evaluator/failure.js";
import { escapePercent } from "../format/escape.js";
import { fn, type FunctionTable } from "../functions/definition.js";
import { textFunction } from "../functions/text.js";
import { fromBytes, toBytes } from "../values/bytes.js";
import { BOOL, DICT, STRING } from "../values/types.js";
import { dict, type Dict } from "../values/value.js";

const clean = (path: string): string => posix.normalize(path).replace(/(?<=.)\/$/s, "");
const lastPart = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

function unescape(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) refuse("gets a URL with a stray `%`", "value", 0);
  const bytes = toBytes(text).toString("latin1");
  return fromBytes(
    Buffer.from(
      bytes.replace(/%(..)/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
      "latin1",
    ),
  );
}

function parseUrl(url: string): Dict {
  const [, scheme = "", authority, rest = "", query = "", fragment = ""] =
    /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is.exec(url) ?? [];
  const at = authority?.lastIndexOf("@") ?? -1;
  const host = authority?.slice(at + 1) ?? "";
  const [isHost, bracketed, name] = /^(?:\[(.*)\]|([^ :]*))(?::\d*)?$/.exec(host) ?? [];
  const isOpaque = scheme !== "" && authority === undefined && !rest.startsWith("/");
  if (isHost === undefined || /[\0-\x1f]/.test(url) || (!scheme && /^[^/]*:/.test(rest)))
    refuse("gets text that is not a URL", "value", 0);
  return dict(
    Object.entries({
      scheme: scheme.toLowerCase(),
      userinfo: authority?.slice(0, Math.max(at, 0)).replaceAll("@", "%40") ?? "",
      host,
      hostname: bracketed ?? name,
      path: isOpaque ? "" : unescape(rest),
      opaque: isOpaque ? rest : "",
      query,
      fragment: unescape(fragment),
    }),
  );
}

function joinUrl({ entries }: Dict): string {
  const [scheme, user, host, path, opaque, query, fragment] = [
    "scheme",
    "userinfo",
    "host",
    "path",
    "opaque",
    "query",
    "fragment",
  ].map((key) => {
    const value = entries.get(key) ?? "";
    return typeof value === "string" ? value : refuse(`takes a string for \`${key}\``, "type", 0);
  });
  const authority = host || user || (scheme && path) ? `//${user && `${user}@`}${host}` : "";
  const rest = (host && path && !path.startsWith("/") ? "/" : "") + escapePercent(path ?? "", /[^\w.~$&+,/:;=@-]/gu);
  const anchor = escapePercent(fragment ?? "", /[^\w.~$&+,/:;=@?!()*-]/gu);
  return `${scheme && `${scheme}:`}${opaque || authority + rest}${query && `?${query}`}${anchor && `#${anchor}`}`;
}

export function pathFunctions(): FunctionTable {
  const base = textFunction((path) => posix.basename(path) || (path ? "/" : "."));
  const dir = textFunction((path) => clean(path.slice(0, path.lastIndexOf("/") + 1)));
  const ext = textFunction((path) => (lastPart(path).includes(".") ? path.slice(path.lastIndexOf(".")) : ""));
  const isAbs = fn([STRING], BOOL, (path) => path.startsWith("/"));
  return {
    base,
    dir,
    ext,
    isAbs,
    clean: textFunction(clean),
    osBase: base,
    osDir: dir,
    osExt: ext,
    osIsAbs: isAbs,
    osClean: textFunction(clean),
    urlParse: fn([STRING], DICT, parseUrl),
    urlJoin: fn([DICT], STRING, joinUrl),
  };
}
