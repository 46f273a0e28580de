export const UNSET = 'variable "x" {\n  type = string\n}';

/** A group's Connect service, whose `sidecar_task` has this body. */
export function connect(sidecarTask?: string) {
  const override = sidecarTask === undefined ? "" : `sidecar_task {\n${sidecarTask}\n}`;
  return `network {\nmode = "bridge"\n}\nservice {\nname = "web"\nport = "80"\nconnect {\nsidecar_service {}\n${override}\n}\n}`;
}

export const block = (type: string, body: string) => `${type} {\n${body}\n}`;

export const template = (text: string) => `template {\ndestination = "secrets/a"\ndata = <<EOT\n${text}\nEOT\n}`;

export const UNDECIDED = "cannot be decided";
