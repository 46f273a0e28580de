import { defineRule, isUnknown, known, quote, type Group, type RuleContext, type Secret, type Task } from "../api.js";
import { nameOf, required, uniqueNames } from "./checks/index.js";

export default defineRule({
  id: "valid/secret",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Each secret has a valid name of its own, a path, and settings that suit its provider.",
  explanation:
    "The `nomad` and `vault` providers take `config`; plugins take `env`. A task also gets the job's secrets, and " +
    "its group's if it has none. Nomad refuses a task with secrets of its own in a group that has some.",
  examples: {
    bad: { task: 'secret "db-login" {\n  provider = "nomad"\n  path     = "nomad/jobs/shop"\n}' },
    good: { task: 'secret "db_login" {\n  provider = "nomad"\n  path     = "nomad/jobs/shop"\n}' },
  },
  needs: "secret",
  check(context) {
    for (const { task, group } of context.tasks) {
      if (!task.Secrets) continue;
      const secrets = [...new Set(task.Secrets)];
      for (const secret of secrets) checkSecret(context, secret, task);
      uniqueNames(context, secrets);
      if (secrets.length < task.Secrets.length) reportDoubled(context, secrets[0] as Secret, group);
    }
  },
});

function checkSecret(context: RuleContext, secret: Secret, task: Task): void {
  const { source, document, report } = context;
  const { Name: name, Provider: provider } = secret;
  if (!isUnknown(name) && !/^\w{1,128}$/.test(name)) {
    report(secret, "Name", { message: "A secret's name must be 1 to 128 letters, digits or `_`." });
  }
  required(context, secret, "Path");
  if (
    !required(context, secret, "Provider", 'Use "nomad", "vault" or the name of a plugin.') ||
    typeof provider !== "string"
  )
    return;
  if (provider === "vault" && !task.Vault && !source.uncertainty(task) && !document.source.isOpen(task)) {
    report(secret, "Provider", {
      message: "A task that gets this secret has no `vault` block, and so no token to read it with.",
      help: "Add `vault {}` to the task, its group or the job.",
    });
  }
  const [refused, accepted] =
    provider === "nomad" || provider === "vault" ? (["Env", "config"] as const) : (["Config", "env"] as const);
  if (Object.keys(known(secret[refused]) ?? {}).length > 0) {
    report(secret, refused, {
      message: `The provider ${quote(provider)} takes no ${nameOf(context, secret, refused)} block.`,
      help: `Its settings go in \`${accepted}\`.`,
    });
  }
}

/** Where Nomad's parser means to add the group's secrets to a task's, it adds the task's own a second time. */
function reportDoubled({ source, document, report }: RuleContext, secret: Secret, group: Group): void {
  const shared = document.source.originOf(group).extras?.secret as Secret[];
  if (shared.every((each) => source.uncertainty(each))) return;
  report(secret, {
    message:
      "When a group has secrets too, Nomad counts each of a task's own secrets twice and refuses them as duplicates.",
    help: "Move the group's `secret` blocks to its tasks or to the job.",
  });
}
