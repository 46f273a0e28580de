import { expect, it } from "vitest";
import { CASES, DATA, FAILS, jobWith, rendered } from "../template/cases.js";
import {
  FOREVER,
  Job as RunningJob,
  NEWEST,
  OLDEST,
  service,
  until,
  useAgents,
  type Allocation,
  type Nomad,
} from "./harness/index.js";

const agent = useAgents();

/** Templates that we render share a task. One that we fail has its own, since it takes the task with it. */
const PER_TASK = 25;

/** Here we follow the newer Go and TOML library, whatever the version. docs/templates.md says so. */
const NEWER_THAN_OLDEST = ["{{ range 3 }}", '{{ toJSON "\\b', "{{ sprig_list 1 2 | toTOML"];

async function store(nomad: Nomad) {
  const { consul, vault } = nomad.agent;
  for (const [path, items] of Object.entries(DATA.variables)) await nomad.putVariable(path, items);
  for (const [path, value] of Object.entries(DATA.keys)) await consul!.put(`kv/${path}`, value);
  for (const [path, secret] of Object.entries(DATA.secrets)) await vault!.put(path, secret);
  for (const { id, node, address, port, tags, meta, status = "passing" } of DATA.services.db) {
    await consul!.put("catalog/register", {
      Node: node,
      Address: "127.0.0.1",
      Service: { ID: id, Service: "db", Address: address, Port: port, Tags: tags, Meta: meta },
      Check: { CheckID: id, Name: id, ServiceID: id, Status: status },
    });
  }
  const { address, port, tags } = DATA.services.stock[0]!;
  const group = `network {\nport "http" { static = ${port} }\n}
    service {\nname = "stock"\nprovider = "nomad"\nport = "http"\naddress = "${address}"\ntags = ${JSON.stringify(tags)}\n}`;
  await nomad.put("jobs", { Job: { ...(await nomad.parse(service(FOREVER, { group }))), ID: "stock", Name: "stock" } });
  await until("the service", async () => (await nomad.get("service/stock")).length > 0);
}

/** Runs each list in a task, and gives what the client wrote. A task that fails is run again, one template at a time. */
async function observe(nomad: Nomad, groups: string[][], results = new Map<string, string>()) {
  // A second run needs an ID of its own. Templates see the name, which stays.
  const Job = { ...(await nomad.parse(jobWith(groups))), ID: `run-${results.size}` };
  const { EvalID } = await nomad.put("jobs", { Job });
  // Together the tasks can take minutes on a busy machine, so each wait is only for one more of them.
  const job = new RunningJob(nomad, Job.ID, EvalID);
  let all: Allocation[] = [];
  while (all.length < groups.length) {
    const before = all.length;
    all = await job.until("another task to end", (allocations) => {
      const ended = allocations.filter(({ TaskStates }) => TaskStates?.["app"]?.State === "dead");
      return ended.length > before && ended;
    });
  }
  const again: string[][] = [];
  for (const { ID, TaskGroup, TaskStates } of all) {
    const templates = groups[Number(TaskGroup.slice(1))]!;
    const { Failed, Events } = TaskStates!["app"]!;
    const story = Events.map(({ DisplayMessage }) => DisplayMessage).join("\n");
    expect(story).toMatch(Failed ? /Template failed/ : /Exit Code: 0/);
    if (Failed && templates.length > 1) again.push(...templates.map((each) => [each]));
    else
      for (const [index, each] of templates.entries())
        results.set(each, Failed ? FAILS : await nomad.send("GET", `client/fs/cat/${ID}?path=app/local/${index}`));
  }
  return again.length === 0 ? results : observe(nomad, again, results);
}

it.concurrent.for([NEWEST, OLDEST])(
  `renders ${CASES.length} templates as a client of Nomad %s does`,
  { timeout: 900_000 },
  async (version, { expect }) => {
    const nomad = await agent({ version, client: true, consul: true, vault: true });
    await store(nomad);
    const ours = await rendered(CASES, version);
    const sound = CASES.filter((_, index) => ours[index] !== FAILS);
    const shared = Array.from({ length: Math.ceil(sound.length / PER_TASK) }, (_, index) =>
      sound.slice(index * PER_TASK, (index + 1) * PER_TASK),
    );
    const real = await observe(nomad, [
      ...shared,
      ...CASES.filter((each) => !sound.includes(each)).map((each) => [each]),
    ]);
    const results = CASES.map((template, index) => ({ template, ours: ours[index], real: real.get(template) }));
    const known =
      version === OLDEST
        ? results.filter(({ template }) => NEWER_THAN_OLDEST.some((start) => template.startsWith(start)))
        : [];
    expect(results.filter((each) => each.ours !== each.real)).toEqual(known);
  },
);
