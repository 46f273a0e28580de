import { BOTH, service, until, type Claim, type Nomad } from "../harness/index.js";

const failing = (group: string) => service("exit 1", { job: 'type = "batch"', group });
const NO_RESTART = "restart {\nattempts = 0\n}";
const NO_RESCHEDULE = "reschedule {\nattempts = 0\n}";

async function timesRun(nomad: Nomad, text: string) {
  const job = await nomad.run(text);
  await job.task(({ Failed }) => Failed);
  // Writes are applied in order, so after this one the server has also asked for any rescheduling.
  await nomad.putVariable("later", { a: "b" });
  await until("the job to end", async () => (await nomad.get(job.path)).Status === "dead");
  return (await job.allocations()).reduce((sum, { TaskStates }) => sum + 1 + TaskStates!["app"]!.Restarts, 0);
}

const within = (interval: string) =>
  failing(`restart {\nattempts = 2\ndelay = "2500ms"\ninterval = "${interval}"\nmode = "fail"\n}\n${NO_RESCHEDULE}`);

export default [
  {
    rule: "restart/run-once-retried",
    that: "work that is not restarted is rescheduled",
    versions: BOTH,
    observe: timesRun,
    bad: { job: failing(NO_RESTART), sees: 2 },
    good: { job: failing(`${NO_RESTART}\n${NO_RESCHEDULE}`), sees: 1 },
  },
  {
    rule: "restart/run-once-retried",
    that: "work that is not rescheduled is restarted",
    observe: timesRun,
    bad: { job: failing(`restart {\ndelay = "1ms"\n}\n${NO_RESCHEDULE}`), sees: 4 },
    good: { job: failing(`${NO_RESTART}\n${NO_RESCHEDULE}`), sees: 1 },
  },
  {
    rule: "restart/unreachable-limit",
    that: "the task restarts past its attempts",
    observe: async (nomad, text) => {
      const { Failed } = await (await nomad.run(text)).task(({ State, Restarts }) => State === "dead" || Restarts > 4);
      return Failed ? "failed" : "still restarting";
    },
    bad: { job: within("5s"), sees: "still restarting" },
    good: { job: within("30m"), sees: "failed" },
  },
] satisfies Claim[];
