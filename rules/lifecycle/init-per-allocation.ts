import { imageOf } from "../../src/analysis/images.js";
import { commandText, isOneShot } from "../../src/analysis/lifecycle.js";
import { defineRule, isUnknown, known, textWithGaps, type Task } from "../api.js";

const MIGRATION =
  /(?:^|[^a-z])(?:migrat(?:e|ions?|or)|flyway|liquibase|alembic|db[-_: ](?:upgrade|seed|setup|prepare))(?![a-z])/;
const WAITS = /^(?:a?wait|check)/i;
const INDEX = "NOMAD_ALLOC_INDEX";

const migrating = (command: string): string => `
  count = 3

  task "migrate" {
    driver = "docker"

    lifecycle {
      hook = "prestart"
    }

    config {
      image   = "acme/app:1.4.2"
      command = "sh"
      args    = ["-c", "${command}"]
    }
  }`;

export default defineRule({
  id: "lifecycle/init-per-allocation",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "A migration does not run once for each copy of a group.",
  explanation:
    "A prestart task runs in every allocation, often at the same time. That is safe only if the migration tool takes " +
    `a lock. The rule goes by the task's name, image and command, and is silent if the task uses \`${INDEX}\`.`,
  examples: {
    bad: { group: migrating("app migrate") },
    good: { group: migrating(`[ $${INDEX} != 0 ] || app migrate`) },
  },
  needs: "lifecycle",
  check({ tasks, report }) {
    for (const { task, group } of tasks) {
      const count = known(group.Count) ?? 0;
      if (count < 2 || !isOneShot(task, "prestart")) continue;
      const [name, command] = [textWithGaps(task.Name), commandText(task, group)];
      const image = textWithGaps(imageOf(task)?.reference ?? "");
      if (WAITS.test(name) || !MIGRATION.test(`${name} ${image} ${command}`.toLowerCase())) continue;
      if (command.includes(INDEX) || mayReadIndex(task)) continue;
      report(task, {
        message: `This task looks like a migration, and it runs in each of the group's ${count} allocations, possibly at once.`,
        help: `Unless it takes a lock, run it only where \`${INDEX}\` is 0, or as a batch job of its own.`,
      });
    }
  },
});

function mayReadIndex({ Env: env = {}, Templates: templates = [] }: Task): boolean {
  return (
    isUnknown(env) ||
    Object.values(env).some((value) => textWithGaps(value).includes(INDEX)) ||
    templates.some(({ EmbeddedTmpl: text = "" }) => isUnknown(text) || text.includes(INDEX))
  );
}
