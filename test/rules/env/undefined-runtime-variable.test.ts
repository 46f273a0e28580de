import { testRule } from "../../support/lint.js";
import {
  bridge,
  env,
  envTemplate,
  image,
  network,
  port,
  service,
  sidecar,
  template,
  UNKNOWN_PORTS,
  UNSET,
  upstream,
} from "../../support/networks.js";

const DASHED = network(port("admin-ui"));
const MESH = bridge() + service(sidecar(upstream("stock-api")));
const uses = (...names: string[]) => env(...names.map((name, index) => `V${index} = "\${${name}}"`));
const passes = (name: string) => image(`args = ["\${${name}}"]`);

testRule("env/undefined-runtime-variable", {
  reports: {
    "a fingerprint of the system without its root": { task: uses("os.name"), at: "os.name", says: "attr.os.name" },
    "a port in config": { group: DASHED, config: passes("NOMAD_ADDR_web"), at: "args", says: "will not start" },
    "a port outside a container": { driver: "exec", task: uses("NOMAD_PORT_web"), at: "V0" },
    "a cleaned name in env": { group: DASHED, task: uses("NOMAD_IP_admin_ui"), at: "V0", says: "`NOMAD_IP_admin-ui`" },
    "a dashed name in config": {
      group: DASHED,
      config: passes("NOMAD_PORT_admin-ui"),
      at: "args",
      says: "`NOMAD_PORT_admin_ui`",
    },
    "a dashed name in a tag": { group: DASHED + service('tags = ["${NOMAD_HOST_PORT_admin-ui}"]'), at: "tags" },
    "a cleaned name that keeps its dash": {
      group: DASHED,
      task: template('{{ env "NOMAD_HOST_IP_admin_ui" }}'),
      at: "HOST_IP",
    },
    "a dashed meta key in a template": {
      job: 'meta = { "cost-centre" = "1" }',
      task: template('{{ "NOMAD_META_cost-centre" | env }}'),
      at: "| env",
    },
    "an upstream": { group: MESH, task: uses("NOMAD_UPSTREAM_PORT_stock"), at: "V0", says: "`stock-api`" },
    "a guessed name": { task: uses("NOMAD_LOCAL_DIR"), at: "V0", says: "NOMAD_TASK_DIR" },
    "a fingerprint without attr": { task: uses("unique.network.ip-address"), at: "V0", says: "`attr.unique" },
    "an alias that only config has": { task: uses("node.meta.rack"), at: "V0", says: "`meta.rack`" },
    "a name in an artifact": { task: 'artifact {\nsource = "https://example.com/${node.dc}"\n}', at: "source" },
    "a task's name in a group's service": { group: service('tags = ["${NOMAD_TASK_NAME}"]'), at: "tags" },
    "a task's env in a group's service": { group: service('tags = ["${HOST}"]'), task: env('HOST = "a"'), at: "tags" },
    "a token that is not exported": { task: uses("NOMAD_TOKEN"), at: "V0", says: "identity" },
    "a name from a later version": { nomadVersion: "1.8", task: uses("node.pool"), at: "V0", says: "1.9.0" },
    "a slip in an optional name": {
      group: DASHED,
      task: template('{{ envOrDefault "NOMAD_PORT_adminui" "1" }}'),
      at: "adminui",
    },
  },
  accepts: {
    "each spelling in its place": {
      group: DASHED,
      config: passes("NOMAD_PORT_admin_ui"),
      task:
        uses("NOMAD_PORT_admin-ui") + template('{{ env "NOMAD_ADDR_admin_ui" }} {{ env "NOMAD_ALLOC_PORT_admin-ui" }}'),
    },
    "both spellings of an upstream, and the proxy's port": {
      group: MESH,
      task: uses("NOMAD_UPSTREAM_ADDR_stock-api", "NOMAD_UPSTREAM_IP_stock_api", "NOMAD_PORT_connect-proxy-shop"),
    },
    "inherited and dispatched meta, in either case": {
      job: 'type = "batch"\nmeta {\nteam = "a"\n}\nparameterized {\nmeta_optional = ["day"]\n}',
      task: uses("NOMAD_META_TEAM", "NOMAD_META_day", "NOMAD_JOB_PARENT_ID"),
    },
    "a port of a sibling's own network": {
      group: `task "db" {\nresources {\n${network(port("sql"))}}\n}`,
      task: uses("NOMAD_ADDR_db_sql"),
    },
    "a name that the job sets": { config: passes("NOMAD_PORT_x"), task: envTemplate("NOMAD_PORT_x=1") },
    "ports that are not known": { top: UNSET, group: network(UNKNOWN_PORTS), task: uses("NOMAD_PORT_web") },
    "an exported token": { task: `identity {\nenv = true\n}\n${uses("NOMAD_TOKEN", "NOMAD_UNIX_ADDR")}` },
    "the client's own settings outside a container": { driver: "raw_exec", task: uses("NOMAD_ADDR", "NOMAD_CACERT") },
    "node keys and the application's placeholders": { task: uses("attr.anything", "meta.anything", "user.home") },
    "aliases in config": { config: image('args = ["${node.attr.kernel.name}", "${env["NOMAD_DC"]}"]') },
    "a value that is printed into a comment": { task: template('a = 1\n# port = {{ env "NOMAD_PORT_old" }}') },
    "a name that the template tests for": {
      task: template('{{ if env "NOMAD_META_x" }}{{ env "NOMAD_META_x" }}{{ end }}'),
    },
    "a task's name in shared meta": { job: 'meta {\nby = "${NOMAD_TASK_NAME}"\n}' },
  },
});
