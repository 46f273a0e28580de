import { batch, type Claim } from "../harness/index.js";

const template = (destination: string, data: string) =>
  `template {\ndestination = "${destination}"\nperms = "755"\ndata = ${JSON.stringify(data)}\n}`;
const SCRIPT = "#!/bin/sh\necho ran\n";
const running = (task: string) => batch("", { config: 'command = "local/run.sh"', task });
const reading = (path: string) =>
  batch(`cat ${path} 2>/dev/null || echo missing`, { task: template("local/shop.conf", "found\n") });

export default [
  {
    rule: "driver/missing-file",
    that: "a script that nothing provides is not there",
    bad: { job: running(""), sees: /^failed: .*local\/run\.sh/s },
    good: { job: running(template("local/run.sh", SCRIPT)), sees: "ran" },
  },
  {
    rule: "driver/not-executable",
    that: "a script must start with `#!`",
    bad: { job: running(template("local/run.sh", `  ${SCRIPT}`)), sees: /exec format error/ },
    good: { job: running(template("local/run.sh", SCRIPT)), sees: "ran" },
  },
  {
    rule: "template/unreachable-destination",
    that: "`/local` is the host's to a raw_exec task",
    bad: { job: reading("/local/shop.conf"), sees: "missing" },
    good: { job: reading("${NOMAD_TASK_DIR}/shop.conf"), sees: "found" },
  },
] satisfies Claim[];
