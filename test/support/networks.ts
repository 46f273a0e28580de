// Small pieces of a group, for the tests of ports, services and run-time names.

export const port = (label: string, ...settings: string[]) => `port "${label}" {\n${settings.join("\n")}\n}`;
export const network = (...body: string[]) => `network {\n${body.join("\n")}\n}\n`;
export const bridge = (...body: string[]) => network('mode = "bridge"', ...body);
export const service = (...body: string[]) => `service {\nname = "shop"\n${body.join("\n")}\n}\n`;
export const check = (...body: string[]) =>
  `check {\ntype = "http"\npath = "/"\ninterval = "9s"\ntimeout = "1s"\n${body.join("\n")}\n}`;
export const sidecar = (...proxy: string[]) => `connect {\nsidecar_service {\nproxy {\n${proxy.join("\n")}\n}\n}\n}`;
export const upstream = (name: string) => `upstreams {\ndestination_name = "${name}"\nlocal_bind_port = 9100\n}`;
export const image = (...settings: string[]) => ['image = "acme/app:1"', ...settings].join("\n");
export const env = (...entries: string[]) => `env {\n${entries.join("\n")}\n}\n`;
export const template = (data: string, ...settings: string[]) =>
  `template {\ndestination = "local/out"\n${settings.join("\n")}\ndata = <<EOT\n${data}\nEOT\n}\n`;
export const envTemplate = (data: string) => template(data, "env = true");

/** A variable that gets its value at deploy time. */
export const UNSET = 'variable "given" {}';
/** Ports whose labels and number are not known. */
export const UNKNOWN_PORTS = 'dynamic "port" {\nfor_each = var.given\nlabels = [port.key]\ncontent {}\n}';
