import { testRule } from "../../support/lint.js";
import { block, template, UNSET } from "../../support/parts.js";

const reload = (...lines: string[]) => template("local/a", 'change_mode = "script"', block("change_script", ...lines));
const env = (value: string) => block("env", `A = "${value}"`);

testRule("env/not-interpolated", {
  reports: {
    "a user": { task: 'user = "${meta.user}"', at: "user", says: "`${meta.user}`" },
    "a role": { task: block("vault", 'role = "app-${NOMAD_JOB_NAME}"'), at: "role" },
    "a change script": { task: reload('command = "${NOMAD_TASK_DIR}/r.sh"'), at: "command" },
    "an action": { task: block('action "a"', 'command = "${NOMAD_TASK_DIR}/a.sh"'), at: "command" },
  },
  accepts: {
    "an input variable": { top: UNSET, task: 'user = "${var.x}"' },
    "a placeholder of another tool": { task: 'user = "${RUN_AS}"' },
    "an argument of a shell": { task: reload('command = "sh"', 'args = ["-c", "${NOMAD_TASK_DIR}/r.sh"]') },
  },
});

testRule("env/constant-index", {
  reports: {
    "every use, once": {
      job: 'type = "sysbatch"',
      task: env("${NOMAD_ALLOC_INDEX}") + template("local/a", 'data = "{{ env \\"NOMAD_ALLOC_INDEX\\" }}"'),
      at: "A =",
      says: "also used here",
    },
  },
  accepts: { "a service": { task: env("${NOMAD_ALLOC_INDEX}") } },
});

testRule("env/unresolved-reference", {
  reports: {
    "meta that reads meta": { job: block("meta", 'a = "1"', 'b = "${NOMAD_META_a}"'), at: "b =", says: "random order" },
    "meta that reads the job's": {
      job: block("meta", 'a = "1"'),
      task: block("meta", 'b = "${NOMAD_META_A}"'),
      at: "b =",
    },
    "a name without braces": { task: env("$NOMAD_TASK_DIR/a"), at: "A =", says: "Write `${NOMAD_TASK_DIR}`" },
    "a shell's default": { task: env("$${NOMAD_META_a:-1}"), at: "A =", says: "job's `meta`" },
  },
  accepts: {
    "env that reads meta": { job: block("meta", 'a = "${NOMAD_JOB_NAME}"'), task: env("${NOMAD_META_a}") },
    "a script in a variable": { task: env("cd $NOMAD_TASK_DIR && make") },
    "a name that is not Nomad's own": { task: env("$NOMAD_CACERT") },
  },
});

const DISPATCHED = `type = "batch"\n${block("parameterized", 'meta_required = ["a"]', 'meta_optional = ["b"]')}`;

testRule("job/dispatch-meta-overridden", {
  reports: {
    "in a group": { job: DISPATCHED, group: block("meta", 'a = "1"'), at: "a =", says: "job's `meta`" },
    "a copy of itself": { job: DISPATCHED, task: block("meta", 'b = "${NOMAD_META_b}"'), at: "b =", says: "Remove it" },
  },
  accepts: { "another key": { job: DISPATCHED, task: block("meta", 'c = "1"') } },
});
