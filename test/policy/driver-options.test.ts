import { expect, it } from "vitest";
import { runPolicy } from "./policy.js";

const forbidding = (path: string) => `given: "${path}"\nthen: false`;
const forDriver = (driver: string, key: string) =>
  `given: "#tasks"\nthen: { if: { properties: { Driver: ${driver} } }, then: { properties: { Config: { required: [${key}] } } } }`;

it.each([
  [forbidding("#tasks.Config.imgae"), "No known driver has an option `imgae`. Did you mean `image`?"],
  [forbidding("#tasks[?(@.Config.privilegd)]"), "Did you mean `privileged`?"],
  ['given: "#tasks.Config"\nthen: { required: [readonly_rootffs] }', "Did you mean `readonly_rootfs`?"],
  [forbidding("#tasks[?(@.Driver == 'exec')].Config.image"), "The driver `exec` has no option `image`."],
  [forbidding("#tasks[?(@.Config.nonsense && 'docker' === @.Driver)]"), "no option `nonsense`"],
  [forbidding("$.TaskGroups[*].Tasks[?(@.Driver == 'exec' || (@.Driver == 'java'))].Config.ports"), "`exec` or `java`"],
  ["given: \"#tasks[?(@.Driver == 'docker')].Config\"\nthen: { required: [jar_path] }", "no option `jar_path`"],
  [forDriver("{ enum: [docker, podman] }", "class"), "no option `class`"],
])("refuses %s", async (policy, words) => {
  await expect(runPolicy(policy)).rejects.toThrow(words);
});

it.each([
  forbidding("#tasks.Config.host_network"),
  forbidding("#tasks.Config.images"),
  forbidding("#tasks.Env.imgae"),
  forbidding("#tasks[?(@.Driver == 'other')].Config.imgae"),
  forbidding("#tasks[?(@.Driver.startsWith('o'))].Config.imgae"),
  forbidding("#tasks[?(@.Driver == 'exec' || @.Name == 'a')].Config.image"),
  forbidding("#tasks[?(!(@.Driver == 'exec'))].Config.image"),
  forbidding("#tasks[?(@.Driver == 'exec')].Config['cap_add','privileged']"),
  forDriver("{ not: { const: exec } }", "image"),
  forDriver("{ enum: [exec, java] }", "class"),
])("loads %s, which can match", async (policy) => {
  await expect(runPolicy(policy)).resolves.toBeDefined();
});
