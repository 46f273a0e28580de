/** A `template` block with `data` in a heredoc. */
export function template(data: string, settings = "", destination = "secrets/app.conf") {
  return `template {\ndestination = "${destination}"\n${settings}\ndata = <<EOT\n${data}\nEOT\n}\n`;
}

export const envTemplate = (data: string, settings = "") => template(data, `env = true\n${settings}`);

export const withSecret = (body: string, path = "kv/data/shop") => `{{ with secret "${path}" }}\n${body}\n{{ end }}`;

export const withVariable = (body: string, path = "nomad/jobs/shop") =>
  `{{ with nomadVar "${path}" }}\n${body}\n{{ end }}`;

/** Declares `var.x`, which has no value. */
export const UNKNOWN = 'variable "x" {}';
