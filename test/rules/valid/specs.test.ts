import { describe, expect, it } from "vitest";
import { lint, testRule } from "../../support/lint.js";

const CAPABILITY = 'capability {\n  access_mode = "single-node-writer"\n  attachment_mode = "file-system"\n}';
const file = (source: string, filename = "spec.hcl") => ({ source, filename });
const csi = (rest: string) => file(`type = "csi"\nid = "data"\nplugin_id = "ebs"\n${rest}`);
const host = (rest: string) => file(`type = "host"\nname = "data"\nplugin_id = "mkdir"\n${rest}`);
const json = (value: object, filename = "spec.json") => file(JSON.stringify(value, undefined, 2), filename);
const jsonVolume = (access_mode: string) =>
  json({ type: "csi", id: "data", plugin_id: "ebs", capability: [{ access_mode, attachment_mode: "file-system" }] });

testRule("valid/volume-spec", {
  reports: {
    "modes outside a capability": { ...csi('access_mode = "single-node-writer"'), at: "access_mode", says: "Move" },
    "a missing type": { ...file(`id = "data"\nplugin_id = "ebs"\n${CAPABILITY}`), at: "id", says: "needs `type`" },
    "a missing ID": { ...file(`type = "csi"\nplugin_id = "ebs"\n${CAPABILITY}`), at: "type", says: "needs `id`" },
    "a slip in a capability, once": {
      ...csi(CAPABILITY.replace("access_mode", "acess_mode")),
      at: "acess",
      says: "Did you mean",
    },
    "a host mode for CSI": { ...csi(CAPABILITY.replace("-writer", "-multi-writer")), at: "multi-writer" },
    "a list of capabilities": {
      ...csi('capability = [{ access_mode = "x" }]'),
      at: "capability",
      says: "must be a block",
    },
    "a size with no such unit": { ...csi(`capacity_min = "10 gigs"\n${CAPABILITY}`), at: "gigs" },
    "a maximum below the minimum": {
      ...csi(`capacity_min = "1GiB"\ncapacity_max = "1GB"\n${CAPABILITY}`),
      at: "capacity_max",
    },
    "a snapshot and a clone": { ...csi(`snapshot_id = "a"\nclone_id = "b"\n${CAPABILITY}`), at: "clone_id" },
    "one flag in place of a list": {
      ...csi(`${CAPABILITY}\nmount_options {\nmount_flags = "ro"\n}`),
      at: "mount_flags",
    },
    "a wrong mode in JSON": { ...jsonVolume("rw"), at: '"rw"' },
    "a host volume's own ID": { ...host('id = "data"'), at: "id", says: "UUID" },
    "a host volume with only a minimum": { ...host('capacity_min = "1G"'), at: "capacity_min" },
    "a host volume before 1.10": { ...host(""), nomadVersion: "1.9", at: "type", says: "1.10.0" },
    "distinct hosts": { ...host("constraint {\ndistinct_hosts = true\n}"), at: "distinct_hosts" },
    "a bad constraint": { ...host('constraint {\nattribute = "${attr.os.name}"\nregexp = "("\n}'), at: "regexp" },
  },
  accepts: {
    "HCL1's own syntax": csi(
      `Name = 7, "capacity_min" = 1024\nparameters = { "a/b" = true c.d = 0x10 }\nparameters { e = "\${f("g")}" }\n${CAPABILITY}`,
    ),
    "a topology": csi(`${CAPABILITY}\ntopology_request { required { topology { segments { rack = "1" } } } }`),
    "placeholders of a script": csi(`capacity_min = "__SIZE__"\ncapacity_max = "\${SIZE}"\n${CAPABILITY}`),
    JSON: jsonVolume("single-node-writer"),
    "a host volume with a constraint": host('constraint {\nattribute = "${attr.kernel.name}"\nvalue = "linux"\n}'),
  },
});

const namespace = (rest: string) => file(`${rest}\ncapabilities {\n  enabled_task_drivers = ["docker"]\n}`);

testRule("valid/namespace-spec", {
  reports: {
    "no name": { ...namespace('description = "x"'), at: "description", says: "needs `name`" },
    "a long description": {
      ...namespace(`name = "a"\ndescription = "${"é".repeat(129)}"`),
      at: "description",
      says: "258 bytes",
    },
    "both lists": { ...namespace('name = "a"\nvault {\nallowed = ["a"]\ndenied = ["b"]\n}'), at: "denied" },
    "a name in API JSON": { ...json({ Name: "a b", Capabilities: { EnabledTaskDrivers: ["exec"] } }), at: "Name" },
    "a type in API JSON": { ...json({ Name: "a", Capabilities: { EnabledTaskDrivers: "exec" } }), at: "Enabled" },
  },
  accepts: {
    "numbers as text": namespace("name = 2024\nmeta { tier = 1 }"),
    "HCL's names in JSON": json({ name: "a", meta: { tier: 1 }, capabilities: { enabled_task_drivers: ["exec"] } }),
  },
});

testRule("valid/node-pool-spec", {
  reports: {
    "a built-in pool": { ...file('node_pool "default" {}'), at: "default", says: "built in" },
    "an unknown attribute": { ...file('node_pool "a" {\ndescripton = "x"\n}'), at: "descripton" },
    "a second pool": { ...file('node_pool "a" {}\nnode_pool "b" {}'), at: '"b"' },
    "a function": { ...file('node_pool "a" {\ndescription = upper("x")\n}'), at: "upper" },
    "a field that is too new": {
      ...file('node_pool "a" {\nnode_identity_ttl = "1h"\n}'),
      nomadVersion: "1.10",
      at: "ttl",
    },
    "a duration in days in JSON": { ...json({ Name: "a", NodeIdentityTTL: "1d" }), at: "1d" },
    JSON: { ...json({ Name: "a.b", SchedulerConfiguration: {} }), at: "Name" },
  },
  accepts: {
    "a duration as text in JSON": json({ Name: "a", NodeIdentityTTL: "24h" }),
    "nanoseconds in JSON": json({ Name: "a", NodeIdentityTTL: 5e9 }),
    "every field": file('node_pool "gpu_1" {\nnode_identity_ttl = "24h"\nmeta {\na = 1 + 1\n}\n}'),
  },
});

testRule("valid/variable-spec", {
  reports: {
    "a dot in the path": { ...file('path = "a.b"\nitems { a = 1 }'), at: "path" },
    "no items": { ...file('path = "a"\nitems {}'), at: "items" },
    "too much": { ...file(`path = "a"\nitems {\na = "${"x".repeat(65536)}"\n}`), at: "items" },
    "a number in JSON": { ...json({ Path: "a", Items: { a: 1 } }), at: "***" },
  },
  accepts: {
    "no path": file("items { a = 1 }", "a.nv.hcl"),
    "a job as an item": file(
      'path = "nomad/job-templates/a"\nitems {\ntemplate = <<EOT\njob "a" { x = "${y:-z}" }\nEOT\n}',
    ),
  },
});

describe("secrets", () => {
  it.each([
    ['path = "a.b" items { k = "walrus" }', "a.hcl"],
    ['path = "a"\nitems {\n  k = ["walrus"]\n}', "a.hcl"],
    ['path = "a"\nitems {\n  k = walrus\n}', "a.hcl"],
    ['path = "a"\nitems {\n  k = "walrus\n}', "a.hcl"],
    ['path = "a"\nk = "walrus"\nitems { a = 1 }', "a.hcl"],
    ['{"Path": "a.b", "Items": {"k": "walrus"}}', "a.json"],
    ['{"Path": "a", "Items": {"k": "walrus",}}', "a.json"],
    ['{"type": "csi", "plugin_id": "a", "secrets": {"k": "walrus"}}', "a.json"],
  ])("stay out of the findings for %s", async (text, filename) => {
    const findings = await lint(text, { filename });
    expect(findings).not.toEqual([]);
    expect(JSON.stringify(findings)).not.toContain("walrus");
  });
});
