import { batch, BOTH, FOREVER, notYet, service, task, type Claim, type Nomad } from "../harness/index.js";
import { health } from "../harness/observers.js";

const hook = (name: string, more = "") => `lifecycle {\nhook = "${name}"\n${more}\n}`;
const SIDECAR = hook("prestart", "sidecar = true");

/** The allocation's status after the work. A helper that can still be restarted then is not about to be stopped. */
async function whatFollows(nomad: Nomad, text: string) {
  const job = await nomad.run(text);
  await job.task(({ State }) => State === "dead");
  await job.task(({ State }) => State !== "pending", "log-shipper");
  const { ID } = (await job.allocations())[0]!;
  await nomad.put(`client/allocation/${ID}/restart`, { TaskName: "log-shipper" }).catch(notYet);
  return job.until("the helper", ([first]) => {
    const { State, Restarts } = first!.TaskStates!["log-shipper"]!;
    return first!.ClientStatus === "complete" ? "complete" : State === "running" && Restarts > 0 && first!.ClientStatus;
  });
}

const migrating = (script: string) =>
  batch("true", { group: `count = 2\n${task("migrate", script, hook("prestart"))}` });

const deployed = (more: string, deadline: string) =>
  service(FOREVER, {
    group: `update {\nmin_healthy_time = "1ms"\nhealthy_deadline = "${deadline}"\n}\n${task("clean", "true", hook("poststop", more))}`,
  });

export default [
  {
    rule: "lifecycle/helper-holds-batch",
    that: "the allocation goes on running after the work",
    observe: whatFollows,
    bad: { job: batch("true", { group: task("log-shipper", FOREVER) }), sees: "running" },
    good: { job: batch("true", { group: task("log-shipper", FOREVER, SIDECAR) }), sees: "complete" },
  },
  {
    rule: "lifecycle/init-per-allocation",
    that: "each allocation migrates",
    observe: async (nomad, text) => {
      const job = await nomad.run(text);
      const done = await job.until(
        "the end",
        (all) => all.length === 2 && all.every(({ ClientStatus }) => ClientStatus === "complete") && all,
      );
      const listings = await Promise.all(done.map(({ ID }) => nomad.get(`client/fs/ls/${ID}?path=migrate/local`)));
      return listings.flat().length;
    },
    bad: { job: migrating("touch local/done"), sees: 2 },
    good: { job: migrating("[ $NOMAD_ALLOC_INDEX != 0 ] || touch local/done"), sees: 1 },
  },
  {
    rule: "lifecycle/never-completes",
    that: "a prestart leader takes the main task with it",
    versions: BOTH,
    observe: async (nomad, text) => {
      const { Events } = await (await nomad.run(text)).task(({ State }) => State === "dead");
      return Events.map(({ Type }) => Type).join(", ");
    },
    bad: {
      job: batch("sleep 3600", { group: task("migrate", "true", `leader = true\n${hook("prestart")}`) }),
      sees: /Leader Task Dead/,
    },
    good: { job: batch("true", { group: task("migrate", "true", hook("prestart")) }), sees: /Started, Terminated/ },
  },
  {
    rule: "lifecycle/never-completes",
    that: "a poststop sidecar keeps the allocation from being healthy",
    versions: BOTH,
    observe: health,
    bad: { job: deployed("sidecar = true", "5s"), sees: "unhealthy" },
    good: { job: deployed("", "5m"), sees: "healthy" },
  },
] satisfies Claim[];
