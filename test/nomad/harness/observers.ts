// Ways to observe a job that several tables of claims need.
import { HttpError } from "./http.js";
import type { Nomad } from "./nomad.js";
import { until } from "./wait.js";

/** `placed`, or the scheduler's reasons for what it could not place. */
export async function placement(nomad: Nomad, job: string) {
  const { FailedTGAllocs: failed } = await nomad.plan(job);
  if (!failed) return "placed";
  const reasons = Object.values<Record<string, object>>(failed).flatMap((group) =>
    Object.keys({ ...group["ConstraintFiltered"], ...group["DimensionExhausted"] }),
  );
  return `unplaced: ${reasons.join(", ")}`;
}

/** The same for an update of the job, once its first version runs. */
export async function placementOfUpdate(nomad: Nomad, job: string) {
  await (await nomad.run(job)).task(({ State }) => State === "running");
  return placement(nomad, job.replace('task "app" {', 'task "app" {\nmeta { version = "2" }'));
}

/** `accepted`, with any warnings, or the server's refusal. */
export async function verdict(nomad: Nomad, job: string) {
  try {
    return `accepted ${(await nomad.plan(job)).Warnings}`.trim();
  } catch (error) {
    if (error instanceof HttpError) return `refused: ${error.body}`;
    throw error;
  }
}

/** Stops the job once it runs, and returns what the client says as it kills the task. */
export async function killEvent(nomad: Nomad, text: string) {
  const job = await nomad.run(text);
  await job.task(({ State }) => State === "running");
  await nomad.delete(job.path);
  return job.event(/^Killing/);
}

/** The first registration of a service whose provider is Nomad. */
export function registration(nomad: Nomad, name = "shop") {
  return until(`the service ${name}`, async () => (await nomad.get(`service/${name}`))[0]);
}

/** Whether the first allocation of a deployment is judged healthy. */
export async function health(nomad: Nomad, text: string) {
  const job = await nomad.run(text);
  const { Healthy } = await job.until("a verdict on its health", ([first]) =>
    typeof first?.DeploymentStatus?.Healthy === "boolean" ? first.DeploymentStatus : undefined,
  );
  return Healthy ? "healthy" : "unhealthy";
}
