// Templates, one on each line of the files in `cases`, and the data that they see. `test/nomad/templates.test.ts` compares
// what we render with a real client, and `render.test.ts` keeps the results for machines that have none.
import { readdirSync, readFileSync } from "node:fs";
import { renderTemplate, type RenderData } from "../../src/analysis/templates/render.js";
import { NomadVersion } from "../../src/jobspec/version.js";
import { read } from "../support/lint.js";

const FOLDER = "test/template/cases";

export const CASES = readdirSync(FOLDER).flatMap((name) =>
  readFileSync(`${FOLDER}/${name}`, "utf8").trimEnd().split("\n"),
);

export const FAILS = "(fails)";

export const DATA = {
  variables: { "shop/db": { user: "shop", password: 'p"a#s\\s <é>', port: "5432" }, "shop/cache": { size: "10" } },
  services: {
    stock: [{ address: "10.0.0.9", port: 7001, tags: ["v1", "http"], datacenter: "dc1" }],
    db: [
      { id: "db-b", node: "n1", address: "10.0.0.2", port: 5433, tags: ["sql", "replica"], meta: { zone: "b.1" } },
      {
        id: "db-a",
        node: "n1",
        address: "10.0.0.1",
        port: 5432,
        tags: ["sql", "primary"],
        meta: { zone: "a", rank: "7" },
      },
      { id: "db-c", node: "n2", address: "10.0.0.3", port: 5434, status: "critical" },
    ],
  },
  keys: {
    "shop/limit": "20",
    "shop/empty": "",
    "shop/list": "a,b",
    "shop/json": '{"a": {"b": 1}}',
    "shop/flags/new": "true",
    "shop/flags/deep/er": "x y",
  },
  secrets: {
    "secret/data/shop": { data: { password: "s3c'ret&", "api-key": "k", port: 5432 } },
    "secret/data/team/a": { data: { a: "b" } },
  },
} satisfies RenderData;

/** Our data has one table of services, where a cluster has Nomad's and Consul's. */
const dataFor = (template: string): RenderData => ({
  ...DATA,
  services: template.includes("nomadService") ? { stock: DATA.services.stock, absent: [] } : { db: DATA.services.db },
});

const literal = (text: string) => JSON.stringify(text).replace(/([$%])\{/g, "$1$1{");

/** A batch job with a group for each list of templates. */
export function jobWith(groups: string[][]) {
  const block = (data: string, index: number) =>
    `template {\ndestination = "local/${index}"\nchange_mode = "noop"\ndata = ${literal(data)}\n}`;
  const group = (templates: string[], index: number) => `
    group "g${index}" {
      restart { attempts = 0 }
      reschedule { attempts = 0 }
      task "app" {
        driver = "raw_exec"
        config { command = "/bin/true" }
        logs { disabled = true }
        meta { tier = "task" }
        env {
          LEVEL = "info"
          EMPTY = ""
          WHERE = "\${NOMAD_TASK_NAME}/\${NOMAD_META_tier}/$\${nope}"
        }
        ${templates.some((each) => each.includes("secret")) ? 'vault { policies = ["app"] }' : ""}
        ${templates.map(block).join("\n")}
      }
    }`;
  return `job "shop" {\ntype = "batch"\ndatacenters = ["dc1"]\nmeta = { team-name = "web", tier = "job" }\n${groups.map(group).join("\n")}\n}`;
}

/** What we render for each template. */
export async function rendered(templates: string[], nomadVersion: string) {
  const { job } = await read(jobWith([templates]));
  const [group] = job!.TaskGroups;
  const [task] = group!.Tasks;
  const version = NomadVersion.parse(nomadVersion);
  return task!.Templates!.map((template, index) => {
    const { pieces, failure } = renderTemplate(
      template,
      { job: job!, group: group!, task: task! },
      { data: dataFor(templates[index]!), version },
    )!;
    return failure ? FAILS : pieces.map(({ text }) => text).join("");
  });
}
