import { testRule } from "../../support/lint.js";
import { block, LATER } from "./blocks.js";

const to = (path: string, ...lines: string[]) => block("template", 'data = "x"', `destination = "${path}"`, ...lines);
const template = (...lines: string[]) => to("local/a", ...lines);
const SIGNAL = 'change_mode = "signal"';
const SCRIPT = 'change_mode = "script"';

testRule("valid/template", {
  reports: {
    "empty data": { task: block("template", 'data = ""', 'destination = "a"'), at: "data" },
    "each missing destination, but no repeat": { task: `${to("")}\n${to("")}`, at: ["destination", "destination"] },
    "a destination outside the allocation": { task: to("local/../../../a"), at: "destination" },
    "a name in the allocation that starts with two dots": { task: to("../..a"), at: "destination" },
    "a repeated destination": { task: `${template()}\n${template()}`, at: "destination" },
    "an unknown mode": { task: template('change_mode = "reload"'), at: "change_mode" },
    "an empty signal": { task: template(SIGNAL, 'change_signal = ""'), at: "change_signal" },
    "a signal for the environment": { task: template(SIGNAL, "env = true"), at: "change_mode" },
    "no script": { task: template(SCRIPT), at: "change_mode" },
    "no command": { task: template(SCRIPT, "change_script {}"), at: "change_script" },
    "a negative splay": { task: template('splay = "-1s"'), at: "splay" },
    "a digit that is not octal": { task: template('perms = "0648"'), at: "perms" },
    "a mode past 7777": { task: template('perms = "17777"'), at: "perms" },
    "crossed waits": { task: template(block("wait", 'min = "2s"', 'max = "1s"')), at: "min" },
  },
  accepts: {
    "both kinds of content": { task: template('source = "local/a.tpl"') },
    "the allocation's root and absolute paths": { task: `${to("../a")}\n${to("/etc/a")}` },
    "two spellings of one destination": { task: `${to("local/a")}\n${to("./local/a")}` },
    "the default signal": { task: template(SIGNAL) },
    "an empty script in another mode": { task: template("change_script {}") },
    "leading zeros and a wait with one bound": { task: template('perms = "007777"', block("wait", 'min = "1h"')) },
    "unknown values": {
      top: LATER,
      task: block("template", "data = var.later", "destination = var.later", "perms = var.later"),
    },
  },
});
