import * as connect from "../connect.js";
import * as credentials from "../credentials.js";
import * as resources from "../resources.js";
import * as storage from "../storage.js";
import * as task from "../task.js";

export const TASK_TABLES = [
  [
    task.TASK,
    `action | A command that operators can run in the task by name.
     affinity | Makes the scheduler prefer or avoid some nodes.
     artifact | A download that is made before the task starts.
     config | The settings of the driver.
     constraint | Limits which nodes may run it.
     consul | Which Consul the task's services and templates use.
     csi_plugin | Makes the task a storage plugin.
     dispatch_payload | Writes the data of a dispatch to a file.
     driver | The plugin that runs the task. | | <driver>
     env | Environment variables for the task.
     identity | A signed token with which the task proves who it is.
     kill_signal | The signal that asks the task to stop. | | <signal>
     kill_timeout | How long the task may take to stop before it is killed. | "5s"
     kind | Marks the tasks that Nomad adds for Connect.
     leader | Stops the other tasks of the group when this one ends. | false
     lifecycle | Runs the task before, beside or after the main ones.
     logs | How much of the task's output is kept.
     meta | Labels of your own, which the task sees as \`NOMAD_META_*\`.
     resources | The CPU, memory and devices set aside for the task.
     restart | How the task is restarted when it fails. | the group's
     scaling | Bounds for the autoscaler's advice on \`cpu\` or \`mem\` (Enterprise).
     schedule | The hours in which the task may run (Enterprise).
     secret | A secret that is fetched for \`\${secret.NAME.KEY}\`.
     service | Registers the task in Consul or in Nomad's own catalog.
     shutdown_delay | The pause between removing the task's services and signalling it. | "0s"
     template | A file that is written for the task, and kept up to date.
     user | The user that the task runs as.
     vault | Gives the task a Vault token.
     volume_mount | Makes one of the group's volumes visible in the task.`,
  ],
  [
    connect.SIDECAR_TASK,
    `config | The settings of the driver.
     driver | The plugin that runs the task. | | <driver>
     env | Environment variables for the task.
     identity | A signed token with which the task proves who it is.
     kill_signal | The signal that asks the task to stop. | | <signal>
     kill_timeout | How long the task may take to stop before it is killed. | "5s"
     logs | How much of the task's output is kept.
     meta | Labels of your own, which the task sees as \`NOMAD_META_*\`.
     name | The name of the proxy's task.
     resources | The CPU, memory and devices set aside for the task.
     shutdown_delay | The pause between removing the task's services and signalling it. | "0s"
     user | The user that the task runs as.
     volume_mount | Makes one of the group's volumes visible in the task.`,
  ],
  [
    task.TEMPLATE,
    `change_mode | What happens to the task when the file changes. | "restart" | restart signal script noop
     change_script | The command to run when \`change_mode\` is \`script\`.
     change_signal | The signal to send when \`change_mode\` is \`signal\`. | | <signal>
     data | The text of the template.
     destination | Where the file is written, from the task's folder.
     env | Reads the file's \`KEY=value\` lines into the task's environment. | false
     error_on_missing_key | Fails when a map lacks a key, instead of printing a blank. | false
     gid | The group that owns the file.
     left_delimiter | What opens an action. | "{{"
     once | Writes the file one time, and does not watch for changes. | false
     perms | The file's mode, in octal. | "0644"
     right_delimiter | What closes an action. | "}}"
     source | A template file on the node, such as one that an \`artifact\` fetched.
     splay | The longest random pause before \`change_mode\` acts. | "5s"
     uid | The user that owns the file.
     vault_grace | No longer read.
     wait | How long the data must rest before the file is written.`,
  ],
  [
    task.CHANGE_SCRIPT,
    `args | The arguments of the command.
     command | The program to run inside the task.
     fail_on_error | Fails the task if the command fails. | false
     run_on_first_render | Runs the command for the first version of the file too. | false
     timeout | How long the command may take. | "5s"`,
  ],
  [
    task.WAIT,
    `max | The longest that a change may be held back.
     min | How long the data must stay the same.`,
  ],
  [
    task.ARTIFACT,
    `chown | Gives the files to the task's user. | false
     destination | Where it is put, from the task's folder. | "local/"
     headers | Headers for an HTTP download.
     insecure | Accepts any TLS certificate. | false
     mode | Whether \`destination\` is a file or a folder. | "any" | any file dir
     options | Settings of the download, such as \`checksum\`.
     source | The URL to fetch.`,
  ],
  [
    task.ACTION,
    `args | The arguments of the command.
     command | The program to run inside the task.`,
  ],
  [
    task.LIFECYCLE,
    `hook | When the task starts, relative to the main ones. | | prestart poststart poststop
     sidecar | Keeps it running for as long as the main tasks do. | false`,
  ],
  [task.DISPATCH_PAYLOAD, `file | The name of the file, inside \`local/\`.`],
  [task.TASK_SCHEDULE, `cron | When the task starts and stops.`],
  [
    task.SCHEDULE_CRON,
    `end | The minute and hour at which it stops.
     start | When it starts, as a cron expression.
     timezone | The zone in which both are read.`,
  ],
  [
    resources.RESOURCES,
    `cores | Whole cores for this task alone, in place of \`cpu\`.
     cpu | Its share of the processor, in MHz. | 100
     device | Hardware that it needs, such as a GPU.
     disk | Not allowed in a task; the group has \`ephemeral_disk\`.
     iops | No longer read.
     memory | The memory in MB that is set aside, and its limit without \`memory_max\`. | 300
     memory_max | The limit in MB, where the cluster allows more than is set aside.
     network | Ports of this task alone.
     numa | How its cores lie among the memory nodes (Enterprise).
     secrets | The size of the \`secrets/\` folder in MB. | 1`,
  ],
  [
    resources.DEVICE,
    `affinity | Makes the scheduler prefer or avoid some devices.
     constraint | Limits which devices will do.
     count | How many it needs. | 1`,
  ],
  [
    resources.NUMA,
    `affinity | How firmly the cores must share a memory node. | "none" | none prefer require
     devices | The devices that must lie on that node too.`,
  ],
  [
    resources.LOGS,
    `disabled | Throws the task's output away. | false
     enabled | No longer read.
     max_file_size | The size in MB at which a new file is started. | 10
     max_files | How many files are kept of each of the two streams. | 10`,
  ],
  [
    storage.VOLUME_MOUNT,
    `destination | Where it appears in the task.
     propagation_mode | Which side sees the mounts that the other makes below it. | "private" | private host-to-task bidirectional
     read_only | Lets the task only read. | false
     selinux_label | Relabels the files as shared (\`z\`) or private (\`Z\`). | | z Z
     volume | The label of one of the group's volumes. | | <volume>`,
  ],
  [
    storage.CSI_PLUGIN,
    `health_timeout | How long the plugin may take to become healthy. | "30s"
     id | The name by which volumes ask for the plugin.
     mount_dir | The folder in the task where the plugin makes its socket. | "/csi"
     stage_publish_base_dir | The folder in the task where it mounts volumes. | "/local/csi"
     type | Which part of the work it does. | | node controller monolith`,
  ],
  [
    credentials.IDENTITY,
    `aud | Who the token is meant for.
     change_mode | What happens to the task when the token is renewed. | "noop" | noop restart signal
     change_signal | The signal to send when \`change_mode\` is \`signal\`. | | <signal>
     env | Puts the token in the task's environment. | false
     extra_claims | Further claims for the token to carry.
     file | Writes the token to the \`secrets/\` folder.
     filepath | Where to write the token instead.
     name | Tells the task's identities apart. | "default"
     service_name | The service that it belongs to, which Nomad fills in.
     ttl | How long a token is valid.`,
  ],
  [
    credentials.VAULT,
    `allow_token_expiration | Lets the token run out instead of renewing it. | false
     change_mode | What happens to the task when it gets a new token. | "restart" | restart signal noop
     change_signal | The signal to send when \`change_mode\` is \`signal\`. | "SIGHUP" | <signal>
     cluster | The Vault cluster to use (Enterprise). | "default"
     disable_file | Keeps the token out of the \`secrets/\` folder. | false
     env | Puts the token in \`VAULT_TOKEN\`. | true
     namespace | The Vault namespace to log in to.
     policies | The Vault policies of the token.
     role | The Vault role to log in as.`,
  ],
  [
    credentials.CONSUL,
    `cluster | The Consul cluster to use (Enterprise). | "default"
     namespace | The Consul namespace to use (Enterprise).
     partition | The Consul partition that the node must be in (Enterprise).`,
  ],
  [
    credentials.SECRET,
    `config | Settings for the \`nomad\` or \`vault\` provider.
     env | Environment variables for a provider that is a plugin.
     path | Where the provider keeps the secret.
     provider | What to fetch it from; also the name of a plugin. | | nomad vault`,
  ],
] as const;
