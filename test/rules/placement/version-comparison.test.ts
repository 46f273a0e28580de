import { testRule } from "../../support/lint.js";
import { comparing } from "../../support/placement.js";

testRule("placement/version-comparison", {
  reports: {
    "a short bound on a long version": { job: comparing("${attr.kernel.version}", ">", "5.4"), at: "operator" },
    "a version in meta": { task: comparing("${meta.app_version}", "<", "2.10.0", "affinity"), at: "operator" },
    "a CNI plugin": { job: comparing("${attr.plugins.cni.version.bridge}", ">=", "1.4.0"), at: "operator" },
    "swapped sides": { job: comparing("1.9.0", "<=", "${attr.consul.version}"), at: "operator", says: ">= 1.9.0" },
    "the version shorthand on a kernel": {
      job: 'constraint {\nattribute = attr.kernel.version\nversion = ">= 5"\n}',
      at: '">= 5"',
    },
  },
  accepts: {
    "a number": { job: comparing("${attr.cpu.numcores}", ">=", "4") },
    "a version that is a number": { job: comparing("${attr.os.version}", ">=", "22.04") },
    "version on an attribute with no suffix": { job: comparing("${attr.nomad.version}", "version", ">= 1.9") },
  },
});
