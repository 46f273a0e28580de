import { batch, BOTH, type Claim } from "../harness/index.js";

const PORTS = 'network {\nport "http" {}\nport "admin-ui" {}\n}';

/** A job that prints the variable that it sets to `value`. */
const printing = (value: string, task = "") =>
  batch("echo $VALUE", { job: 'meta {\ntier = "gold"\n}', group: PORTS, task: `env {\nVALUE = ${value}\n}\n${task}` });

const staysText = (rule: string, that: string, bad: string, good: string, sees: unknown): Claim => ({
  rule,
  that,
  versions: BOTH,
  bad: { job: printing(`"${bad}"`), sees: bad },
  good: { job: printing(`"${good}"`), sees },
});

const envTemplate = (data: string) => `template {\ndata = "${data}"\ndestination = "local/env"\nenv = true\n}`;

const UNDEFINED = "env/undefined-runtime-variable";
const UNRESOLVED = "env/unresolved-reference";
const LINKS = Array.from({ length: 30 }, (_, index) => `V${index + 1} = "\${V${index}}"`).join("\n");

export default [
  staysText(UNDEFINED, "a label keeps its case", "${NOMAD_PORT_HTTP}", "${NOMAD_PORT_http}", /^\d+$/),
  staysText(UNDEFINED, "`env` needs the dash of a label", "${NOMAD_PORT_admin_ui}", "${NOMAD_PORT_admin-ui}", /^\d+$/),
  {
    rule: UNDEFINED,
    that: "`config` fails on the dash of a label",
    versions: BOTH,
    bad: { job: batch("echo ${NOMAD_PORT_admin-ui}", { group: PORTS }), sees: /Unknown variable/ },
    good: { job: batch("echo ${NOMAD_PORT_admin_ui}", { group: PORTS }), sees: /^\d+$/ },
  },
  staysText(UNRESOLVED, "`meta.` is not the job's", "${meta.tier}", "${NOMAD_META_tier}", "gold"),
  staysText(UNRESOLVED, "spaces stop a reference", "${ NOMAD_JOB_NAME }", "${NOMAD_JOB_NAME}", "shop"),
  {
    rule: UNRESOLVED,
    that: "a template's variable comes too late",
    bad: { job: printing('"${HOST}:80"', envTemplate("HOST=db")), sees: "${HOST}:80" },
    good: { job: batch("echo $VALUE", { task: envTemplate("VALUE=db:80") }), sees: "db:80" },
  },
  {
    rule: UNRESOLVED,
    that: "another key of the block is not always filled in first",
    versions: BOTH,
    // One link holds on some starts. A random order does not hold thirty.
    bad: { job: batch("echo $V30", { task: `env {\nV0 = "a"\n${LINKS}\n}` }), sees: /^\$\{V\d+\}$/ },
    good: { job: { ...printing("local.a"), top: 'locals {\na = "a"\n}' }, sees: "a" },
  },
] satisfies Claim[];
