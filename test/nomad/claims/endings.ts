import { batch, FOREVER, service, task, type Claim } from "../harness/index.js";

const SIDECAR = 'lifecycle {\nhook = "prestart"\nsidecar = true\n}';
const CHECKED = `service {
name = "init"
port = "http"
provider = "nomad"
check {
type = "tcp"
interval = "1s"
timeout = "1s"
}
}`;
const deploying = (healthCheck: string, deadline: string) =>
  service(FOREVER, {
    group: `network {\nport "http" {}\n}
update {\nhealth_check = "${healthCheck}"\nmin_healthy_time = "1s"\nhealthy_deadline = "${deadline}"\n}
${task("init", "true", `lifecycle {\nhook = "prestart"\n}\n${CHECKED}`)}`,
  });

export default [
  {
    rule: "lifecycle/service-exits",
    that: "a command that succeeds is restarted",
    observe: async (nomad, text) => {
      const { State } = await (await nomad.run(text)).task((state) => state.Restarts > 0 || state.State === "dead");
      return State === "dead" ? "done" : "restarted";
    },
    bad: { job: service("echo done"), sees: "restarted" },
    good: { job: batch("echo done"), sees: "done" },
  },
  {
    rule: "lifecycle/never-completes",
    that: "a sidecar with no main task is stopped",
    observe: async (nomad, text) => (await nomad.run(text)).event(/Main Tasks Dead|Started/),
    bad: { job: service(FOREVER, { task: SIDECAR }), sees: /Main Tasks Dead/ },
    good: { job: service(FOREVER, { task: SIDECAR, group: task("main", FOREVER) }), sees: /Started/ },
  },
  {
    rule: "lifecycle/never-completes",
    that: "the check of a task that has finished fails the deployment",
    observe: async (nomad, text) => {
      const job = await nomad.run(text);
      const status = await job.until("a verdict", async ([first]) => {
        const found = first && (await nomad.get(`allocation/${first.ID}`)).DeploymentStatus;
        return typeof found?.Healthy === "boolean" && found;
      });
      return status.Healthy;
    },
    bad: { job: deploying("checks", "6s"), sees: false },
    good: { job: deploying("task_states", "5m"), sees: true },
  },
] satisfies Claim[];
