import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "vitest";
import { nomadLint } from "../support/cli.js";
import { NEWEST, OLDEST, textOf, useAgents, type Nomad } from "./harness/index.js";
import { JOB_FILE } from "./harness/lint.js";
import { COMPARED, SAFE_FIXES } from "./safe-fixes.js";

const agent = useAgents();

async function fixed(nomad: Nomad, rule: string, job: string) {
  const cwd = nomad.folder({ [JOB_FILE]: job });
  await nomadLint(cwd, ["--fix", "--only", rule, "--nomad-version", nomad.agent.version, JOB_FILE]);
  return readFileSync(join(cwd, JOB_FILE), "utf8");
}

/** What deploying `after` would do while `before` runs: the allocations that it starts or ends, and the next launch. */
function effectOf(shared: Nomad, before: string, after: string) {
  return shared.inNamespace(async (nomad) => {
    const job = await nomad.run(before);
    if (!(await nomad.get(job.path)).Periodic) await job.task(({ State }) => State === "running");
    const [unchanged, plan] = [await nomad.plan(before), await nomad.plan(after)];
    const { DestructiveUpdate = 0, Canary = 0, Stop = 0, Place = 0 } = plan.Annotations.DesiredTGUpdates.web;
    return {
      replaces: DestructiveUpdate + Canary + Stop + Place - unchanged.Annotations.DesiredTGUpdates.web.Place,
      movesLaunch: plan.NextPeriodicLaunch !== unchanged.NextPeriodicLaunch,
    };
  });
}

describe.concurrent.for([OLDEST, NEWEST])("on Nomad %s", (version) => {
  for (const [rule, jobs] of Object.entries(SAFE_FIXES)) {
    it.for(Object.keys(jobs))(`the safe fix of ${rule} for %s replaces nothing`, async (name, { expect, skip }) => {
      const nomad = await agent({ version, client: true });
      const before = textOf(jobs[name]!);
      const after = await fixed(nomad, rule, before);
      if (version === OLDEST && after === before) skip("this version has no such fix");
      expect(after).not.toBe(before);
      expect(await effectOf(nomad, before, after)).toEqual({ replaces: 0, movesLaunch: false });
    });
  }

  it.for(Object.keys(COMPARED))(
    "removing `%s` would replace the allocation, so `--fix` leaves it",
    async (line, { expect }) => {
      const nomad = await agent({ version, client: true });
      const job = textOf(COMPARED[line]!);
      expect(await effectOf(nomad, job, job.replace(line, ""))).toMatchObject({ replaces: 1 });
      expect(await fixed(nomad, "deprecated/*", job)).toBe(job);
    },
  );
});
