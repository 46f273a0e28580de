import { testRule } from "../../support/lint.js";
import { block, image, template, UNSET, volumes } from "../../support/parts.js";

const mount = (target: string) => block("mount", 'type = "tmpfs"', `target = "${target}"`);

testRule("docker/mount-target", {
  reports: {
    "one of Nomad's": { config: volumes("/srv/a:${NOMAD_ALLOC_DIR}/"), at: "volumes", says: '"/alloc" itself' },
    "a relative one": { config: volumes("local/a:etc/a:ro"), at: "volumes", says: "not absolute" },
    "one that is used twice": {
      config: volumes("local/a:/tmp") + `\n${mount("/tmp/")}`,
      at: "target",
      says: "the other mount",
    },
  },
  accepts: {
    "nested targets": { config: volumes("local/a:/local/a", "local/b:/etc", "local/c:/etc/c") },
    "a Windows path": { config: volumes("C:/data:C:/data", "local/a:c:\\\\a") },
    "unknown targets": {
      top: UNSET,
      config: volumes("local/a:${var.x}", "local/b:${var.x}", "local/c:${NOMAD_META_a}/c"),
    },
    "another driver": { driver: "podman", config: volumes("local/a:/local") },
  },
});

const reload = (...lines: string[]) => template("local/a", 'change_mode = "script"', block("change_script", ...lines));

testRule("docker/relative-script", {
  reports: {
    "a command": { task: reload('command = "./local/r.sh"'), at: "command", says: 'Write "/local/r.sh"' },
    "the script of a shell": { task: reload('command = "sh"', 'args = ["local/r.sh"]'), at: "args" },
  },
  accepts: {
    "a working directory at the top": { config: image('work_dir = "/"'), task: reload('command = "local/r.sh"') },
    "a program of the image": { task: reload('command = "bin/reload"') },
    "a process": { driver: "exec", task: reload('command = "local/r.sh"') },
  },
});

const service = block("service", 'name = "shop"', 'port = "http"', 'address_mode = "driver"');
const bridge = (...port: string[]) => block("network", 'mode = "bridge"', block('port "http"', ...port));

testRule("docker/group-network-conflict", {
  reports: {
    "the address of a container that has none": { group: bridge("to = 80"), task: service, at: "address_mode" },
  },
  accepts: { "the same where the node's address does": { group: bridge("static = 80", "to = 80"), task: service } },
});
