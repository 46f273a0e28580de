import { imageOf } from "../../src/analysis/images.js";
import { commandText } from "../../src/analysis/lifecycle.js";
import { defineRule, known, type Group, type Task } from "../api.js";

/** Matched against the end of a task's name, or of its image's. */
const HELPER =
  /(?:^|[-_./])(?:sidecar|(?:log-?)?(?:shipper|forwarder)|(?:cloudsql|ha|sql)?proxy|envoy|tunnel|pgbouncer|(?:file|metric)beat|fluentd|fluent-?bit|promtail|vector|alloy|logstash|telegraf|statsd|(?:otel|opentelemetry|log)-collector(?:-contrib)?|(?:node|statsd|metrics)[-_]exporter|(?:datadog|vault|grafana|log)[-_/]agent)$/;
/** These images serve for ever, unless they are given another command. */
const SERVER_IMAGE = /^library\/(?:redis|memcached|postgres|mysql|mariadb|mongo|nginx|rabbitmq)$/;

const withShipper = (lifecycle: string): string => `
  task "log-shipper" {
    driver = "docker"
${lifecycle}
    config {
      image = "fluent/fluent-bit:3.2"
    }
  }`;

export default defineRule({
  id: "lifecycle/helper-holds-batch",
  category: "suspicious",
  level: "note",
  summary: "A helper in a batch group stops when the work is done.",
  explanation:
    "A batch allocation ends only when all of its main tasks have. A proxy, log shipper or database beside the work " +
    "holds it open, and with `prohibit_overlap` blocks every later run. The rule goes by the names of tasks and images.",
  examples: {
    bad: { job: 'type = "batch"', group: withShipper("") },
    good: {
      job: 'type = "batch"',
      group: withShipper('\n    lifecycle {\n      hook    = "prestart"\n      sidecar = true\n    }\n'),
    },
  },
  check({ job, source, report }) {
    if (job.Type !== "batch" && job.Type !== "sysbatch") return;
    for (const group of job.TaskGroups) {
      if (group.Tasks.length < 2 || group.Tasks.some(({ Leader }) => Leader)) continue;
      const main = group.Tasks.filter((task) => !task.Lifecycle && !source.uncertainty(task));
      if (main.length < 2) continue;
      const helpers = main.filter((task) => looksEndless(task, group));
      for (const helper of helpers.length < main.length ? helpers : []) {
        report(helper, {
          message:
            "This task looks like a helper that never exits, which would keep the allocation open after the work is done.",
          help: "Make it a sidecar with a `lifecycle` block, or set `leader = true` on the task that does the work.",
        });
      }
    }
  },
});

function looksEndless(task: Task, group: Group): boolean {
  const repository = imageOf(task)?.repository;
  const image = repository?.state === "known" ? repository.value : "";
  return (
    HELPER.test(known(task.Name)?.toLowerCase() ?? "") ||
    HELPER.test(image) ||
    (SERVER_IMAGE.test(image) && commandText(task, group) === "")
  );
}
