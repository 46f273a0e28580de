import { FOREVER, service, type Claim } from "../harness/index.js";

// No node has the driver, and without a deployment the group can be scaled at once.
const scaled = (count: string) =>
  service(FOREVER, {
    driver: "none",
    group: `${count}\nupdate {\nmax_parallel = 0\n}\nscaling {\nmin = 1\nmax = 9\n}`,
  });

export default [
  {
    rule: "scaling/count-overrides",
    that: "a run undoes scaling: to `count`, or without one to `min`",
    observe: async (nomad, text) => {
      const { path } = await nomad.run(text);
      await nomad.put(`${path}/scale`, { Count: 5, Target: { Group: "web" } });
      await nomad.run(text);
      return (await nomad.get(path)).TaskGroups[0].Count;
    },
    bad: { job: scaled("count = 2"), sees: 2 },
    good: { job: scaled(""), sees: 1 },
  },
] satisfies Claim[];
