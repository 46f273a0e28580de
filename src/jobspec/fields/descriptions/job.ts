import * as job from "../job.js";
import * as placement from "../placement.js";
import * as strategies from "../strategies.js";

export const TOP_LEVEL_TABLES = [
  [
    "file",
    `job | The work that Nomad is to run.
     variable | An input, which \`-var\`, a var file or \`NOMAD_VAR_*\` sets.
     variables | Several inputs at once, each with its default.
     locals | Names for values that are worked out in this file.`,
  ],
  [
    "variable",
    `type | What kind of value it takes. | | string number bool any list(string) map(string) set(string)
     default | Its value when nothing sets one.
     description | What it is for, in words for people.
     validation | A test that its value must pass.`,
  ],
  [
    "validation",
    `condition | True for the values that are allowed.
     error_message | What to say of the others, as a whole sentence.`,
  ],
  [
    "dynamic",
    `for_each | The collection; each element gives one block.
     iterator | The name under which \`content\` sees the element. | the block's label
     labels | The labels of each block.
     content | The body of each block.`,
  ],
] as const;

export const JOB_TABLES = [
  [
    job.JOB,
    `affinity | Makes the scheduler prefer or avoid some nodes.
     all_at_once | Lets the scheduler place either all of a plan or none of it. | false
     constraint | Limits which nodes may run it.
     consul_token | The submitter's Consul token, for checking access.
     datacenters | Where the job may run; \`*\` matches any text. | ["*"]
     group | Tasks that are placed on one node together.
     id | What Nomad knows the job by. | the label
     meta | Labels of your own, which every task sees as \`NOMAD_META_*\`.
     migrate | How every group leaves a node that is drained.
     multiregion | Deploys the job to several regions (Enterprise).
     name | The name that is shown for the job. | its ID
     namespace | The namespace that the job lives in. | "default"
     node_pool | The pool of nodes that the job may use. | "default"
     parameterized | Makes the job a pattern that runs each time it is dispatched.
     periodic | Starts the job on a schedule.
     priority | Which job goes first, and may evict others; higher wins. | 50
     region | The region that the job is sent to. | "global"
     reschedule | How every group is placed anew after it fails.
     secret | A secret that is fetched for every task.
     spread | Distributes allocations over the values of a node property.
     task | A task in a group of its own, of the same name.
     type | Whether it runs for ever or to an end, and on some nodes or on all. | "service" | service batch system sysbatch
     ui | What the web UI shows on the job's page.
     update | How every group moves to a new version.
     vault | Gives every task a Vault token.
     vault_token | The submitter's Vault token, for checking access.`,
  ],
  [
    job.PERIODIC,
    `cron | When the job starts, as one cron expression.
     crons | When the job starts, as a list of cron expressions.
     enabled | Whether the schedule is in force. | true
     prohibit_overlap | Starts no run while the last one is still going. | false
     time_zone | The zone in which the schedule is read. | "UTC"`,
  ],
  [
    job.PARAMETERIZED,
    `meta_optional | The meta keys that a dispatch may set.
     meta_required | The meta keys that a dispatch must set.
     payload | Whether a dispatch carries data. | "optional" | optional required forbidden`,
  ],
  [
    job.MULTIREGION,
    `region | One region to deploy to.
     strategy | How the deployment moves through the regions.`,
  ],
  [
    job.MULTIREGION_STRATEGY,
    `max_parallel | How many regions deploy at once.
     on_failure | Which regions fail when one does. | | fail_all fail_local`,
  ],
  [
    job.REGION,
    `count | The count here of each group whose own is 0. | 1
     datacenters | Takes the place of the job's datacenters here.
     meta | Labels that are added to the job's here.
     node_pool | Takes the place of the job's node pool here.`,
  ],
  [
    job.UI,
    `description | Text about the job, in Markdown.
     link | A link on the job's page.`,
  ],
  [
    job.UI_LINK,
    `label | The text of the link.
     url | Where it leads.`,
  ],
  [
    placement.CONSTRAINT,
    `attribute | The property of the node to look at. | | <node>
     distinct_hosts | Puts no two allocations on one node.
     distinct_property | Limits how many allocations share a value of this property. | | <node>
     is_not_set | Has no effect; write it as the \`operator\`.
     is_set | Has no effect; write it as the \`operator\`.
     operator | How the property is tested. | "=" | = != > >= < <= regexp version semver set_contains set_contains_all set_contains_any is_set is_not_set distinct_hosts distinct_property
     regexp | Short for the operator \`regexp\` with this value.
     semver | Short for the operator \`semver\` with this value.
     set_contains | Short for the operator \`set_contains\` with this value.
     set_contains_all | Has no effect; write it as the \`operator\`.
     set_contains_any | Has no effect; write it as the \`operator\`.
     value | What the property is compared with.
     version | Short for the operator \`version\` with this value.`,
  ],
  [
    placement.AFFINITY,
    `attribute | The property of the node to look at. | | <node>
     operator | How the property is tested. | "=" | = != > >= < <= regexp version semver set_contains set_contains_all set_contains_any
     regexp | Short for the operator \`regexp\` with this value.
     semver | Short for the operator \`semver\` with this value.
     set_contains | Short for the operator \`set_contains\` with this value.
     set_contains_all | Short for the operator \`set_contains_all\` with this value.
     set_contains_any | Short for the operator \`set_contains_any\` with this value.
     value | What the property is compared with.
     version | Short for the operator \`version\` with this value.
     weight | How much it counts, from -100 (avoid) to 100 (prefer). | 50`,
  ],
  [
    placement.SPREAD,
    `attribute | The property of the node to spread over. | | <node>
     target | The share for one value of the property.
     weight | How much it counts, up to 100. | 50`,
  ],
  [placement.SPREAD_TARGET, `percent | The share of allocations that should have this value.`],
  [
    strategies.UPDATE,
    `auto_promote | Goes on by itself once every canary is healthy. | false
     auto_revert | Goes back to the last stable version if the deployment fails. | false
     canary | How many new allocations start beside the old ones, as a trial. | 0
     health_check | What decides that an allocation is healthy. | "checks" | checks task_states manual
     healthy_deadline | How long one allocation may take to become healthy. | "5m"
     max_parallel | How many allocations are replaced at once; 0 replaces all, unwatched. | 1
     min_healthy_time | How long an allocation must stay healthy to count. | "10s"
     progress_deadline | How long the deployment may go without a newly healthy allocation. | "10m"
     stagger | The pause between the batches of a system job's update. | "30s"`,
  ],
  [
    strategies.MIGRATE,
    `health_check | What decides that a moved allocation is healthy. | "checks" | checks task_states
     healthy_deadline | How long a moved allocation may take to become healthy. | "5m"
     max_parallel | How many allocations move at once. | 1
     min_healthy_time | How long a moved allocation must stay healthy to count. | "10s"`,
  ],
  [
    strategies.RESCHEDULE,
    `attempts | How many new placements are allowed in \`interval\`. | 1 for a batch job
     delay | The first pause before a new placement. | "30s", or "5s" for a batch job
     delay_function | How the pause grows. | "exponential", or "constant" for a batch job | constant exponential fibonacci
     interval | The time over which attempts are counted. | "24h" for a batch job
     max_delay | The longest that the pause may grow. | "1h" for a service
     unlimited | Never gives up. | true for a service`,
  ],
] as const;
