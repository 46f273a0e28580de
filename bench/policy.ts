// One policy, three ways: no task runs as root, none asks for more than 8 GB, and images name their registry.

export const YAML_POLICY: Readonly<Record<string, string>> = {
  ".nomad-lint.yaml": "policies: [policy.yaml]\n",
  "policy.yaml": `id: acme/tasks
given: "#tasks"
then:
  properties:
    User: { not: { const: root } }
    Resources: { properties: { MemoryMB: { maximum: 8192 } } }
    Config: { properties: { image: { pattern: "^[^/]+/" } } }
`,
};

export const PLUGIN: Readonly<Record<string, string>> = {
  ".nomad-lint.yaml": "plugins: [./policy.mjs]\n",
  "policy.mjs": `export default {
  id: "acme/tasks", category: "policy", level: "error", summary: "Tasks meet the policy.",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      const image = task.Config?.image;
      if (task.User === "root") report(task, "User", { message: "It runs as root." });
      if (task.Resources.MemoryMB > 8192) report(task.Resources, "MemoryMB", { message: "It is too large." });
      if (typeof image === "string" && !/^[^/]+\\//.test(image)) report(task.Config, "image", { message: "It has no registry." });
    }
  },
};
`,
};

/** For conftest, whose HCL reader gives each block as a list under its labels. */
export const REGO: Readonly<Record<string, string>> = {
  "policy/tasks.rego": `package main

tasks contains task if task := input.job[_][_].group[_][_].task[_][_]

deny contains "It runs as root." if tasks[_].user == "root"

deny contains "It is too large." if {
  memory := tasks[_].resources[_].memory
  is_number(memory)
  memory > 8192
}

deny contains "It has no registry." if {
  image := tasks[_].config[_].image
  not regex.match("^[^/]+/", image)
}
`,
};
