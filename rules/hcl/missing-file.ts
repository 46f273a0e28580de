import { defineRule } from "../api.js";

export default defineRule({
  id: "hcl/missing-file",
  category: "lint",
  level: "note",
  summary: "Every `file()` finds its file.",
  explanation:
    "`file()` looks beside the job, then in the working directory, where Nomad looks. It never reads outside the project, so " +
    "that a pull request cannot print a runner's files. What it does not find is unknown, and is not checked. With " +
    "`--strict-input`, a file that is missing from the project is an error.",
  examples: {
    bad: { task: 'template {\n  data        = file("app.cnof")\n  destination = "local/app.conf"\n}' },
    good: { task: 'template {\n  data        = file("app.conf")\n  destination = "local/app.conf"\n}' },
    files: { "app.conf": "workers = 4\n" },
  },
  problems: "missing-file",
});
