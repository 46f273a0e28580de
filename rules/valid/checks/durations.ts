import type { Nanoseconds } from "../../api.js";

/** The product as Nomad has it. Past 64 bits it wraps around, which lets some very large numbers of attempts pass. */
export function timesDuration(count: number, duration: Nanoseconds): Nanoseconds {
  const product = count * duration;
  return Number.isSafeInteger(product) ? product : Number(BigInt.asIntN(64, BigInt(count) * BigInt(duration)));
}
