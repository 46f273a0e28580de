import { describe, expect, it } from "vitest";
import { auditCluster } from "../../src/run/audit.js";
import { loadSetup } from "../../src/run/setup.js";
import { folderWith } from "../support/cli.js";
import type { Fault } from "../support/nomad-server.js";
import { connect } from "./client/connect.js";
import { storedJob } from "./stored-jobs.js";

async function auditJobs(count: number, faults: Fault[] = []) {
  const jobs = Array.from({ length: count }, (_, index) => storedJob({ job: { ID: `job-${100 + index}` } }));
  const { client } = await connect({ jobs, faults }, {}, { retries: 0 });
  const progress: string[] = [];
  const report = await auditCluster(await loadSetup({ cwd: folderWith() }), client, {
    namespace: "default",
    prefix: undefined,
    tell: () => undefined,
    onProgress: (done, total) => progress.push(`${done} of ${total}`),
  });
  return { ...report, progress, linted: report.files.filter(({ status }) => status === "linted").length };
}

describe("a long audit", () => {
  it("counts every job, read or not", async () => {
    const { progress } = await auditJobs(3, [{ path: "/v1/job/job-101", status: 403 }]);
    expect(progress).toEqual(["1 of 3", "2 of 3", "3 of 3"]);
  });

  it("gives up on a cluster that stops answering, and keeps what it has", async () => {
    const { linted, progress, failures } = await auditJobs(90, [{ path: /job-1(?!0[01])/, connection: "reset" }]);
    expect(linted).toBe(2);
    expect(failures).toContain(`The cluster stopped answering, with ${90 - progress.length} jobs still to read.`);
  });

  it("goes on past any number of jobs that are forbidden", async () => {
    expect((await auditJobs(40, [{ path: /job-1[0-2]/, status: 403 }])).linted).toBe(10);
  });
});
