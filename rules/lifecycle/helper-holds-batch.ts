import { imageOf } from "../../src/analysis/images.js";
import { commandText, waitsForEver } from "../../src/analysis/lifecycle.js";
import { defineRule, known, type Group, type Task } from "../api.js";

/** These end the name of a helper, but at its start they may only say what the work is about. */
const HELPER_ROLE =
  /(?:^|[-_./])(?:sidecar|(?:log-?)?(?:shipper|forwarder)|(?:sql)?proxy|tunnel|vector|alloy|(?:otel|opentelemetry|log|metrics)[-_]collector(?:-contrib)?|(?:node|metrics)[-_]exporter|(?:datadog|vault|consul|grafana|otel|jaeger|log|logging|metrics|monitoring)[-_/]agent)(?:[-_]?\d+)?$/;
/** Programs that serve for ever, alone or with a word for their role. */
const HELPER_PROGRAM =
  /(?:^|[-_./])(?:envoy|haproxy|cloudsqlproxy|cloudflared|pgbouncer|(?:file|metric)beat|fluentd|fluent[-_]?bit|promtail|logstash|telegraf|statsd|otelcol)(?:[-_](?:agent|contrib|exporter|logs?|\d+))?$/;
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
  evidence: "observed",
  level: "note",
  summary: "A helper in a batch group stops when the work is done.",
  explanation:
    "A batch allocation ends only when all of its main tasks have. A proxy, log shipper or database beside the work " +
    "holds it open, and with `prohibit_overlap` blocks every later run. The rule goes by the names of tasks, images and programs.",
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
  const command = commandText(task, group);
  const [program = ""] = command.split(" ", 1);
  const names = [known(task.Name)?.toLowerCase() ?? "", image, program];
  return (
    names.some((name) => HELPER_ROLE.test(name) || HELPER_PROGRAM.test(name)) ||
    (command === "" ? SERVER_IMAGE.test(image) : waitsForEver(command))
  );
}
