import { batch, FOREVER, NEWEST, OLDEST, service, task, type Claim, type Nomad } from "../harness/index.js";

const versions = [OLDEST, NEWEST];
const NETWORK = 'network {\nport "http" {}\n}';
const registering = (mode: string) =>
  `service {\nname = "shop"\nport = "http"\nprovider = "nomad"\naddress_mode = "${mode}"\n}`;

/** "registered", or the event that says why the service is not. */
async function registration(nomad: Nomad, text: string) {
  const job = await nomad.run(text);
  return job.until("the service", async ([first]) => {
    const events = first?.TaskStates?.["app"]?.Events ?? [];
    const failure = events.find(({ DisplayMessage }) => DisplayMessage.includes("address_mode"));
    return failure?.DisplayMessage ?? ((await nomad.get("service/shop")).length > 0 && "registered");
  });
}

// Nothing listens on these ports; only the scheduler counts them.
const reserving = (port: number) => `network {\nport "metrics" {\nstatic = ${port}\n}\n}`;
const twoGroups = (one: number, other: number) =>
  service(FOREVER, {
    job: `type = "system"\ngroup "logs" {\n${reserving(one)}\n${task("logs", FOREVER)}\n}`,
    group: reserving(other),
  });

export default [
  {
    rule: "network/hostname",
    that: "the allocation fails on the host's network",
    versions,
    observe: async (nomad, text) => {
      const job = await nomad.run(text);
      const { ID } = await job.until("the end", (all) =>
        all.find(({ ClientStatus }) => /failed|complete/.test(ClientStatus)),
      );
      return (await nomad.get(`allocation/${ID}`)).ClientDescription;
    },
    bad: { job: batch("true", { group: 'network {\nhostname = "shop"\n}' }), sees: /hostname cannot be set/ },
    good: { job: batch("true", { group: "network {}" }), sees: /completed/ },
  },
  {
    rule: "service/address-mode",
    that: "a group on the host's network has no address",
    versions,
    observe: registration,
    bad: { job: service(FOREVER, { group: `${NETWORK}\n${registering("alloc")}` }), sees: /no allocation network/ },
    good: { job: service(FOREVER, { group: `${NETWORK}\n${registering("host")}` }), sees: "registered" },
  },
  {
    rule: "service/address-mode",
    that: "a process has no address",
    observe: registration,
    bad: { job: service(FOREVER, { group: NETWORK, task: registering("driver") }), sees: /no driver network/ },
    good: { job: service(FOREVER, { group: NETWORK, task: registering("host") }), sees: "registered" },
  },
  {
    rule: "network/static-port-overlap",
    that: "only one of two system groups is placed",
    // Newer clients also offer `::1`, and so have each port twice.
    versions: [OLDEST],
    observe: async (nomad, text) => {
      const job = await nomad.run(text);
      await job.unplaced();
      return (await job.allocations()).length;
    },
    bad: { job: twoGroups(19110, 19110), sees: 1 },
    good: { job: twoGroups(19111, 19112), sees: 2 },
  },
] satisfies Claim[];
