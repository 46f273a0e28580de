import { batch, BOTH, FOREVER, service, type Claim } from "../harness/index.js";
import { killEvent } from "../harness/observers.js";

const rule = "client/needs-opt-in";
const rendering = (data: string) =>
  batch("echo done", { task: `template {\ndata = ${JSON.stringify(data)}\ndestination = "local/out"\n}` });

export default [
  {
    rule,
    that: "a long kill_timeout is cut short",
    versions: BOTH,
    observe: killEvent,
    bad: { job: service(FOREVER, { task: 'kill_timeout = "3m"' }), sees: /Waiting 30s/ },
    good: { job: service(FOREVER, { task: 'kill_timeout = "20s"' }), sees: /Waiting 20s/ },
  },
  {
    rule,
    that: "a denied function fails the task",
    bad: { job: rendering('{{ "a" | writeToFile "a" "" "" "0644" }}'), sees: /function is disabled/ },
    good: { job: rendering('{{ "a" | toUpper }}'), sees: "done" },
  },
  {
    rule,
    that: "a file of the host cannot be read",
    bad: { job: rendering('{{ file "/etc/passwd" }}'), sees: /outside of sandbox/ },
    good: { job: rendering("a"), sees: "done" },
  },
  {
    rule,
    that: "memory_max is ignored",
    observe: async (nomad, job) => (await nomad.run(job)).warnings,
    bad: { job: batch("true", { task: "resources {\nmemory_max = 900\n}" }), sees: /memory_max.* will be ignored/ },
    good: { job: batch("true"), sees: "" },
  },
] satisfies Claim[];
