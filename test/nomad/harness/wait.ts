import { setTimeout as pause } from "node:timers/promises";

/** Far more than any condition needs, so that a busy machine only slows a test. */
const PATIENCE = 120_000;

/** Asks until the answer is neither false nor missing, and returns it. `what` words the failure, and is called only then. */
export async function until<T>(
  what: string | (() => string | Promise<string>),
  ask: () => T | Promise<T>,
): Promise<Exclude<NonNullable<T>, false>> {
  const deadline = Date.now() + PATIENCE;
  for (let delay = 50; Date.now() < deadline; delay = Math.min(delay * 1.5, 400)) {
    const answer = await ask();
    if (answer !== undefined && answer !== null && answer !== false) return answer as Exclude<NonNullable<T>, false>;
    await pause(delay);
  }
  throw new Error(`Timed out waiting for ${typeof what === "string" ? what : await what()}`);
}
