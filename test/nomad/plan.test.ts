// What `plan` says of an edit, beside what a server's own plan says of it while the job runs.
import { readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, it } from "vitest";
import { emptyConfig } from "../../src/config/load.js";
import type { JobDocument } from "../../src/jobspec/document.js";
import { JOB, MULTIREGION } from "../../src/jobspec/fields/job.js";
import { NUMA } from "../../src/jobspec/fields/resources.js";
import type { BlockSchema } from "../../src/jobspec/fields/schema.js";
import { TASK_SCHEDULE } from "../../src/jobspec/fields/task.js";
import { NomadVersion } from "../../src/jobspec/version.js";
import { compareJobs, type Outcome } from "../../src/plan/compare.js";
import { Side } from "../../src/run/plan/side.js";
import { inputOf } from "../../src/sources/input.js";
import { DISK } from "../../src/support/files.js";
import { groupBy } from "../../src/support/lists.js";
import { BOTH, HttpError, useAgents, type Nomad } from "./harness/index.js";
import { standInConsul } from "./plan/consul.js";
import { editsOf, type Edit } from "./plan/edits.js";
import { standInNode } from "./plan/node.js";

const JOBS = "test/nomad/plan/jobs";
/** Only the Enterprise edition takes these. */
const ENTERPRISE = [MULTIREGION, NUMA, TASK_SCHEDULE];

const DISK_VOLUME = {
  ID: "disk",
  Name: "disk",
  PluginID: "store",
  RequestedCapabilities: [{ AccessMode: "multi-node-multi-writer", AttachmentMode: "file-system" }],
};

const agent = useAgents();
let consul: Awaited<ReturnType<typeof standInConsul>>;
beforeAll(async () => void (consul = await standInConsul()));
afterAll(() => consul.close());

/** Each type of block with settings that a version has, under the first of its names. */
function blocksOf(schema: BlockSchema, version: NomadVersion, found = new Map<BlockSchema, string>()) {
  for (const [name, field] of schema.fields) {
    if (!("schema" in field) || found.has(field.schema) || ENTERPRISE.includes(field.schema)) continue;
    if (field.schema.fields.size > 0 && version.atLeast(field.since ?? "0.0.0"))
      blocksOf(field.schema, version, found.set(field.schema, name));
  }
  return found;
}

async function ours({ before, after }: Edit, version: string) {
  const { linter } = new Side({ cwd: "/", nomadVersion: version }, emptyConfig("/"), DISK, undefined, () => undefined);
  const read = async (text: string) =>
    (await linter.read(inputOf(Buffer.from(text), "a.nomad", undefined)))[0] as JobDocument;
  return compareJobs(await read(before), await read(after), linter.deployments.version) ?? { groups: [], warnings: [] };
}

const diffOf = ({ Diff }, group: string) => Diff.TaskGroups?.find(({ Name }) => Name === group);
const editsIn = (diff) =>
  JSON.stringify(diff, (key, value) => (key === "Updates" || value?.Type === "None" ? undefined : value));

/** The effect on each group that has one. `idle` is the server's plan of the running job itself, which may show a change. */
function theirs(plan, idle, isLaunched: boolean, { groups, warnings }: Outcome) {
  return Object.entries<Record<string, number>>(plan.Annotations?.DesiredTGUpdates ?? {}).flatMap(([name, counts]) => {
    const mayMove = warnings.some(({ kind, group }) => kind === "placement" && group === name);
    // Only the server knows that the node no longer qualifies.
    if (counts["DestructiveUpdate"]) return `${name}: ${mayMove && plan.FailedTGAllocs ? "in-place" : "replace"}`;
    if (counts["Canary"]) return `${name}: replace`;
    // The server also counts it where it only writes the new version's number on an allocation.
    const isEdited = editsIn(diffOf(plan, name)) !== editsIn(diffOf(idle, name));
    const isSpared = !isEdited && !groups.some((each) => each.name === name && each.effect !== "none");
    if (counts["InPlaceUpdate"]) return isSpared ? [] : `${name}: in-place`;
    // For a periodic or parameterized job, it plans a launch.
    if (counts["Place"]) return isLaunched ? [] : `${name}: create`;
    return counts["Stop"] ? `${name}: stop` : [];
  });
}

const unlessRefused = (error: unknown) => {
  if (!(error instanceof HttpError)) throw error;
  return undefined;
};

/** What each of us says of an edit. Undefined if the edited job is not valid. */
async function verdicts(nomad: Nomad, edit: Edit, idle: object) {
  const outcome = await ours(edit, nomad.agent.version);
  const plan = await nomad.plan(edit.after).catch(unlessRefused);
  if (!plan) return undefined;
  // The server's plan does not show such a refusal.
  if (outcome.warnings.some(({ kind }) => kind === "refused"))
    return ["refused", (await nomad.run(edit.after).catch(unlessRefused)) ? "accepted" : "refused"];
  const said = outcome.groups.flatMap(({ name, effect }) => (effect === "none" ? [] : `${name}: ${effect}`));
  const isLaunched = /^(?:periodic|parameterized) \{/m.test(edit.after);
  return [said, theirs(plan, idle, isLaunched, outcome)].map((each) => each.sort().join(", "));
}

describe.concurrent.each(BOTH)("on Nomad %s", (name) => {
  it("the effect of each edit is the one that the server plans", async ({ expect, annotate }) => {
    const version = NomadVersion.parse(name);
    const server = await agent({ version: name, vault: true, config: `consul { address = "${consul.address}" }` });
    await server.put("node/pool/spare", { Name: "spare" });
    const node = await standInNode(server);
    const edits = readdirSync(JOBS).flatMap((file) => editsOf(readFileSync(`${JOBS}/${file}`, "utf8"), version));
    const compared: Edit[] = [];
    const disagreements: string[] = [];
    for (const [before, own] of groupBy(edits, (each) => each.before)) {
      await server.inNamespace(async (nomad) => {
        if (before.includes('"csi"'))
          await nomad.put("volume/csi/disk", { Volumes: [{ ...DISK_VOLUME, Namespace: nomad.namespace }] });
        const registered = await nomad
          .parse(before)
          .then((Job) => nomad.put("jobs", { Job }))
          .catch(unlessRefused);
        if (!registered) return;
        if (registered.EvalID) await node.start(nomad, registered.EvalID);
        const idle = await nomad.plan(before);
        for (const edit of own) {
          const [said, planned] = (await verdicts(nomad, edit, idle)) ?? [];
          if (planned !== undefined) compared.push(edit);
          if (said !== planned) disagreements.push(`${edit.what}: we say [${said}], the server [${planned}]`);
        }
        await node.stop(nomad);
      });
    }
    await annotate(`The server took ${compared.length} of ${edits.length} edits.`);
    const touched = new Set(compared.flatMap(({ blocks }) => blocks));
    const untouched = [...blocksOf(JOB, version)].flatMap(([schema, type]) => (touched.has(schema) ? [] : type));
    expect({ disagreements, untouched }).toEqual({ disagreements: [], untouched: [] });
    expect(compared.length).toBeGreaterThan(700);
  });
});
