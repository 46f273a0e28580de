import { existsSync, readdirSync, readFileSync } from "node:fs";
import { it } from "vitest";
import { batch, NEWEST, Nomad, OLDEST, service, useAgents } from "./harness/index.js";
import { installed } from "./harness/programs.js";

const agent = useAgents();

function isRunning(id: string) {
  return readdirSync("/proc").includes(id) && !/^State:\s+Z/m.test(readFileSync(`/proc/${id}/status`, "utf8"));
}

it("says how to get a program that is missing", ({ expect }) => {
  expect(() => installed({ name: "nomad", version: "0.0.0" })).toThrow("npm run test:nomad:install");
});

it.concurrent.for([OLDEST, NEWEST])(
  "joins Nomad %s to Consul and Vault, with ACLs and TLS",
  async (version, { expect }) => {
    const nomad = await agent({ version, client: true, acl: true, tls: true, consul: true, vault: true });
    await nomad.agent.consul!.put("kv/shop", "one");
    await nomad.agent.vault!.put("secret/data/shop", { data: { word: "two" } });
    await nomad.putVariable("nomad/jobs/shop", { word: "three" });
    const job = await nomad.run(
      batch("cat local/words", {
        task: `
        vault {
          ${version === OLDEST ? 'policies = ["app"]' : ""}
        }
        template {
          destination = "local/words"
          data        = <<-EOT
            {{ key "shop" }} {{ (secret "secret/data/shop").Data.data.word }} {{ with nomadVar "nomad/jobs/shop" }}{{ .word }}{{ end }}
          EOT
        }`,
      }),
    );
    expect(await job.outcome()).toBe("one two three");
    expect((await nomad.command(["job", "status"])).stdout).toContain("shop");
    await expect(new Nomad(nomad.agent, { ...nomad.env, NOMAD_TOKEN: "" }).get("jobs")).rejects.toThrow("403");
    await expect(new Nomad(nomad.agent, { ...nomad.env, NOMAD_CLIENT_CERT: "" }).get("jobs")).rejects.toThrow(/./);
  },
);

it.concurrent("leaves no process and no file behind", async ({ expect }) => {
  const nomad = await agent({ client: true });
  const job = await nomad.run(service("setsid sleep 3600 & echo $PPID $$ $!; wait"));
  const ids = (await job.output()).split(" ");
  expect(ids.filter(isRunning)).toHaveLength(3);
  await nomad.agent.sandbox.remove();
  await expect.poll(() => ids.filter(isRunning), { timeout: 60_000 }).toEqual([]);
  expect(existsSync(nomad.agent.sandbox.folder)).toBe(false);
});
