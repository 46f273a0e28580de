import { type Nanoseconds } from "../../api.js";
import { timesDuration } from "../checks/index.js";

export interface Backoff {
  readonly attempts: number;
  readonly delay: Nanoseconds;
  readonly maxDelay: Nanoseconds;
}

/** From here on Nomad's doubled delay has overflowed to nothing, so further attempts always fit. */
const MOST_DOUBLINGS = 63;

/** The shortest `interval` that Nomad accepts. It is not the sum of the delays: Nomad only estimates that. */
export function shortestInterval(delayFunction: string, backoff: Backoff): Nanoseconds {
  if (delayFunction === "constant") return timesDuration(backoff.attempts, backoff.delay);
  // An exponential estimate has to lie below the interval; the others may equal it.
  return delayFunction === "exponential" ? exponentialEstimate(backoff) + 1 : fibonacciEstimate(backoff);
}

function exponentialEstimate({ attempts, delay, maxDelay }: Backoff): Nanoseconds {
  let longest = 0;
  for (let attempt = 0, estimate = 0; attempt < Math.min(attempts, MOST_DOUBLINGS); attempt++) {
    const doubled = timesDuration(2 ** attempt, delay);
    estimate = doubled > maxDelay ? estimate + maxDelay : doubled;
    longest = Math.max(longest, estimate);
  }
  return longest;
}

function fibonacciEstimate({ attempts, delay, maxDelay }: Backoff): Nanoseconds {
  let [previous, current] = [delay, delay];
  for (let attempt = 2; attempt < attempts; attempt++) {
    [previous, current] = [current, previous + current];
    if (current > maxDelay) return timesDuration(attempts - attempt, maxDelay);
  }
  return current;
}
