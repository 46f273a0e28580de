import { testRule } from "../../support/lint.js";
import { UNDECIDED, UNSET } from "./parts.js";

const options = {
  maxPriority: 50,
  byNamespace: { "prod-eu": { maxPriority: 90 }, "prod-*": { maxPriority: 70 }, dev: { maxPriority: 20 } },
};
const job = (namespace: string, priority: number) => ({
  options,
  top: UNSET,
  job: `namespace = "${namespace}"\npriority = ${priority}`,
});

testRule("policy/resources", {
  reports: {
    "the general cap in another namespace": { ...job("qa", 60), at: "priority", says: "cap of 50" },
    "a pattern's cap": { ...job("prod-us", 80), at: "priority", says: "cap of 70" },
    "the namespace that the pipeline gives": { options, namespace: "dev", at: "job", says: "cap of 20" },
    "what every namespace forbids, though the namespace is unknown": { ...job("${var.x}", 95), at: "priority" },
    "an unknown namespace that matters as unverified": {
      unverified: true,
      ...job("${var.x}", 40),
      at: "namespace",
      says: UNDECIDED,
    },
    "a start that leaves two cases open as unverified": {
      unverified: true,
      ...job("prod-${var.x}", 80),
      at: "namespace",
      says: UNDECIDED,
    },
  },
  accepts: {
    "an exact name over a later pattern": job("prod-eu", 80),
    "what every namespace allows": job("${var.x}", 10),
    "a start that decides": job("prod-${var.x}", 70),
  },
});
