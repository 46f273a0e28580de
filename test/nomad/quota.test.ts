import { it } from "vitest";
import { NEWEST, task, useAgents } from "./harness/index.js";
import { findingsOf } from "./harness/lint.js";
import { placement } from "./harness/observers.js";

const agent = useAgents();

const PHASES = [
  "",
  ...["prestart", "poststart", "poststop"].flatMap((hook) =>
    [false, true].map((sidecar) => `lifecycle {\nhook = "${hook}"\nsidecar = ${sidecar}\n}`),
  ),
];

it("policy/quota adds up two tasks exactly where the scheduler does", async ({ expect }) => {
  const nomad = await agent({ client: true, version: NEWEST });
  const [{ ID }] = await nomad.get("nodes");
  const capacity = (await nomad.get(`node/${ID}`)).NodeResources.Memory.MemoryMB;
  const large = `resources {\ncpu = 20\nmemory = ${Math.round(capacity * 0.6)}\n}`;
  for (const [index, first] of PHASES.entries()) {
    for (const second of PHASES.slice(index)) {
      const tasks = [
        task("main", "true", "resources {\ncpu = 20\nmemory = 10\n}"),
        task("a", "true", `${first}\n${large}`),
        task("b", "true", `${second}\n${large}`),
      ];
      const job = `job "shop" {\ngroup "web" {\n${tasks.join("\n")}\n}\n}`;
      const findings = await findingsOf(nomad, "policy/quota", job, { options: { maxMemoryMB: capacity } });
      expect([first, second, findings.length === 0]).toEqual([
        first,
        second,
        (await placement(nomad, job)) === "placed",
      ]);
    }
  }
});
