import { FOREVER, service, until, type Claim } from "../harness/index.js";

const deployed = (more: string) =>
  service(FOREVER, {
    group: `restart {\nattempts = 0\n}\nupdate {\nmin_healthy_time = "1ms"\nprogress_deadline = "0s"\n${more}\n}`,
  });

export default [
  {
    rule: "update/auto-revert",
    that: "the broken version stays",
    observe: async (nomad, text) => {
      const { path } = await nomad.run(text);
      await until("a stable version", async () => (await nomad.get(path)).Stable);
      await nomad.run(text.replace("/bin/sh", "/bin/absent"));
      await until("a failed deployment", async () =>
        (await nomad.get(`${path}/deployments`)).some(({ Status }) => Status === "failed"),
      );
      return (await nomad.get(path)).TaskGroups[0].Tasks[0].Config.command;
    },
    bad: { job: deployed(""), sees: "/bin/absent" },
    good: { job: deployed("auto_revert = true"), sees: "/bin/sh" },
  },
] satisfies Claim[];
