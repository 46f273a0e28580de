import { batch, BOTH, FOREVER, service, type Claim, type Nomad } from "../harness/index.js";
import { verdict } from "../harness/observers.js";

async function storedDisconnect(nomad: Nomad, text: string) {
  const job = await nomad.run(text);
  const [{ Disconnect, MaxClientDisconnect }] = (await nomad.get(job.path)).TaskGroups;
  return { warnings: job.warnings, lostAfter: Disconnect?.LostAfter ?? MaxClientDisconnect ?? 0 };
}

const periodic = (schedule: string) => batch("true", { job: `periodic {\n${schedule}\n}` });

export default [
  {
    rule: "deprecated/ignored",
    that: "max_client_disconnect is dropped without a warning",
    observe: storedDisconnect,
    bad: { job: service(FOREVER, { group: 'max_client_disconnect = "1s"' }), sees: { warnings: "", lostAfter: 0 } },
    good: {
      job: service(FOREVER, { group: 'disconnect {\nlost_after = "1s"\n}' }),
      sees: { warnings: "", lostAfter: 1e9 },
    },
  },
  {
    rule: "deprecated/ignored",
    that: "logs are collected in spite of `enabled = false`",
    versions: BOTH,
    observe: async (nomad, text) => {
      const job = await nomad.run(text);
      const [allocation] = await job.until("the end", (all) => all[0]?.ClientStatus === "complete" && all);
      const files = await nomad.get(`client/fs/ls/${allocation!.ID}?path=alloc/logs`);
      return files.some(({ Name }) => Name === "app.stdout.0");
    },
    bad: { job: batch("echo a", { task: "logs {\nenabled = false\n}" }), sees: true },
    good: { job: batch("echo a", { task: "logs {\ndisabled = true\n}" }), sees: false },
  },
  {
    rule: "deprecated/setting",
    that: "the server calls `cron` deprecated",
    observe: verdict,
    bad: { job: periodic('cron = "@daily"'), sees: /cron is deprecated/ },
    good: { job: periodic('crons = ["@daily"]'), sees: "accepted" },
  },
  {
    rule: "deprecated/setting",
    that: "the server calls `mbits` deprecated",
    versions: BOTH,
    observe: verdict,
    bad: { job: batch("true", { group: "network {\nmbits = 10\n}" }), sees: /mbits has been deprecated/ },
    good: { job: batch("true", { group: "network {}" }), sees: "accepted" },
  },
] satisfies Claim[];
