import { batch, BOTH, FOREVER, OLDEST, service, until, type Claim, type Nomad } from "../harness/index.js";
import { health, registration } from "../harness/observers.js";

const PORT = 'network {\nport "http" {}\n}';
const shop = (more = "", provider = "nomad") =>
  `service {\nname = "shop"\nprovider = "${provider}"\nport = "http"\n${more}\n}`;
const check = (more: string) => `check {\ninterval = "1s"\ntimeout = "1s"\n${more}\n}`;

const DELAY = 'shutdown_delay = "1h"';

/** Stops the job, and says whether the task outlives its registration. */
async function draining(nomad: Nomad, text: string) {
  const job = await nomad.run(text);
  await job.task(({ State }) => State === "running");
  await registration(nomad);
  await nomad.delete(job.path);
  await until("the service to go", async () => (await nomad.get("service/shop")).length === 0);
  const { State } = await job.task(
    ({ State: state, Events }) => state === "dead" || /shutdown delay/.test(Events.at(-1)!.Type),
  );
  return State === "dead" ? "killed" : "draining";
}

const deployed = (more: string, deadline: string) =>
  service(FOREVER, {
    group: `${PORT}\n${shop(more)}\nupdate {\nmin_healthy_time = "1ms"\nhealthy_deadline = "${deadline}"\n}`,
  });

const tagged = (name: string) => service(FOREVER, { group: `${PORT}\n${shop(`tags = ["\${${name}}"]`)}` });
const probed = (mode: string) =>
  batch("echo ran", { group: `${PORT}\n${shop(check(`type = "tcp"\naddress_mode = "${mode}"`), "consul")}` });

export default [
  {
    rule: "service/check-address-mode",
    that: "the allocation fails",
    agent: { consul: true },
    versions: [OLDEST],
    bad: { job: probed("driver"), sees: /no driver network/ },
    good: { job: probed("host"), sees: "ran" },
  },
  {
    rule: "service/health-check",
    that: "a task that listens on nothing counts as healthy",
    observe: health,
    bad: { job: deployed("", "5m"), sees: "healthy" },
    good: { job: deployed(check('type = "http"\npath = "/"'), "5s"), sees: "unhealthy" },
  },
  {
    rule: "service/shorthand-outside-name",
    that: "a tag keeps the text",
    versions: BOTH,
    observe: async (nomad, job) => nomad.run(job).then(async () => (await registration(nomad)).Tags),
    bad: { job: tagged("JOB"), sees: ["${JOB}"] },
    good: { job: tagged("NOMAD_JOB_NAME"), sees: ["shop"] },
  },
  {
    rule: "service/shutdown-delay",
    that: "a task is killed as its service goes",
    observe: draining,
    bad: { job: service(FOREVER, { group: PORT, task: shop() }), sees: "killed" },
    good: { job: service(FOREVER, { group: PORT, task: `${DELAY}\n${shop()}` }), sees: "draining" },
  },
  {
    rule: "service/shutdown-delay",
    that: "a task's delay also serves the services of its group",
    observe: draining,
    bad: { job: service(FOREVER, { group: `${PORT}\n${shop()}` }), sees: "killed" },
    good: { job: service(FOREVER, { group: `${PORT}\n${shop()}`, task: DELAY }), sees: "draining" },
  },
] satisfies Claim[];
