/** A block with one entry on each line. */
export const block = (header: string, ...lines: string[]) => [`${header} {`, ...lines, "}"].join("\n");

export const lines = (...parts: string[]) => parts.join("\n");

export const service = (...body: string[]) => block("service", ...body);

export const network = (...body: string[]) => block("network", ...body);

export const BRIDGE = network('mode = "bridge"');

export const HTTP_PORT = network('port "http" {}');

export const SIDECAR = block("connect", "sidecar_service {}");

export const UNKNOWN = 'variable "x" {}';

/** A block that may exist any number of times. It needs `UNKNOWN` at the top of the file. */
export const perhaps = (type: string, ...body: string[]) =>
  block(`dynamic "${type}"`, "for_each = var.x", block("content", ...body));
