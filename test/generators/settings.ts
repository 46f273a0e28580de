/** For `fc.assert`: quick and repeatable by default; FUZZ_RUNS and FUZZ_SEED make a longer or a different run. */
export const FUZZ = {
  numRuns: Number(process.env["FUZZ_RUNS"] ?? 200),
  seed: Number(process.env["FUZZ_SEED"] ?? 4646),
};
