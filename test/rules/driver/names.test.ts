import { testRule } from "../../support/lint.js";
import { apiJob, block, sidecarTask, template, UNSET } from "../../support/parts.js";

const slips = {
  "raw-exec": "raw_exec",
  rawexec: "raw_exec",
  Docker: "docker",
  dokcer: "docker",
  podmn: "podman",
  exe: "exec",
  "docker ": "docker",
  "nomad-driver-podman": "podman",
};
const plugins = [
  "exec2",
  "containerd-driver",
  "pot",
  "nspawn",
  "lxc",
  "virt",
  "docker-v2",
  "nix2",
  "jail",
  "mock_driver",
];

testRule("driver/unknown-name", {
  reports: {
    ...Object.fromEntries(
      Object.entries(slips).map(([driver, meant]) => [driver, { driver, at: driver, says: `\`${meant}\`` }]),
    ),
    "a sidecar's driver": { group: sidecarTask('driver = "doker"'), at: "doker" },
  },
  accepts: {
    ...Object.fromEntries(plugins.map((driver) => [driver, { driver }])),
    "an unknown driver": { top: UNSET, driver: "${var.x}" },
  },
});

const signal = (name: string) => ['change_mode = "signal"', `change_signal = "${name}"`];

testRule("driver/unknown-signal", {
  reports: {
    "a kill_signal in lower case": { task: 'kill_signal = "sigint"', at: "sigint", says: "`SIGINT`" },
    "a number": { task: "kill_signal = 15", at: "15", says: "`SIGTERM`" },
    "a real-time signal": { task: 'kill_signal = "SIGRTMIN+3"', at: "SIGRTMIN", says: "such as" },
    "a template's signal": { task: template("local/a", ...signal("HUP")), at: "HUP", says: "`SIGHUP`" },
    "Vault's signal": { task: block("vault", ...signal("SIGHUPP")), at: "SIGHUPP", says: "`SIGHUP`" },
    "an identity's signal": { task: block("identity", 'name = "x"', ...signal("USR1")), at: "USR1", says: "renewed" },
    "a sidecar's signal": { group: sidecarTask('kill_signal = "TERM"'), at: "TERM" },
    "API JSON": { ...apiJob({ Driver: "exec", KillSignal: "INT" }), at: "INT" },
  },
  accepts: {
    "a change_signal in lower case": { task: template("local/a", ...signal("sighup")) },
    "a change_signal that is not used": { task: template("local/a", 'change_signal = "HUP"') },
    "an unknown signal": { top: UNSET, task: "kill_signal = var.x" },
    "a rare signal": { task: 'kill_signal = "SIGWINCH"' },
  },
});
