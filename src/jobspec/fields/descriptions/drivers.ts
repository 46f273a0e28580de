// Drivers that have a key of one name mean much the same by it, so they share its row.
export const DRIVER_TABLES = [
  [
    "config",
    `accelerator | How the machine is virtualised, such as \`kvm\`. | "tcg"
     advertise_ipv6_address | Registers services with the container's IPv6 address.
     apparmor_profile | The AppArmor profile of the container.
     arch | The architecture of the image to pull.
     args | The arguments of the program, one in each item.
     auth | The login for the image's registry.
     auth_soft_fail | Tries without a login if none can be found.
     cap_add | Linux capabilities to grant, of those that the client allows.
     cap_drop | Linux capabilities to take away.
     cgroup_v1_override | The cgroup to run in, for each controller.
     cgroup_v2_override | The cgroup to run in.
     cgroupns | Whose cgroup namespace the container has. | | host private
     class | The Java class to run.
     class_path | Where Java looks for classes.
     command | The program to run, without its arguments.
     container_exists_attempts | How often to try again when a container of that name is in the way.
     cpu_cfs_period | The period of the hard CPU limit, in microseconds.
     cpu_hard_limit | Holds the task to its \`cpu\` even when the node is idle.
     cpuset_cpus | The cores that the container may use, such as \`0-3\`.
     denied_envvars | Variables of the client that the task does not inherit.
     devices | Devices of the node that the container may use.
     dns | The container's name servers.
     dns_options | Options for the container's resolver.
     dns_search_domains | The domains to try after a short name.
     dns_servers | The container's name servers.
     drive_interface | How the disk is attached to the machine.
     emulator | The QEMU program to run.
     entrypoint | Takes the place of the image's entry point.
     extra_hosts | Lines for \`/etc/hosts\`, each \`name:address\`.
     force_pull | Pulls the image at every start.
     graceful_shutdown | Asks the machine to power off before it is killed.
     group_add | Further groups for the container's user.
     guest_agent | Opens a socket to QEMU's agent in the machine.
     healthchecks | What becomes of the image's own health check.
     hostname | The container's host name.
     image | The image to run.
     image_path | The disk image to boot.
     image_pull_timeout | How long pulling the image may take. | "5m"
     init | Runs a small init as process 1, which passes signals on.
     init_path | The init program to use.
     interactive | Keeps standard input open.
     ipc_mode | Whose IPC namespace the task has.
     ipv4_address | A fixed IPv4 address on a network of your own.
     ipv6_address | A fixed IPv6 address on a network of your own.
     isolation | How a Windows container is isolated. | | hyperv process
     jar_path | The JAR file to run.
     jvm_options | Options for the Java runtime.
     labels | Labels for the container.
     load | An archive in the task's \`local/\` folder to load the image from.
     logging | Where the container engine sends the output.
     mac_address | The container's MAC address.
     machine_type | The kind of machine that QEMU emulates.
     memory_hard_limit | The limit in MB; the task's \`memory\` then becomes a soft one.
     memory_reservation | A soft limit on memory, such as \`100m\`.
     memory_swap | The limit on memory and swap together.
     memory_swappiness | How readily the container is swapped, from 0 to 100.
     mount | Mounts a path, a volume or a tmpfs in the container.
     mounts | Several mounts, as a list.
     network_aliases | Further names for the container on a network of your own.
     network_mode | The engine's network to join; leave it out if the group has a bridge.
     oom_score_adj | Makes the kernel more ready to kill the task when memory runs out.
     os | The operating system of the image to pull.
     pid_mode | Whose process namespace the task has.
     pids_limit | How many processes the container may have.
     port_map | The port inside the task, for each label.
     ports | The labels of the group's ports to publish. | | <port>
     privileged | Gives the container the node's devices and all capabilities.
     readonly_rootfs | Makes the container's own files read-only.
     runtime | The OCI runtime to use, such as \`runsc\`.
     security_opt | Security options for the engine, such as a seccomp profile.
     selinux_opts | SELinux labels for the container's process.
     shm_size | The size of \`/dev/shm\`.
     socket | Which of the client's Podman sockets to use.
     static_ips | Fixed addresses for the container.
     static_mac | The container's MAC address.
     static_macs | A MAC address for each of the container's networks.
     storage_opt | Options for the engine's storage driver.
     sysctl | Kernel settings inside the container.
     tmpfs | Paths at which an empty file system in memory is mounted.
     tty | Gives the container a terminal.
     ulimit | Resource limits, each \`soft\` or \`soft:hard\`.
     unveil | Further paths that the task may use, each \`mode:path\`.
     userns | Whose user namespace the container has.
     userns_mode | Whose user namespace the container has.
     uts_mode | Whose host name the container has.
     variant | The variant of the image to pull.
     volume_driver | The plugin that provides the named \`volumes\`.
     volumes | Mounts, each \`source:target\` or \`source:target:options\`.
     work_dir | The folder that the program starts in.
     working_dir | The folder that the program starts in.`,
  ],
  [
    "config.auth",
    `email | The address of the account.
     password | The password or token.
     server_address | The registry that the login is for.
     tls_verify | Checks the registry's certificate.
     username | The name of the account.`,
  ],
  [
    "config.devices",
    `cgroup_permissions | What the container may do with it: any of \`r\`, \`w\` and \`m\`.
     container_path | Where it appears in the container.
     host_path | The device on the node.`,
  ],
  ["config.healthchecks", `disable | Turns it off.`],
  [
    "config.logging",
    `config | Options for the logging driver.
     driver | The logging driver.
     options | Options for the logging driver.
     type | The logging driver, such as \`journald\`.`,
  ],
  [
    "config.mount",
    `bind_options | Settings for a mount of type \`bind\`.
     readonly | Lets the container only read.
     source | The path on the node, or the name of the volume.
     target | Where it appears in the container.
     tmpfs_options | Settings for a mount of type \`tmpfs\`.
     type | What is mounted. | "volume" | bind volume tmpfs
     volume_options | Settings for a mount of type \`volume\`.`,
  ],
  ["config.bind_options", `propagation | Which side sees the mounts that the other makes below it.`],
  [
    "config.tmpfs_options",
    `mode | The mode of its root, as a number.
     size | Its size in bytes.`,
  ],
  [
    "config.volume_options",
    `driver_config | The plugin that provides the volume.
     labels | Labels for the volume.
     no_copy | Does not fill a new volume with the image's files.`,
  ],
  [
    "config.driver_config",
    `name | The name of the plugin.
     options | Options for the plugin.`,
  ],
] as const;
