/** What an example job has at each level, besides one group with one task. */
export interface ExampleParts {
  /** Above the job, such as variables. */
  readonly top?: string;
  readonly job?: string;
  readonly group?: string;
  readonly task?: string;
  /** The default is docker. */
  readonly driver?: string;
  /** The body of the task's `config`. The default is an image, or a command. */
  readonly config?: string;
}

/** A whole file, or the parts of a small job, so that an example shows only what it is about. Indentation is free. */
export type Example = string | ExampleParts;

/** A second job, as the `files` of a rule's examples. */
export const otherJob = (parts: ExampleParts): Record<string, string> => ({
  "shop-2.nomad.hcl": exampleTextAt(parts, 1),
});

function dedent(text: string): string[] {
  const lines = text.replace(/^\n/, "").trimEnd().split("\n");
  const depth = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(depth));
}

function block(header: string, ...sections: (string | undefined)[]): string {
  const indent = (section: string): string =>
    dedent(section)
      .map((line) => line && `  ${line}`)
      .join("\n");
  return `${header} {\n${sections.flatMap((section) => (section ? indent(section) : [])).join("\n\n")}\n}`;
}

export const exampleText = (example: Example): string => exampleTextAt(example, 0);

/** `index` is its place among the jobs of one example, whose names are `shop`, `shop-2` and so on. */
export function exampleTextAt(example: Example, index: number): string {
  if (typeof example === "string") return `${dedent(example).join("\n")}\n`;
  const { top, job, group, task, driver = "docker" } = example;
  const inContainer = driver === "docker" || driver === "podman";
  const config = example.config ?? (inContainer ? 'image = "acme/app:1.4.2"' : 'command = "/usr/local/bin/app"');
  const taskBlock = block('task "app"', `driver = "${driver}"`, block("config", config), task);
  return `${top ? `${exampleText(top)}\n` : ""}${block(`job "shop${index > 0 ? `-${index + 1}` : ""}"`, job, block('group "web"', group, taskBlock))}\n`;
}
