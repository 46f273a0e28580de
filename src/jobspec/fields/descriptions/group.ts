import * as job from "../job.js";
import * as network from "../network.js";
import * as service from "../service.js";
import * as storage from "../storage.js";
import * as strategies from "../strategies.js";

export const GROUP_TABLES = [
  [
    job.GROUP,
    `affinity | Makes the scheduler prefer or avoid some nodes.
     constraint | Limits which nodes may run it.
     consul | Which Consul the group's services and templates use.
     count | How many copies of the group run. | 1, or \`scaling.min\`
     disconnect | What happens when the node loses touch with the servers.
     ephemeral_disk | The scratch space that the tasks share, logs included.
     max_client_disconnect | How long allocations on a silent node are waited for.
     max_run_duration | The longest that an allocation of a batch job may run.
     meta | Labels of your own, which the tasks see as \`NOMAD_META_*\`.
     migrate | How the group leaves a node that is drained.
     network | The ports and the kind of network that the tasks share.
     prevent_reschedule_on_lost | Starts no replacement for an allocation on a silent node. | false
     reschedule | How the group is placed anew after it fails.
     restart | How a failed task is restarted on the same node.
     scaling | The bounds within which the autoscaler sets \`count\`.
     secret | A secret that is fetched for the group's tasks.
     service | Registers the group in Consul or in Nomad's own catalog.
     shutdown_delay | The pause between removing the group's services and stopping its tasks. | "0s"
     spread | Distributes allocations over the values of a node property.
     stop_after_client_disconnect | How long a node that is cut off keeps the group running.
     task | One program or container.
     update | How the group moves to a new version.
     vault | Gives the group's tasks a Vault token.
     volume | Storage that the group needs, for its tasks to mount.`,
  ],
  [
    strategies.RESTART,
    `attempts | How many restarts are allowed in \`interval\`. | 2, or 3 for a batch job
     delay | The pause before each restart. | "15s"
     interval | The time over which attempts are counted. | "30m", or "24h" for a batch job
     mode | Whether to give up or wait, once the attempts are used. | "fail" | fail delay
     render_templates | Writes the templates again at each restart. | false`,
  ],
  [
    strategies.DISCONNECT,
    `lost_after | How long allocations on a silent node are waited for.
     reconcile | Which copy stays when the node comes back. | "best_score" | best_score keep_original keep_replacement longest_running
     replace | Starts a replacement while the node is silent. | true
     stop_on_client_after | How long a node that is cut off keeps the group running.`,
  ],
  [
    strategies.SCALING,
    `enabled | Whether the autoscaler acts on this policy. | true
     max | The most that the autoscaler may scale up to.
     min | The least that the autoscaler may scale down to.
     policy | Settings that Nomad hands to the autoscaler unread.
     type | The kind of scaling. | "horizontal" | horizontal`,
  ],
  [
    strategies.TASK_SCALING,
    `enabled | Whether the autoscaler acts on this policy. | true
     max | The most that the autoscaler may scale up to.
     min | The least that the autoscaler may scale down to.
     policy | Settings that Nomad hands to the autoscaler unread.
     type | The kind of scaling, which follows from the label.`,
  ],
  [
    network.NETWORK,
    `cidr | An address range, which the scheduler fills in.
     cni | Settings for the CNI plugins.
     device | The interface, which the scheduler fills in.
     dns | The resolver settings of the tasks.
     hostname | The host name inside the group's own network.
     ip | The address, which the scheduler fills in.
     mbits | Bandwidth in megabits a second.
     mode | Whether the tasks use the node's network or one of their own; also \`cni/NAME\`. | "host" | host bridge none
     port | A port on the node, which Nomad picks unless it is \`static\`.
     reserved_ports | The API's name for a static \`port\`.`,
  ],
  [
    network.PORT,
    `host_network | Which of the node's named networks it lies on. | "default"
     ignore_collision | Lets allocations on one node share this static port. | false
     static | The fixed number on the node.
     to | The port inside the task that it leads to.`,
  ],
  [
    network.DNS,
    `options | Options for the resolver.
     searches | The domains to try after a short name.
     servers | The addresses of the name servers.`,
  ],
  [network.CNI, `args | Values that the plugins get in \`CNI_ARGS\`.`],
  [
    storage.EPHEMERAL_DISK,
    `migrate | Tries to copy the data to a replacement on another node. | false
     size | The space in MB that the scheduler sets aside. | 300
     sticky | Tries to put a replacement on the same node, with the data. | false`,
  ],
  [
    storage.VOLUME,
    `access_mode | Who may read and write at one time. | | single-node-reader-only single-node-writer single-node-single-writer@1.10.0 single-node-multi-writer@1.10.0 multi-node-reader-only multi-node-single-writer multi-node-multi-writer
     attachment_mode | Whether it appears as files or as a raw device. | | file-system block-device
     mount_options | How a CSI volume is mounted.
     per_alloc | Gives each allocation its own volume, \`source[0]\` and so on. | false
     read_only | Asks only for reading. | false
     source | The name of the host volume, or the ID of the CSI volume.
     sticky | Keeps a replacement on the same dynamic host volume. | false
     type | Whether the node or a storage plugin provides it. | | host csi`,
  ],
  [
    storage.MOUNT_OPTIONS,
    `fs_type | The file system, such as \`ext4\`.
     mount_flags | Flags for the mount, such as \`noatime\`.`,
  ],
  [
    service.SERVICE,
    `address | An address to advertise in place of the one that Nomad finds.
     address_mode | Whose address is advertised. | "auto" | auto host group:alloc group:alloc_ipv6@1.10.4 task:driver
     canary_meta | Takes the place of \`meta\` while the allocation is a canary.
     canary_tags | Takes the place of \`tags\` while the allocation is a canary.
     check | A test of the service's health.
     check_restart | Restarts the task when any of the checks keeps failing.
     cluster | The Consul cluster to register in (Enterprise). | "default"
     connect | Joins the service to Consul's mesh.
     enable_tag_override | Lets others change the tags in Consul. | false
     id | No longer read.
     identity | The token with which the service is registered in Consul.
     kind | Registers the service in Consul as a gateway. | | api-gateway ingress-gateway mesh-gateway terminating-gateway
     meta | Labels that are stored with the service in Consul.
     name | The name under which others find it. | the names of the job, group and task
     on_update | How the checks count in a deployment. | "require_healthy" | require_healthy ignore_warnings ignore
     port | The label of the port to advertise. | | <port>
     provider | The catalog that it is registered in. | "consul" | consul nomad
     tagged_addresses | Further addresses, by name.
     tags | Words that are stored with the service, for others to filter by.
     task | The task that a group's service belongs to. | | <task>
     weights | The service's weight in Consul's DNS answers.`,
  ],
  [
    service.CHECK,
    `address_mode | Whose address is probed. | "host" | host driver group:alloc group:alloc_ipv6@1.10.4
     advertise | Whose address is advertised for the check.
     args | The arguments of a script check's command.
     body | The body of an HTTP check's request.
     check_restart | Restarts the task when this check keeps failing.
     command | The program that a script check runs inside the task.
     expose | Lets Consul reach the check through the Connect proxy. | false
     failures_before_critical | How many failures in a row make it critical. | 0
     failures_before_warning | How many failures in a row make it a warning. | 0
     grpc_service | The one gRPC service to ask about.
     grpc_use_tls | Makes a gRPC check over TLS. | false
     header | The headers of an HTTP check, each a list of values.
     id | No longer read.
     initial_status | Its state until it has first run. | | passing warning critical
     interval | The time between probes.
     method | The method of an HTTP check. | "GET" | GET HEAD POST PUT PATCH DELETE OPTIONS
     name | What the check is shown as.
     notes | Text for people, which Consul shows with it.
     on_update | How it counts in a deployment. | the service's | require_healthy ignore_warnings ignore
     path | The path that an HTTP check asks for.
     port | The label of the port to probe. | the service's | <port>
     protocol | The scheme of an HTTP check. | "http" | http https
     success_before_passing | How many successes in a row make it pass. | 0
     task | The task that a group's script check runs in. | | <task>
     timeout | How long one probe may take.
     tls_server_name | The name to ask for and expect in the certificate.
     tls_skip_verify | Accepts any certificate. | false
     type | How to probe; Nomad's own provider has only \`http\` and \`tcp\`. | | http tcp grpc script`,
  ],
  [
    service.CHECK_RESTART,
    `grace | How long after a start failures are not counted. | "1s"
     ignore_warnings | Counts a warning as healthy. | false
     limit | How many failures in a row cause a restart; 0 is never. | 0`,
  ],
  [
    service.WEIGHTS,
    `passing | The weight while its checks pass. | 1
     warning | The weight while a check warns. | 1`,
  ],
] as const;
