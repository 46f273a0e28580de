import { testRule } from "../../support/lint.js";

const scaled = (settings: string) => ({ group: `count = 2\nscaling {\n${settings}\n}` });

testRule("scaling/count-overrides", {
  reports: { "a count that is also the minimum": { ...scaled("max = 5"), at: "count" } },
  accepts: { "a fixed size": scaled("min = 2\nmax = 2"), "a policy that is off": scaled("max = 5\nenabled = false") },
});
