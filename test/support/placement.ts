/** A `constraint` or `affinity` block, with each part on a line of its own. */
export const comparing = (attribute: string, operator: string, value?: string, block = "constraint") =>
  `${block} {\nattribute = "${attribute}"\noperator = "${operator}"\n${value === undefined ? "" : `value = "${value}"\n`}}\n`;

/** A docker task beside the example's own. */
export const otherTask = (name: string, body = "", config = 'image = "acme/tool:1"') =>
  `task "${name}" {\ndriver = "docker"\n${body}\nconfig {\n${config}\n}\n}\n`;
