import { batch, BOTH, FOREVER, Job, textOf, until, type Claim, type Nomad } from "../harness/index.js";

const scheduled = (cron: string, more = "", script = "true", task?: string) =>
  batch(script, { job: `periodic {\ncrons = ["${cron}"]\n${more}\n}`, task });

/** As the server works it out, in UTC. Most schedules here name a year, so that today's date does not matter. */
async function nextLaunch(nomad: Nomad, job: string) {
  const time = new Date((await nomad.plan(job)).NextPeriodicLaunch);
  return time.getUTCFullYear() < 2000 ? "never" : time.toUTCString();
}

const launches = (that: string, bad: string, seesBad: unknown, good: string, seesGood: unknown): Claim => ({
  rule: "periodic/schedule",
  that,
  versions: BOTH,
  observe: nextLaunch,
  bad: { job: scheduled(bad), sees: seesBad },
  good: { job: scheduled(good), sees: seesGood },
});

const BERLIN = 'time_zone = "Europe/Berlin"';
const EVERY_OTHER_SECOND = "*/2 * * * * * *";

/** How many runs there are after two more launches have been due. A second job, which no node takes, counts those. */
async function runsAtOnce(nomad: Nomad, job: string) {
  const runs = async (id: string) => (await nomad.get(`jobs?prefix=${id}/periodic-`)).length;
  await nomad.run(job);
  await until("the first run", async () => (await runs("shop")) > 0);
  await nomad.run(textOf({ ...scheduled(EVERY_OTHER_SECOND), driver: "none" }).replace('"shop"', '"clock"'));
  await until("two more launches", async () => (await runs("clock")) >= 2);
  return (await runs("shop")) > 1 ? "several" : "one";
}

const reading = (path: string, mode: string) => `
  template {
    data        = "{{ with nomadVar \\"${path}\\" }}{{ .value }}{{ end }}"
    destination = "local/${path}"
    splay       = "0s"
    ${mode}
    wait {
      min = "10ms"
      max = "20ms"
    }
  }`;

const rotating = (mode: string) =>
  scheduled(
    "0 3 1 1 * 2090",
    "",
    FOREVER,
    reading("password", mode) + reading("marker", 'change_mode = "signal"\nchange_signal = "SIGCONT"'),
  );

/** Nomad acts on changes in order, so the signal for a later one shows that the rotation caused no restart. */
async function afterRotation(nomad: Nomad, text: string) {
  for (const path of ["password", "marker"]) await nomad.putVariable(path, { value: "one" });
  const { EvalID } = await nomad.put(`${(await nomad.run(text)).path}/periodic/force`);
  const run = new Job(nomad, (await nomad.get(`evaluation/${EvalID}`)).JobID, EvalID);
  await run.task(({ State }) => State === "running");
  await nomad.putVariable("password", { value: "two" });
  await run.file("app/local/password", /two/);
  await nomad.putVariable("marker", { value: "two" });
  return run.event(/^Restart Signaled|^Signaling/);
}

export default [
  {
    rule: "periodic/daylight-saving",
    that: "a launch in the missing hour is skipped",
    versions: BOTH,
    observe: nextLaunch,
    bad: { job: scheduled("30 2 26,27 3 * 2090", BERLIN), sees: /27 Mar 2090/ },
    good: { job: scheduled("30 4 26,27 3 * 2090", BERLIN), sees: /26 Mar 2090/ },
  },
  launches("a date that does not exist never comes", "0 0 30 2 *", "never", "0 0 28 2 *", /28 Feb/),
  launches("a range does not wrap around", "0 22-2 * * *", "never", "0 22-23,0-2 * * *", /:00:00/),
  launches("six fields have no seconds", "0 15 4 * * *", /04 \w+ \d+ 15:00/, "15 4 * * *", /04:15:00/),
  launches("a range does not end on Sunday", "0 3 * 1 5-7 2090", /^Fri, 06/, "0 3 * 1 5-6,0 2090", /^Sun, 01/),
  launches("a weekday with a zero is Sunday", "0 3 * * 05", /^Sun/, "0 3 * * 5", /^Fri/),
  launches("either day field is enough", "0 3 1-7 1 1 2090", /^Sun, 01/, "0 3 * 1 1#1 2090", /^Mon, 02/),
  {
    rule: "periodic/prohibit-overlap",
    that: "runs pile up",
    observe: runsAtOnce,
    bad: { job: scheduled(EVERY_OTHER_SECOND, "", FOREVER), sees: "several" },
    good: { job: scheduled(EVERY_OTHER_SECOND, "prohibit_overlap = true", FOREVER), sees: "one" },
  },
  {
    rule: "periodic/noop-change-mode",
    that: "a rotated secret starts the run again",
    observe: afterRotation,
    bad: { job: rotating(""), sees: /^Restart Signaled/ },
    good: { job: rotating('change_mode = "noop"'), sees: /^Signaling/ },
  },
] satisfies Claim[];
