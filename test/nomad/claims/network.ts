import { batch, BOTH, FOREVER, service, type Claim } from "../harness/index.js";
import { placement, placementOfUpdate, registration } from "../harness/observers.js";

const advertising = (port: string, label: string) =>
  `network {\nport "http" {\n${port}\n}\n}\nservice {\nname = "shop"\nprovider = "nomad"\nport = "${label}"\n}`;

/** No task listens on the port. Each job has its own number, since all share a node. */
const pinned = (port: number, more: string) =>
  service(FOREVER, {
    group: `constraint {\nattribute = "\${node.unique.name}"\nvalue = "test"\n}\nnetwork {\nport "http" {\nstatic = ${port}\nhost_network = "ipv4"\n}\n}\n${more}`,
  });

export default [
  {
    rule: "network/second-block",
    that: "its ports are not assigned",
    versions: BOTH,
    bad: {
      job: batch("echo port $NOMAD_PORT_b", { group: 'network {\nport "a" {}\n}\nnetwork {\nport "b" {}\n}' }),
      sees: "port",
    },
    good: {
      job: batch("echo port $NOMAD_PORT_b", { group: 'network {\nport "a" {}\nport "b" {}\n}' }),
      sees: /^port \d+$/,
    },
  },
  {
    rule: "network/static-port-overlap",
    that: "a second copy is not placed",
    versions: BOTH,
    observe: placement,
    bad: { job: pinned(18001, "count = 2"), sees: /unplaced: .*port collision/ },
    good: { job: pinned(18002, "count = 1"), sees: "placed" },
  },
  {
    rule: "network/static-port-overlap",
    that: "a canary is not placed",
    observe: placementOfUpdate,
    bad: { job: pinned(18003, "update {\ncanary = 1\n}"), sees: /unplaced: .*port collision/ },
    good: { job: pinned(18004, ""), sees: "placed" },
  },
  {
    rule: "network/undefined-port",
    that: "the allocation fails when its service is registered",
    versions: BOTH,
    bad: { job: batch("echo ran", { group: advertising("", "web") }), sees: /invalid port "web"/ },
    good: { job: batch("echo ran", { group: advertising("", "http") }), sees: "ran" },
  },
  {
    rule: "network/unreachable-port",
    that: "the task is told another port than its service advertises",
    versions: BOTH,
    observe: async (nomad, text) => {
      const told = await (await nomad.run(text)).output();
      return Number(told) === (await registration(nomad)).Port ? "same port" : `told ${told}`;
    },
    bad: {
      job: service(`echo $NOMAD_PORT_http; ${FOREVER}`, { group: advertising("to = 8080", "http") }),
      sees: "told 8080",
    },
    good: { job: service(`echo $NOMAD_PORT_http; ${FOREVER}`, { group: advertising("", "http") }), sees: "same port" },
  },
] satisfies Claim[];
