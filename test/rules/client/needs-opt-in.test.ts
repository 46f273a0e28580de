import { testRule } from "../../support/lint.js";
import { block, image, template, volumes } from "../../support/parts.js";

const calling = (text: string) => template("local/a", `data = "{{ ${text} }}"`);

/** What a default client refuses or caps, and the options that declare it allowed. */
const NEEDS = {
  root: { driver: "java", task: 'user = "root"', at: "root", options: { userDenylist: [] } },
  privileged: { config: image('privileged = "true"'), at: "privileged", options: { allowPrivileged: true } },
  "a mode": {
    config: image('ipc_mode = "container:db"'),
    at: "ipc_mode",
    options: { allowedModes: { ipc: ["container:*"] } },
  },
  "a capability": {
    driver: "exec",
    config: 'cap_add = ["CAP_NET_RAW"]',
    at: "cap_add",
    options: { allowCaps: ["net_raw"] },
  },
  "a runtime": { config: image('runtime = "runsc"'), at: "runtime", options: { allowRuntimes: ["runsc"] } },
  "a host path": { config: volumes("/srv/${NOMAD_JOB_NAME}:/data"), at: "volumes", options: { volumesEnabled: true } },
  "a path that climbs out": { config: volumes("../../x:/x"), at: "volumes", options: { volumesEnabled: true } },
  "a Docker volume": {
    config: image(block("mount", 'source = "a"', 'target = "/a"')),
    at: "source",
    options: { volumesEnabled: true },
  },
  "a volume driver": {
    config: volumes("a:/a") + '\nvolume_driver = "nfs"',
    at: "volume_driver",
    options: { volumesEnabled: true },
  },
  "a function": { task: calling("`a` | plugin"), at: "plugin", options: { functionDenylist: ["write*"] } },
  "a template's source": {
    task: template("local/a", 'source = "/etc/a.tpl"'),
    at: "source",
    options: { disableFileSandbox: true },
  },
  "a host's file": { task: calling("file `/etc/hosts`"), at: "hosts", options: { disableFileSandbox: true } },
  "a long kill_timeout": { task: 'kill_timeout = "31s"', at: "31s", options: { maxKillTimeout: "1m" } },
  memory_max: {
    task: block("resources", "memory_max = 900"),
    at: "memory_max",
    options: { memoryOversubscription: true },
  },
};

testRule("client/needs-opt-in", {
  reports: Object.fromEntries(
    Object.entries(NEEDS).map(([title, { options, ...job }]) => [title, { ...job, says: Object.keys(options)[0] }]),
  ),
  accepts: {
    ...Object.fromEntries(Object.entries(NEEDS).map(([title, job]) => [`${title}, once declared`, job])),
    "root under raw_exec": { driver: "raw_exec", task: 'user = "root"' },
    "Podman, which allows these": { driver: "podman", config: volumes("/srv:/srv") + "\nprivileged = true" },
    "a mode before 2.0.4": { config: image('pid_mode = "host"'), nomadVersion: "2.0.3" },
    "executeTemplate before 1.9.4": { task: calling("executeTemplate `a`"), nomadVersion: "1.9.3" },
    "a default capability": { config: image('cap_add = ["chown"]') },
    "paths in the allocation": {
      config: volumes("local/a:/a", "../alloc/b:/b"),
      task: template("local/a", 'source = "${NOMAD_ALLOC_DIR}/a"'),
    },
    "no memory limit": { task: block("resources", "memory_max = -1") },
  },
});
