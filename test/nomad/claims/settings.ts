import { batch, Job, type Claim } from "../harness/index.js";

const printing = (value: string, job = "") => batch("echo $VALUE", { job, task: `env {\nVALUE = "${value}"\n}` });
// One link is often filled in in time. That twenty all are is too rare to matter.
const CHAIN = Array.from({ length: 20 }, (_, index) => `k${index + 1} = "\${NOMAD_META_k${index}}"`).join("\n");
const DISPATCHED = 'parameterized {\nmeta_optional = ["format"]\n}';
const DEFAULT = 'meta {\nformat = "csv"\n}';

export default [
  {
    rule: "env/unresolved-reference",
    that: "meta that reads meta stays as text",
    bad: { job: printing("${NOMAD_META_k20}", `meta {\nk0 = "7"\n${CHAIN}\n}`), sees: /NOMAD_META_k/ },
    good: { job: printing("${NOMAD_META_k0}", 'meta {\nk0 = "7"\n}'), sees: "7" },
  },
  {
    rule: "env/unresolved-reference",
    that: "a shell's syntax stays as text",
    bad: { job: printing("$NOMAD_JOB_NAME $${NOMAD_DC:-dc}"), sees: "$NOMAD_JOB_NAME ${NOMAD_DC:-dc}" },
    good: { job: printing("${NOMAD_JOB_NAME} ${NOMAD_DC}"), sees: "shop dc1" },
  },
  {
    rule: "env/not-interpolated",
    that: "a user is looked for by its literal name",
    bad: { job: batch("echo ran", { task: 'user = "${NOMAD_JOB_NAME}"' }), sees: /unknown user \$\{NOMAD_JOB_NAME\}/ },
    good: { job: batch("echo ran"), sees: "ran" },
  },
  {
    rule: "job/dispatch-meta-overridden",
    that: "the task's meta hides what is dispatched",
    observe: async (nomad, text) => {
      await nomad.run(text);
      const { DispatchedJobID, EvalID } = await nomad.put("job/shop/dispatch", { Meta: { format: "pdf" } });
      return new Job(nomad, DispatchedJobID, EvalID).outcome();
    },
    bad: { job: batch("echo $NOMAD_META_format", { job: DISPATCHED, task: DEFAULT }), sees: "csv" },
    good: { job: batch("echo $NOMAD_META_format", { job: `${DISPATCHED}\n${DEFAULT}` }), sees: "pdf" },
  },
] satisfies Claim[];
