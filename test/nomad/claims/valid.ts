import { BOTH, FOREVER, service, type Claim } from "../harness/index.js";
import { verdict } from "../harness/observers.js";

const identity = (more: string) => service(FOREVER, { task: `identity {\nname = "api"\naud = ["api"]\n${more}\n}` });

// What the server refuses is in examples.test.ts.
export default [
  {
    rule: "valid/warning",
    that: "the server warns of max_parallel",
    versions: BOTH,
    observe: verdict,
    bad: { sees: /max parallel count is greater/ },
    good: { sees: "accepted" },
  },
  {
    rule: "valid/warning",
    that: "the server warns of an identity that never expires",
    observe: verdict,
    bad: { job: identity(""), sees: /without an expiration/ },
    good: { job: identity('ttl = "1h"'), sees: "accepted" },
  },
] satisfies Claim[];
