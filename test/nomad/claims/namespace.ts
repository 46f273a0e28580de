import { batch, type Claim } from "../harness/index.js";
import { verdict } from "../harness/observers.js";

const SPEC = 'name = "prod"\ncapabilities {\ndisabled_task_drivers = ["raw_exec"]\n}\n';
const inProd = (driver: string) => batch("true", { job: 'namespace = "prod"', driver });

export default [
  {
    rule: "namespace/capabilities",
    that: "the server refuses a disabled driver",
    files: { "prod.namespace.hcl": SPEC },
    observe: async (nomad, job) => {
      const cwd = nomad.folder({ "spec.hcl": SPEC.replace("prod", nomad.namespace) });
      await nomad.command(["namespace", "apply", "spec.hcl"], { cwd });
      return verdict(nomad, job);
    },
    bad: { job: inProd("raw_exec"), sees: /refused: .*"raw_exec" is not allowed/s },
    good: { job: inProd("exec"), sees: "accepted" },
  },
] satisfies Claim[];
