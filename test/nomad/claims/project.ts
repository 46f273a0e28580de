import { batch, BOTH, FOREVER, service, textOf, until, type Claim, type Nomad } from "../harness/index.js";
import { placement } from "../harness/observers.js";

const other = (id: string, group: string) => textOf(service(FOREVER, { group })).replace('"shop"', `"${id}"`);

/** Runs another job first, and waits until it has a task running. */
const beside =
  (text: string, observe: (nomad: Nomad, job: string) => Promise<unknown>) => async (nomad: Nomad, job: string) => {
    await (await nomad.run(text)).event(/Started/);
    return observe(nomad, job);
  };

const pinned = (port: number) =>
  `constraint {\nattribute = "\${node.unique.name}"\nvalue = "test"\n}\nnetwork {\nport "http" {\nstatic = ${port}\nhost_network = "ipv4"\n}\n}`;

const ORDERS = other("orders", 'service {\nname = "orders"\nprovider = "nomad"\n}');
const lookUp = (name: string) =>
  batch("cat local/found", {
    task: `template {\ndestination = "local/found"\ndata = "found{{ range nomadService \\"${name}\\" }} {{ .Name }}{{ end }}\\n"\n}`,
  });

export default [
  {
    rule: "network/port-conflict",
    that: "the second job is not placed",
    versions: BOTH,
    files: { "edge.nomad.hcl": other("edge", pinned(18021)) },
    // Both sides share the node, so the good one's neighbour has a port of its own.
    observe: (nomad, job) =>
      beside(other("edge", pinned(job.includes("18021") ? 18021 : 18023)), placement)(nomad, job),
    bad: { job: service(FOREVER, { group: pinned(18021) }), sees: /unplaced: .*port collision/ },
    good: { job: service(FOREVER, { group: pinned(18022) }), sees: "placed" },
  },
  {
    rule: "service/misspelt-name",
    that: "the template prints nothing, and the task starts",
    files: { "orders.nomad.hcl": ORDERS },
    observe: beside(ORDERS, async (nomad, job) => {
      await until("the service is registered", async () => (await nomad.get("service/orders")).length > 0);
      return (await nomad.run(job)).outcome();
    }),
    bad: { job: lookUp("ordres"), sees: "found" },
    good: { job: lookUp("orders"), sees: "found orders" },
  },
] satisfies Claim[];
