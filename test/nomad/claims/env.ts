import { batch, NEWEST, OLDEST, type Claim } from "../harness/index.js";

const PORT = 'network {\nport "http" {}\n}';

export default [
  {
    rule: "env/undefined-runtime-variable",
    that: "the name reaches the task as text",
    versions: [OLDEST, NEWEST],
    bad: {
      job: batch("echo $PORT", { group: PORT, task: 'env {\nPORT = "${NOMAD_PORT_htp}"\n}' }),
      sees: "${NOMAD_PORT_htp}",
    },
    good: { job: batch("echo $PORT", { group: PORT, task: 'env {\nPORT = "${NOMAD_PORT_http}"\n}' }), sees: /^\d+$/ },
  },
] satisfies Claim[];
