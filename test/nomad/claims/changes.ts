import { FOREVER, service, task, type Claim, type Nomad } from "../harness/index.js";

const watching = (...lines: string[]) => `template {
destination = "local/colour"
data = "{{ with nomadVar \\"nomad/jobs\\" }}{{ .colour }}{{ end }}\\n"
splay = "0s"
wait {\nmin = "10ms"\nmax = "20ms"\n}
${lines.join("\n")}
}`;

/** Runs the job, and changes the variable once `app` has printed a line. */
async function change(nomad: Nomad, text: string) {
  await nomad.putVariable("nomad/jobs", { colour: "red" });
  const job = await nomad.run(text);
  await job.output();
  return { job, repaint: () => nomad.putVariable("nomad/jobs", { colour: "blue" }) };
}

async function reaction(nomad: Nomad, text: string) {
  const { job, repaint } = await change(nomad, text);
  await repaint();
  return job.event(/^(?:Restart Signaled|Signaling|Task hook)/);
}

const UP = `echo up; ${FOREVER}`;
const scripted = (command: string) =>
  service(UP, {
    task: `${watching('change_mode = "script"', `change_script {\ncommand = "${command}"\n}`)}
template {\ndestination = "local/reload.sh"\nperms = "755"\ndata = "#!/bin/sh\\n"\n}`,
  });
const hooked = (script: string, sidecar: boolean) =>
  service(script, {
    group: task("main", FOREVER, watching()),
    task: `lifecycle {\nhook = "poststart"\nsidecar = ${sidecar}\n}\n${watching('change_mode = "restart"')}`,
  });

export default [
  {
    rule: "template/change-mode-missing",
    that: "the task is restarted, not signalled",
    observe: reaction,
    bad: { job: service(UP, { task: watching('change_signal = "SIGWINCH"') }), sees: /^Restart/ },
    good: {
      job: service(UP, { task: watching('change_signal = "SIGWINCH"', 'change_mode = "signal"') }),
      sees: /^Signaling/,
    },
  },
  {
    rule: "env/not-interpolated",
    that: "a change script is looked for by its literal name",
    observe: reaction,
    bad: { job: scripted("${NOMAD_TASK_DIR}/reload.sh"), sees: /\$\{NOMAD_TASK_DIR\}\/reload\.sh: no such file/ },
    good: { job: scripted("local/reload.sh"), sees: /successfully ran/ },
  },
  {
    rule: "template/change-mode-unused",
    that: "a poststart task that has finished does not run again",
    observe: async (nomad, text) => {
      const { job, repaint } = await change(nomad, text);
      const isSidecar = text.includes("sidecar = true");
      if (!isSidecar) await job.task(({ State }) => State === "dead");
      await repaint();
      // The main task reads the same variable, so by its second start the change has long been seen.
      await job.task(({ State, Restarts }) => State === "running" && Restarts > 0, "main");
      return job.output(isSidecar ? /blue\n/ : undefined);
    },
    bad: { job: hooked("cat local/colour", false), sees: "red" },
    good: { job: hooked(`cat local/colour; ${FOREVER}`, true), sees: "red\nblue" },
  },
] satisfies Claim[];
