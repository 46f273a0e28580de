import { batch, type Claim } from "../harness/index.js";

const MEGABYTE = 1024 * 1024;
const WRITTEN = 5.5 * MEGABYTE;

const logging = (disk: number) =>
  batch(`yes | head -c ${WRITTEN}; yes | head -c ${WRITTEN} >&2; exec sleep 3600`, {
    group: `ephemeral_disk {\nsize = ${disk}\n}`,
    task: "logs {\nmax_files = 2\nmax_file_size = 3\n}",
  });

export default [
  {
    rule: "logs/disk-budget",
    that: "the two streams outgrow the disk, and nothing stops them",
    observe: async (nomad, text) => {
      const job = await nomad.run(text);
      await job.task(({ State }) => State === "running");
      const kept = await job.until("all the output", async ([first]) => {
        const files = await nomad.get(`client/fs/ls/${first!.ID}?path=alloc/logs`);
        const total = files.reduce((sum, { Size }) => sum + Size, 0);
        return total === 2 * WRITTEN && total;
      });
      return kept > (await nomad.get(job.path)).TaskGroups[0].EphemeralDisk.SizeMB * MEGABYTE ? "too much" : "fits";
    },
    bad: { job: logging(10), sees: "too much" },
    good: { job: logging(12), sees: "fits" },
  },
] satisfies Claim[];
