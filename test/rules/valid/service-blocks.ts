import { block } from "../../support/parts.js";

export const lines = (...parts: string[]) => parts.join("\n");

export const service = (...body: string[]) => block("service", ...body);

export const network = (...body: string[]) => block("network", ...body);

export const BRIDGE = network('mode = "bridge"');

export const HTTP_PORT = network('port "http" {}');

export const SIDECAR = block("connect", "sidecar_service {}");

/** A block that may exist any number of times. It needs `UNSET` at the top of the file. */
export const perhaps = (type: string, ...body: string[]) =>
  block(`dynamic "${type}"`, "for_each = var.x", block("content", ...body));
