// Pieces of jobs that the tests of several rules need.

/** The `config` of a container, with more lines. */
export const image = (...lines: string[]) => ['image = "acme/app:1.4.2"', ...lines].join("\n");

export const volumes = (...entries: string[]) => image(`volumes = ${JSON.stringify(entries)}`);

export const block = (header: string, ...lines: string[]) => `${header} {\n${lines.join("\n")}\n}\n`;

/** A template. Its text is static unless one of the lines sets `data` or `source`. */
export const template = (destination: string, ...lines: string[]) =>
  block(
    "template",
    `destination = "${destination}"`,
    ...lines,
    lines.some((line) => /^(?:data|source) /.test(line)) ? "" : 'data = "text"',
  );

export const artifact = (source: string, ...lines: string[]) => block("artifact", `source = "${source}"`, ...lines);

/** A group's Connect service with these lines in its `sidecar_task`. */
export const sidecarTask = (...lines: string[]) =>
  block("network", 'mode = "bridge"') +
  block("service", 'name = "shop"', block("connect", "sidecar_service {}", block("sidecar_task", ...lines)));

export const UNSET = 'variable "x" {}';

/** A job in API JSON with one task. */
export const apiJob = (task: object) => ({
  filename: "job.json",
  source: JSON.stringify({ Job: { ID: "shop", TaskGroups: [{ Name: "web", Tasks: [{ Name: "app", ...task }] }] } }),
});
