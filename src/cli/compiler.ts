import type * as V8 from "node:v8";
import { lazyModule } from "../support/lazy.js";

const v8 = lazyModule<typeof V8>("node:v8");

const FEWEST_FILES = 50;
const MANY_FILES = 2000;

const ANY_LONG_RUN = [
  // A job that outlives one collection would make V8 put all later syntax trees among its long-lived objects.
  "--no-allocation-site-pretenuring",
  // Optimising HashiCorp's parser for a few syntax errors takes more of the processor than linting hundreds of jobs.
  "--wasm-tiering-budget=100000000",
];

/** For a few hundred files, the optimiser would compile code that the run is nearly done with. This makes it wait. */
const OPTIMISE_LATE = ["--interrupt-budget=600000"];

/** A long run spreads its time over hundreds of small functions, so it pays to optimise them all, soon and cheaply. */
const OPTIMISE_EARLY = [
  "--interrupt-budget=5000",
  "--max-inlined-bytecode-size=30",
  "--no-turbo-inline-array-builtins",
  "--no-turbo-loop-peeling",
  "--no-turbo-loop-rotation",
];

/** Fits V8 to the run's size. Flags differ between releases, so only Node 20's, which was measured, gets any. */
export function tuneCompilerFor(files: number): void {
  if (files < FEWEST_FILES || !process.versions.v8.startsWith("11.")) return;
  v8().setFlagsFromString(ANY_LONG_RUN.concat(files > MANY_FILES ? OPTIMISE_EARLY : OPTIMISE_LATE).join(" "));
}
