import { createPrivateKey, X509Certificate } from "node:crypto";
import { BUILT_IN_RULES } from "../../../rules/index.js";
import type { ExampleParts } from "../../../src/engine/example.js";
import { batch, FOREVER, NEWEST, OLDEST, service, until, type Claim, type Nomad } from "../harness/index.js";

type Observe = NonNullable<Claim["observe"]>;

/** The rule's own examples, as jobs that run a script. */
function examples(rule: string, script: string, sees: [bad: unknown, good: unknown], kind = batch) {
  const own = BUILT_IN_RULES.find(({ id }) => id === rule)!.examples;
  const side = (example: unknown, seen: unknown) => {
    const task = (example as ExampleParts).task!.replaceAll(/template \{/g, `template {\n${QUICKLY}`);
    return { job: kind(script, { task }), sees: seen };
  };
  return { rule, bad: side(own.bad, sees[0]), good: side(own.good, sees[1]) };
}

const QUICKLY = 'splay = "0s"\nwait {\nmin = "10ms"\nmax = "20ms"\n}';
/** Prints a file as one line. */
const show = (path: string) => `echo $(cat ${path})`;
const CONF = show("local/app.conf");
const SERVICES = { consul: true, vault: true };
const PASSWORD = "pass#word";

const after =
  (
    prepare: (nomad: Nomad) => Promise<unknown>,
    see: Observe = async (nomad, job) => (await nomad.run(job)).outcome(),
  ): Observe =>
  async (nomad, job) => {
    await prepare(nomad);
    return see(nomad, job);
  };

async function variables(nomad: Nomad) {
  for (const path of ["", "/web", "/database"])
    await nomad.putVariable(`nomad/jobs/shop${path}`, { mode: "fast", password: PASSWORD });
}

/** Registers one instance of the Nomad service "stock", or moves it. */
async function stock(nomad: Nomad, address = "10.0.0.1") {
  const group = `service {\nname = "stock"\nprovider = "nomad"\naddress = "${address}"\n}`;
  await nomad.put("jobs", { Job: { ...(await nomad.parse(service(FOREVER, { group }))), ID: "stock", Name: "stock" } });
  await until("the service", async () => (await nomad.get("service/stock")).some(({ Address }) => Address === address));
}

const mounts = new WeakMap<object, Promise<void>>();

/** Mounts the engines that the examples read, once for each Vault. */
function secrets({ agent: { vault } }: Nomad) {
  const mount = async () => {
    await vault!.put("sys/mounts/kv", { type: "kv", options: { version: "2" } });
    await until("the engine", () =>
      vault!.put("kv/data/shop", { data: { password: PASSWORD } }).catch(() => undefined),
    );
    await vault!.put("sys/mounts/pki", { type: "pki" });
    await vault!.put("pki/root/generate/internal", { common_name: "example.com", key_type: "ec", ttl: "24h" });
    await vault!.put("pki/roles/shop", { allow_any_name: true, key_type: "ec", ttl: "1h" });
  };
  if (!mounts.has(vault!)) mounts.set(vault!, mount());
  return mounts.get(vault!)!;
}

/** What the task prints, or else the first word that the client gives of being stuck. */
const startOrWait: Observe = async (nomad, text) => {
  const job = await nomad.run(text);
  const event = await job.event(/^(?:Terminated|Template: Missing|Killing: Template failed)/);
  return event.startsWith("Terminated") ? job.output() : event;
};

/** Runs the job, changes its data, and tells whether the task restarts before a later change is on disk. */
const restartsOn =
  (change: (nomad: Nomad, round: number) => Promise<unknown>, file: string, mark: (round: number) => RegExp): Observe =>
  async (nomad, text) => {
    await change(nomad, 1);
    const job = await nomad.run(text);
    await job.output();
    for (const round of [2, 3]) {
      // `timestamp` counts seconds.
      const second = Math.floor(Date.now() / 1000);
      await until("the next second", () => Date.now() / 1000 >= second + 1);
      await change(nomad, round);
      await job.file(file, mark(round));
    }
    const { Restarts, Events } = await job.task(({ State }) => State === "running");
    return Restarts > 0 || Events.some(({ Type }) => Type === "Restart Signaled") ? "restarted" : "left running";
  };

const UP = `echo up; ${FOREVER}`;
const recolour = (nomad: Nomad, round: number) => nomad.putVariable("nomad/jobs", { colour: `c${round}` });
const colour = (destination: string, more: string) =>
  `template {\ndestination = "${destination}"\n${QUICKLY}\n${more}\ndata = "COLOUR={{ with nomadVar \\"nomad/jobs\\" }}{{ .colour }}{{ end }}"\n}`;
const watchingColour = (script: string, { task }: ExampleParts = {}) =>
  service(script, { task: `${task}\n${colour("local/colour", 'change_mode = "noop"')}` });
const reporting = (mode: string) =>
  service("while :; do echo $COLOUR $(cat local/env); sleep 0.2; done", {
    task: colour("local/env", `env = true\nchange_mode = "${mode}"`),
  });
const one = (data: string, script = CONF) =>
  batch(script, { task: `template {\ndestination = "local/app.conf"\ndata = ${JSON.stringify(data)}\n}` });

export default [
  {
    ...examples("template/syntax", CONF, [/Template failed.*function "default" not defined/, "level = info"]),
    that: "a function that does not exist fails the task",
    versions: [OLDEST, NEWEST],
  },
  {
    ...examples("template/execution", CONF, [/Template failed.*can't evaluate field Addres/, "backend 10.0.0.1:0"]),
    that: "a field that does not exist fails the task",
    observe: after(stock),
  },
  {
    rule: "template/execution",
    that: "the run before anything is fetched fails the task, though the service is up",
    observe: after(stock),
    bad: { job: one('{{ (index (nomadService "stock") 0).Address }}'), sees: /Template failed.*out of range/ },
    good: { job: one('{{ with nomadService "stock" }}{{ (index . 0).Address }}{{ end }}'), sees: "10.0.0.1" },
  },
  {
    ...examples("template/query", `${CONF} up`, [/Template failed.*invalid format/, "up"]),
    that: "a space in a filter fails the task",
    agent: SERVICES,
  },
  {
    ...examples("template/denied-function", CONF, [/Template failed.*function is disabled/, "level = info"]),
    that: "a default client fails the task",
  },
  {
    ...examples("template/printed-value", CONF, [/= map\[mode:fast /, /= \{"mode":"fast",/]),
    that: "the file holds Go's notation",
    observe: after(variables),
  },
  {
    ...examples("template/output-format", show("local/app.json"), [
      '{"backends": [ "10.0.0.1:0", ]}',
      '{"backends": [ "10.0.0.1:0" ]}',
    ]),
    that: "a comma follows the last item",
    observe: after(stock),
  },
  {
    ...examples("template/unstable-output", UP, ["restarted", "left running"], watchingColour),
    that: "a change that only another template reads restarts the task",
    observe: restartsOn(recolour, "app/local/colour", (round) => new RegExp(`c${round}`)),
  },
  {
    ...examples("template/batch-restart", UP, ["restarted", "left running"]),
    that: "a service that moves restarts the batch task",
    observe: restartsOn(
      (nomad, round) => stock(nomad, `10.0.0.${round}`),
      "app/local/app.conf",
      (round) => new RegExp(`0\\.${round}:`),
    ),
  },
  {
    rule: "template/env-never-reloaded",
    that: "the file changes, and the task keeps its environment",
    observe: async (nomad, text) => {
      await recolour(nomad, 1);
      const job = await nomad.run(text);
      await job.output();
      await recolour(nomad, 2);
      return (await job.output(text.includes("noop") ? /COLOUR=c2\n/ : /c2 COLOUR=c2\n/)).split("\n").at(-1);
    },
    bad: { job: reporting("noop"), sees: "c1 COLOUR=c2" },
    good: { job: reporting("restart"), sees: "c2 COLOUR=c2" },
  },
  {
    ...examples("template/env-format", "echo $LOG_LEVEL", [/Template failed to read environment variables/, "info"]),
    that: "a dash in a name fails the task",
    versions: [OLDEST, NEWEST],
  },
  {
    ...examples("template/env-unquoted", "echo $DB_PASSWORD", ["pass", PASSWORD]),
    that: "a password is cut at its `#`",
    observe: after(variables),
  },
  {
    ...examples("template/unexpanded-variable", "echo $CACHE_DIR", ["${NOMAD_ALLOC_DIR}/cache", /^\/.*alloc\/cache$/]),
    that: "the reference reaches the task as text",
  },
  {
    rule: "template/unexpanded-variable",
    that: "the task waits for a key with a `$` in it",
    agent: SERVICES,
    observe: after((nomad) => nomad.agent.consul!.put("kv/shop/a/limit", "20"), startOrWait),
    bad: { job: one('{{ $dc := "a" }}{{ key "shop/$dc/limit" }}'), sees: /Missing: kv.block\(shop\/\$dc\/limit\)/ },
    good: { job: one('{{ $dc := "a" }}{{ key (printf "shop/%s/limit" $dc) }}'), sees: "20" },
  },
  {
    ...examples("variables/item-not-string", CONF, [
      /Template failed.*expected string; got dependency.NomadVarItem/,
      "mode = FAST",
    ]),
    that: "a function refuses the item",
    observe: after(variables),
    versions: [OLDEST, NEWEST],
  },
  {
    ...examples("variables/invalid-path", show("secrets/app.conf"), [
      /Missing: nomad.var.block/,
      `password = ${PASSWORD}`,
    ]),
    that: "the variable cannot be made, and the task waits for it",
    observe: after(async (nomad) => {
      await variables(nomad);
      await nomad.putVariable("nomad/jobs/shop.example.com", { password: PASSWORD }).catch(() => undefined);
    }, startOrWait),
  },
  {
    ...examples("variables/outside-job-scope", show("secrets/app.conf"), [
      /Missing: nomad.var.block/,
      `password = ${PASSWORD}`,
    ]),
    that: "the task waits for a variable that exists",
    agent: { acl: true },
    observe: after(variables, startOrWait),
  },
  {
    ...examples("vault/kv2-data", show("secrets/app.conf"), ["password = <no value>", `password = ${PASSWORD}`]),
    that: "the task starts with `<no value>`",
    agent: SERVICES,
    observe: after(secrets),
  },
  {
    ...examples("vault/missing-block", show("secrets/app.conf"), [
      /Missing: vault.read|Template failed/,
      `password = ${PASSWORD}`,
    ]),
    that: "the task does not start",
    agent: SERVICES,
    observe: after(secrets, startOrWait),
  },
  {
    ...examples("vault/split-certificate", "cat secrets/*.pem; echo end", [false, true]),
    that: "the key does not fit the certificate",
    agent: SERVICES,
    observe: after(secrets, async (nomad, text) => {
      const pems = await (await nomad.run(text)).output(/end\n$/);
      return new X509Certificate(pems).checkPrivateKey(createPrivateKey(pems));
    }),
  },
] satisfies Claim[];
