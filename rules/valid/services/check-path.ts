const SCHEME = /^[a-z][a-z0-9+.-]*:/i;
const BAD_ESCAPE = /%(?![0-9a-f]{2})/i;
const BAD_HOST = /[ \\^`{|}]|:\d*[^\d:\]][^:\]]*$/;
const PLAIN_PATH = /^\/(?!\/)[\w./?=&-]*$/;
const DELETE = "\u007F";

/** Why Nomad refuses the `path` of an http check, which it reads as a relative URL in Go's syntax. */
export function pathFault(path: string): string | undefined {
  if (PLAIN_PATH.test(path)) return undefined;
  const [url = "", ...fragment] = path.split("#");
  const [beforeQuery = ""] = url.split("?", 1);
  const [firstSegment = ""] = beforeQuery.split("/", 1);
  if (SCHEME.test(url)) return "is a whole URL, but Nomad supplies the scheme, address and port itself";
  if ([...url].some((character) => character < " " || character === DELETE)) return "contains a control character";
  if (firstSegment.includes(":")) return "has a colon before its first slash";
  if (BAD_ESCAPE.test(beforeQuery) || BAD_ESCAPE.test(fragment.join("#")))
    return "has a `%` that two hexadecimal digits do not follow";
  const host = /^\/\/([^/]+)/.exec(beforeQuery)?.[1]?.split("@").at(-1);
  return host !== undefined && BAD_HOST.test(host) ? "starts with `//`, and what follows is not a host" : undefined;
}
