// Jobs in the shape in which a server stores them: every field is present, and defaults are filled in.
const SECOND = 1e9;
const RESTART = { Attempts: 2, Interval: 1800 * SECOND, Delay: 15 * SECOND, Mode: "fail", RenderTemplates: false };
const NO_UPDATE = {
  Stagger: 0,
  MaxParallel: 0,
  HealthCheck: "",
  MinHealthyTime: 0,
  HealthyDeadline: 0,
  ProgressDeadline: 0,
  AutoRevert: false,
  AutoPromote: false,
  Canary: 0,
};
const HEALTH = { MaxParallel: 1, HealthCheck: "checks", MinHealthyTime: 10 * SECOND, HealthyDeadline: 300 * SECOND };

export function storedTask(fields: object = {}) {
  return {
    Name: "app",
    Driver: "docker",
    User: "",
    Config: { image: "acme/app:1.4.2", image_pull_timeout: "5m" },
    Env: null,
    Services: null,
    Vault: null,
    Templates: null,
    Constraints: null,
    Resources: {
      CPU: 100,
      Cores: 0,
      MemoryMB: 300,
      MemoryMaxMB: 0,
      DiskMB: 0,
      IOPS: 0,
      Networks: null,
      Devices: null,
      NUMA: null,
    },
    RestartPolicy: RESTART,
    KillTimeout: 5 * SECOND,
    LogConfig: { MaxFiles: 10, MaxFileSizeMB: 10, Disabled: false },
    ShutdownDelay: 0,
    Kind: "",
    Identity: { Name: "default", Audience: ["nomadproject.io"], Env: false, File: false, TTL: 0 },
    Identities: null,
    ...fields,
  };
}

export function storedJob({ job = {}, group = {}, task = {} }: { job?: object; group?: object; task?: object } = {}) {
  const web = {
    Name: "web",
    Count: 1,
    Update: { ...NO_UPDATE, ...HEALTH, Stagger: 30 * SECOND, ProgressDeadline: 600 * SECOND },
    Migrate: HEALTH,
    Constraints: null,
    Scaling: null,
    RestartPolicy: RESTART,
    ReschedulePolicy: {
      Attempts: 0,
      Interval: 0,
      Delay: 30 * SECOND,
      DelayFunction: "exponential",
      MaxDelay: 3600 * SECOND,
      Unlimited: true,
    },
    EphemeralDisk: { Sticky: false, SizeMB: 300, Migrate: false },
    Consul: { Namespace: "", Cluster: "default", Partition: "" },
    Networks: null,
    Services: null,
    Volumes: null,
    ShutdownDelay: null,
    PreventRescheduleOnLost: false,
    Tasks: [storedTask(task)],
    ...group,
  };
  return {
    ID: "shop",
    Name: "shop",
    Region: "global",
    Type: "service",
    Priority: 50,
    NodePool: "default",
    Datacenters: ["*"],
    Update: { ...NO_UPDATE, Stagger: 30 * SECOND, MaxParallel: 1 },
    Periodic: null,
    Meta: null,
    VaultToken: "",
    SubmitTime: 1.8e18,
    TaskGroups: [web],
    ...job,
  };
}

export function storedBatchJob(job: object) {
  const RestartPolicy = { ...RESTART, Attempts: 3, Interval: 86_400 * SECOND };
  const ReschedulePolicy = {
    Attempts: 1,
    Interval: 86_400 * SECOND,
    Delay: 5 * SECOND,
    DelayFunction: "constant",
    MaxDelay: 0,
    Unlimited: false,
  };
  return storedJob({
    job: { Type: "batch", Update: NO_UPDATE, ...job },
    group: { Update: null, Migrate: null, RestartPolicy, ReschedulePolicy },
    task: { RestartPolicy },
  });
}

export const CONNECT_SOURCE = {
  group: `
    network {
      mode = "bridge"
    }
    service {
      name = "shop"
      port = "8080"
      check {
        type     = "http"
        path     = "/health"
        expose   = true
        interval = "10s"
        timeout  = "2s"
      }
      connect {
        sidecar_service {}
      }
    }`,
  task: "vault {}",
  config: 'image = "acme/app:1.4.2"\nimage_pull_timeout = "5m"',
};

/** What the server makes of `CONNECT_SOURCE`. */
export function storedConnectJob(job: object = {}) {
  const semver = (name: string, RTarget: string) => ({ LTarget: `\${attr.${name}}`, Operand: "semver", RTarget });
  const port = (Label: string) => ({ Label, Value: 0, To: -1, HostNetwork: "default" });
  const checkPort = "svc_shop_ck_3fa9c1";
  const check = {
    Name: 'service: "shop" check',
    Type: "http",
    Path: "/health",
    PortLabel: checkPort,
    Expose: true,
    Interval: 10 * SECOND,
    Timeout: 2 * SECOND,
    OnUpdate: "require_healthy",
    TaskName: "",
  };
  const Expose = { Paths: [{ Path: "/health", Protocol: "", LocalPathPort: 8080, ListenerPort: checkPort }] };
  const service = {
    Name: "shop",
    PortLabel: "8080",
    AddressMode: "auto",
    Provider: "consul",
    Cluster: "default",
    Namespace: "default",
    OnUpdate: "require_healthy",
    Checks: [check],
    Connect: {
      Native: false,
      SidecarService: { Port: "", Proxy: { Upstreams: null, Expose } },
      SidecarTask: null,
      Gateway: null,
    },
    Identity: { Name: "consul-service_shop-8080", Audience: ["consul.io"], ServiceName: "shop", TTL: 0 },
  };
  const app = storedTask({
    Vault: { Env: true, Cluster: "default", ChangeMode: "restart", ChangeSignal: "SIGHUP", Namespace: "", Role: "" },
    Identities: [{ Name: "vault_default", Audience: ["vault.io"], TTL: 0 }],
  });
  const proxy = storedTask({
    Name: "connect-proxy-shop",
    Kind: "connect-proxy:shop",
    Config: { image: "${meta.connect.sidecar_image}", args: ["-c", "${NOMAD_SECRETS_DIR}/envoy_bootstrap.json"] },
    Lifecycle: { Hook: "prestart", Sidecar: true },
    Constraints: [semver("consul.version", ">= 1.8.0"), { LTarget: "${attr.consul.grpc}", Operand: ">", RTarget: "0" }],
  });
  return storedJob({
    job,
    group: {
      Networks: [
        { Mode: "bridge", MBits: 0, ReservedPorts: null, DynamicPorts: [port("connect-proxy-shop"), port(checkPort)] },
      ],
      Services: [service],
      Constraints: [
        semver("vault.version", ">= 0.6.1"),
        semver("consul.version", ">= 1.8.0"),
        semver("plugins.cni.version.bridge", ">= 0.4.0"),
        semver("nomad.version", ">= 1.7.0-a"),
      ],
      Tasks: [app, proxy],
    },
  });
}
