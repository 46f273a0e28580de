import { batch, type Claim } from "../harness/index.js";

const SCRIPT = "echo $NOMAD_CPU_LIMIT $NOMAD_MEMORY_LIMIT";

export default [
  {
    rule: "resources/explicit",
    that: "the task gets 100 MHz and 300 MB",
    bad: { job: batch(SCRIPT), sees: "100 300" },
    good: { job: batch(SCRIPT, { task: "resources {\ncpu = 200\nmemory = 64\n}" }), sees: "200 64" },
  },
] satisfies Claim[];
