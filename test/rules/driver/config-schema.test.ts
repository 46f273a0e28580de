import { testRule } from "../../support/lint.js";
import { apiJob, image as imageWith, sidecarTask, UNSET } from "../../support/parts.js";

const image = (body: string) => ({ config: imageWith(body) });
const podman = (body: string) => ({ driver: "podman", ...image(body) });
const apiJson = (config: object) => apiJob({ Driver: "docker", Config: config });

const MAP = 'locals {\n  map = { a = "b" }\n}';
const CUSTOM = {
  driver: "lxc",
  options: {
    schemas: {
      lxc: {
        required: ["template"],
        keys: { template: "string", disk: "blocks", "disk.size": "number", extra: "block" },
      },
    },
  },
};

testRule("driver/config-schema", {
  reports: {
    "a misspelt key": { ...image('prots = ["http"]'), at: "prots", says: "`ports`" },
    "a misspelt required key, once": { config: 'imgae = "a"', at: "imgae", says: "`image`" },
    "podman's name in docker": {
      ...image('working_dir = "/"'),
      at: "working_dir",
      says: "key of podman. Did you mean `work_dir`",
    },
    "docker's block in podman": { ...podman('mount {\ntarget = "/"\n}'), at: "mount {", says: "`volumes`" },
    "a task's field": { ...image('env {\nA = "b"\n}'), at: "env {", says: "into the task" },
    "a name that every object has": { ...image('constructor = "a"'), at: "constructor" },
    "a key in the second of two blocks": {
      ...image('mount {\ntarget = "/a"\n}\nmount {\nread_only = true\n}'),
      at: "read_only",
      says: "`readonly`",
    },
    "a key in a list of maps": {
      ...image('mounts = [{\ntarget = "/a"\nsorce = "b"\n}]'),
      at: "sorce",
      says: "in `mounts`",
    },
    "a key that is too new": {
      driver: "exec",
      config: 'command = "a"\nwork_dir = "/"',
      nomadVersion: "1.9.1",
      at: "work_dir",
      says: "1.9.2",
    },
    "a dynamic block": {
      ...image('dynamic "mount" {\nfor_each = []\ncontent {}\n}'),
      at: "dynamic",
      says: "does not expand",
    },
    "a string for a list": { ...image('args = "-v"'), at: "args", says: "list of strings" },
    "a variable of the client's for a list": { ...image('args = "${NOMAD_META_args}"'), at: "args" },
    "a partly known string for a list": { top: UNSET, ...image('args = "-t ${var.x}"'), at: "args" },
    "a list in a list": { ...image('args = [\n"a",\n["b"],\n]'), at: '["b"]', says: "concat" },
    "a list for a string": { ...image('command = ["a"]'), at: "command", says: "without brackets" },
    "a size with a suffix": { ...image('shm_size = "256m"'), at: "shm_size", says: "bytes" },
    "a word for a flag": { ...image('init = "yes"'), at: "init" },
    "a number for a flag": { ...image("init = 1"), at: "init" },
    "a duration with no unit": { ...image("image_pull_timeout = 600"), at: "600", says: "unit" },
    "days in a duration": { ...podman('image_pull_timeout = "1d"'), at: "1d" },
    "a computed map": { top: MAP, ...image("labels = local.map"), at: "labels", says: "brackets" },
    "a map inside a list's item": {
      ...image('mounts = [{\nvolume_options = {\nlabels = { a = "b" }\n}\n}]'),
      at: "labels",
    },
    "strings for maps, once": { ...image('labels = ["a=b", "c=d"]'), at: "labels" },
    "strings for blocks, once": { ...image('devices = ["/dev/a", "/dev/b"]'), at: "devices", says: "host_path" },
    "a map as a map's value": { ...image("ulimit {\nnofile {\nsoft = 1\n}\n}"), at: "nofile" },
    "a word in a map of numbers": { ...image('port_map {\nhttp = "web"\n}'), at: "web" },
    "a single block twice": { ...image("auth {}\nauth { }"), at: "auth { }", says: "only one" },
    "no command": { driver: "raw_exec", config: "args = []", at: "config", says: "`command`" },
    "an empty image": { config: 'image = ""', at: "image" },
    "no config": { source: 'job "a" {\ntask "a" {\ndriver = "qemu"\n}\n}', at: "task", says: "image_path" },
    "java with nothing to run": {
      driver: "java",
      config: 'class_path = "a"',
      at: "config",
      says: "`jar_path` or `class`",
    },
    "a key in a sidecar task": { group: sidecarTask("config {\nimgae = 1\n}"), at: "imgae" },
    "docker's key in a podman group's sidecar": {
      ...podman(""),
      group: sidecarTask('config {\nwork_dir = "/"\n}'),
      at: "work_dir",
      says: "podman",
    },
    "a sidecar task that loses its defaults": {
      group: sidecarTask('driver = "exec"'),
      at: "sidecar_task",
      says: "default `config`",
    },
    "a bare map in API JSON": { ...apiJson({ image: "a", labels: { a: "b" } }), at: "labels" },
    "mistakes against the user's schema": {
      ...CUSTOM,
      config: 'disk {\nsize = "big"\n}\nother = 1',
      at: ["config", "big", "other"],
    },
  },
  accepts: {
    "values that convert": image('init = "true"\ntty = "0"\nshm_size = "1024"\nargs = [1, true, null]\nhostname = 1'),
    "placeholders in typed keys": image(
      'init = "${meta.init}"\npids_limit = "${NOMAD_CPU_LIMIT}"\nimage_pull_timeout = "${meta.minutes}m"',
    ),
    "a list from a function of the client's": image('args = "$${jsondecode(NOMAD_META_args)}"'),
    "maps in every spelling": {
      top: MAP,
      ...image(
        'labels {\na = 1\n}\nlabels {\nb = 2\n}\nsysctl = { "a.b" = 1 }\nulimit = [local.map]\nstorage_opt = local.map',
      ),
    },
    "blocks in every spelling": image(
      'auth = { username = "a" }\nlogging = [{ config = [{ a = 1 }] }]\nmount = [for a in ["b"] : { target = a }]\ndevices = [[{ host_path = "a" }]]\nhealthchecks = []',
    ),
    null: image("shm_size = null\nnonsense = null\nauth {\nusername = null\n}"),
    "unknown values": {
      top: UNSET,
      config: 'image = var.x\nargs = var.x\nlabels = var.x\nmount = [var.x]\nshm_size = "1${var.x}"',
    },
    "a key from the release that brings it": {
      driver: "exec",
      config: 'command = "a"\nwork_dir = "/"',
      nomadVersion: "1.9.2",
    },
    "podman's own types": podman('shm_size = "256m"\nentrypoint = "a"\ndevices = ["/dev/a"]'),
    "a timeout that is never read": image('load = "a.tar"\nimage_pull_timeout = "long"'),
    "an image that a variable will supply": { top: 'variable "x" {\n  default = null\n}', config: "image = var.x" },
    "a class for java": { driver: "java", config: 'class = "Main"' },
    "a sidecar task over the defaults": { group: sidecarTask('driver = "docker"\nconfig {\nargs = []\n}') },
    "comments and nulls in API JSON": apiJson({
      "//": "a",
      image: "a",
      args: null,
      auth: { username: "a" },
      labels: [{ a: "b" }],
    }),
    "a driver with no schema": { driver: "lxc", config: "anything = 1" },
    "the user's schema": { ...CUSTOM, config: 'template = "a"\ndisk {\nsize = 1\n}\nextra {\na = 1\n}' },
    "keys that the user adds to a known driver": {
      ...podman('gpus = 1\nauth {\nusername = "a"\nfile = "b"\n}'),
      options: { schemas: { podman: { keys: { gpus: "number", "auth.file": "string" } } } },
    },
  },
});
