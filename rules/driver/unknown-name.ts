import { drivenTasks } from "../../src/analysis/driven-tasks.js";
import { closest } from "../../src/support/suggest.js";
import { defineRule, quote } from "../api.js";

const WELL_KNOWN = ["docker", "exec", "raw_exec", "java", "qemu", "podman", "exec2"];
const PLUGIN_PREFIX = "nomad-driver-";
const MOST_EDITS = 2;

function intendedDriver(name: string): string | undefined {
  if (name.startsWith(PLUGIN_PREFIX)) return WELL_KNOWN.find((driver) => name === PLUGIN_PREFIX + driver);
  // A fork of a driver tends to be named after it, as in `docker-v2` or `exec3`.
  if (WELL_KNOWN.some((driver) => name.startsWith(driver) && /^(?:[-_].{2}|\d)/.test(name.slice(driver.length))))
    return undefined;
  return closest(
    name,
    WELL_KNOWN.filter((driver) => Math.abs(driver.length - name.length) <= MOST_EDITS),
  );
}

export default defineRule({
  id: "driver/unknown-name",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A task's driver is not a misspelling of a well-known one.",
  explanation:
    "Nomad accepts any text as a driver's name. The scheduler then finds no node that has it, and reports only " +
    "`missing drivers`. Names that are not close to a well-known driver are taken for plugins; `policy/drivers` " +
    "checks against a list of your own.",
  examples: { bad: { driver: "raw-exec" }, good: { driver: "raw_exec" } },
  check({ job, report }) {
    for (const { task, driver } of drivenTasks(job)) {
      if (!driver || WELL_KNOWN.includes(driver)) continue;
      const intended = intendedDriver(driver);
      if (intended === undefined) continue;
      report(task, "Driver", {
        message: `Unless a plugin provides a driver named ${quote(driver)}, no node can run this task.`,
        help: `Did you mean \`${intended}\`?`,
      });
    }
  },
});
