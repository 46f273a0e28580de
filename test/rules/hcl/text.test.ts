import { testRule } from "../../support/lint.js";

const env = (value: string) => `env {\n  A = ${value}\n}`;

testRule("hcl/function-on-runtime-value", {
  reports: {
    "a path function": { task: env("basename(NOMAD_META_file)"), at: "basename", says: "${NOMAD_META_file}" },
    "a quoted placeholder": { task: env('split(":", "${NOMAD_ADDR_db}")[0]'), at: "split" },
    "a change of case around one": { task: env('lower("DC-${NOMAD_DC}")'), at: "lower" },
    "a comparison": { task: env('attr.cpu.arch == "arm64" ? 1 : 2'), at: "==", says: "This comparison" },
    "a template condition": { task: env('"%{ if node.class != "gpu" }x%{ endif }"'), at: "!=" },
    "a lookup key": { task: env("lookup({ a = 1 }, node.datacenter, 0)"), at: "lookup" },
    "a fallback that is never taken": { task: env('try(meta.rack, "none")'), at: "try" },
    "a value through a local": {
      top: "locals {\n  dc = node.datacenter\n}",
      task: env("upper(local.dc)"),
      at: "upper",
    },
    "a call in a local": { top: "locals {\n  dc = upper(node.datacenter)\n}", task: env("local.dc"), at: "upper" },
    "a call in a nested config block": { config: 'image = "a:1"\nlabels {\n  a = md5(NOMAD_JOB_ID)\n}', at: "md5" },
  },
  accepts: {
    "functions that embed text": { task: env('format("%s", join(",", [NOMAD_DC, jsonencode({ a = attr.x })]))') },
    "a placeholder as the replacement": { task: env('replace("at HOST", "HOST", NOMAD_IP_http)') },
    "work on the text around one": { task: env('basename("${NOMAD_TASK_DIR}/app.conf")') },
    "a checksum of text that holds one": { task: env('sha256("listen ${NOMAD_PORT_http}")') },
    "a loop variable named like a node root": { task: env('join(",", [for node in ["a"] : upper(node)])') },
    "a variable": { top: 'variable "a" {\n  default = "x"\n}', task: env("upper(var.a)") },
  },
});

testRule("hcl/duration-without-unit", {
  reports: {
    "a number": { task: "kill_timeout = 20", at: "kill_timeout", says: '"20s"' },
    "a number from a variable": {
      top: 'variable "t" {\n  default = 30\n}',
      group: "shutdown_delay = var.t",
      at: "var.t",
      says: "--var t=",
    },
    "an inherited one, once": { job: "update {\n  stagger = 5\n}", at: "stagger" },
  },
  accepts: {
    zero: { task: "kill_timeout = 0" },
    "nanoseconds that are meant": { task: 'kill_timeout = 20 * 1000000000\nshutdown_delay = "500ns"' },
    "API JSON": { source: '{"ID": "a", "TaskGroups": [{"Name": "g", "ShutdownDelay": 20}]}' },
  },
});

testRule("hcl/unused-variable", {
  reports: {
    "a variable that only validates itself": {
      top: 'variable "a" {\n  validation {\n    condition = var.a != ""\n    error_message = "No."\n  }\n}',
      at: 'variable "a"',
    },
    "a local, but not the variable that it uses": {
      top: "variables {\n  a = 1\n}\nlocals {\n  b = var.a\n}",
      at: "b = var.a",
    },
  },
  accepts: {
    "a use in a dynamic block that makes nothing": {
      top: "variables {\n  a = 1\n}",
      group: 'dynamic "meta" {\n  for_each = []\n  content {\n    a = var.a\n  }\n}',
    },
    "a computed name": { top: "locals {\n  a = 1\n}", group: 'count = local[lower("A")]' },
  },
});

const constraint = (body: string) => `constraint {\n  attribute = "\${node.class}"\n${body}\n}`;
const volume = 'volume "data" {\n  type = "host"\n  source = "data"\n}';

testRule("hcl/ignored-setting", {
  reports: {
    "distinct_hosts beside a test": { job: constraint('value = "a"\ndistinct_hosts = true'), at: "distinct_hosts" },
    "a shorthand beside a value": {
      job: constraint('value = "a"\nregexp = "b"'),
      at: "regexp",
      says: "overwrites `value`",
    },
    "two shorthands": {
      job: 'affinity {\n  attribute = "a"\n  version = "1"\n  regexp = "b"\n}',
      at: "regexp",
      says: "`version`",
    },
    "an operator written as an attribute": {
      job: constraint('value = "a"\nis_set = true'),
      at: "is_set",
      says: 'operator = "is_set"',
    },
    "a volume with no type": { group: 'volume "data" {\n  source = "data"\n}', at: 'volume "data"' },
    "a volume type in capitals": { group: 'volume "data" {\n  type = "CSI"\n}', at: "CSI", says: "`csi`" },
    "a volume given twice": { group: `${volume}\n${volume}`, at: 'volume "data"', says: "is lost" },
    "a mount with no volume": { task: 'volume_mount {\n  destination = "/a"\n}', at: "volume_mount" },
    "a task's disk": { task: "resources {\n  disk = 500\n}", at: "disk" },
    "reserved_ports beside port": {
      group: 'network {\n  port "a" {}\n  reserved_ports "b" {}\n}',
      at: "reserved_ports",
    },
    "another task in a task's check": { task: 'service {\n  check {\n    task = "db"\n  }\n}', at: 'task = "db"' },
    "a local given twice": { top: "locals {\n  a = 1\n}\nlocals {\n  a = 2\n}", at: "a = 1" },
    "a key given twice": { task: 'env = {\n  A = 1\n  "A" = 2\n}', at: "A = 1" },
    "an attribute hidden by a block": {
      config: 'image = "a:1"\nlabels = { a = 1 }\nlabels {\n  b = 2\n}',
      at: "labels = ",
    },
    "a slip in a group's vault block": { group: 'vault {\n  rol = "a"\n}', at: "rol", says: "`role`" },
    "an HCL name in API JSON": {
      source: '{"ID": "a", "node_pool": "gpu", "TaskGroups": []}',
      at: "node_pool",
      says: "`NodePool`",
    },
  },
  accepts: {
    "an attribute with a shorthand": { job: constraint('regexp = "a"') },
    "a shorthand that repeats the operator": { job: constraint('operator = "regexp"\nregexp = "a"') },
    "distinct_property with a value": { job: 'constraint {\n  distinct_property = "${meta.rack}"\n  value = "2"\n}' },
    "a volume type that is not known": { top: 'variable "t" {}', group: 'volume "data" {\n  type = var.t\n}' },
    "a key that merge overrides": { task: "env = merge({ A = 1 }, { A = 2 })" },
  },
});
