import { testRule } from "../../support/lint.js";
import { block, connect, UNDECIDED, UNSET } from "./parts.js";

const ours = { allowedRegistries: ["*.acme.io"] };
const pinned = { requireDigest: true };
const image = (name: string, options: Record<string, unknown>) => ({
  options,
  top: UNSET,
  config: `image = "${name}"`,
  at: "image",
});

testRule("policy/images", {
  reports: {
    "Docker Hub by default": { ...image("redis:7", ours), says: '"docker.io"' },
    "a look-alike registry": image("r.acme.io.evil.io/app:1", ours),
    "our registry in the path": image("evil.io/r.acme.io/app:1", { allowed: ["*.acme.io/*"] }),
    "a look-alike organisation": image("ghcr.io/acme-evil/app:1", { allowed: ["ghcr.io/acme/*"] }),
    "another name of Docker Hub": image("registry-1.docker.io/redis:7", { denied: ["redis"] }),
    "an implied tag": image("ghcr.io/acme/app", { denied: ["*:latest"] }),
    "a wrong registry with an unknown tag": { ...image("evil.io/app:${var.x}", ours), says: "not allowed" },
    "an unknown registry": { unverified: true, ...image("${var.x}/app:1", ours), says: UNDECIDED },
    "a registry that may go on": { unverified: true, ...image("r.acme.io${var.x}/app:1", ours), says: UNDECIDED },
    "a run-time placeholder": { unverified: true, ...image("${NOMAD_META_image}", ours), says: UNDECIDED },
    "a short name under Podman": {
      ...image("app:1", { allowedRegistries: ["docker.io"] }),
      driver: "podman",
      says: "Podman",
    },
    "an archive under our name": { options: ours, config: 'image = "r.acme.io/app:1"\nload = "app.tar"', at: "load" },
    "a sidecar's image": {
      ...image("r.acme.io/app:1", ours),
      group: connect(block("config", 'image = "envoy:1"')),
      at: "envoy",
    },
    "a missing digest": { ...image("redis:7", pinned), says: "no digest" },
    "a tag that may bring a digest": { unverified: true, ...image("redis:${var.x}", pinned), says: UNDECIDED },
  },
  accepts: {
    "our registry with an unknown name": image("r.acme.io/${var.x}", ours),
    "our path with an unknown tag": image("ghcr.io/acme/app:${var.x}", { allowed: ["ghcr.io/acme/*"] }),
    "a registry as an image entry": image("r.acme.io:5000/a/b:1", { allowed: ["r.acme.io:5000"] }),
    "a short entry for a long name": image("docker.io/library/redis:7", { allowed: ["redis"] }),
    "Podman's transport": { ...image("docker://r.acme.io/app:1", ours), driver: "podman" },
    "an unknown digest": image("redis@sha256:${var.x}", pinned),
    "the node's Envoy": {
      ...image("r.acme.io/a:1", ours),
      group: connect(block("config", 'image = "${meta.connect.sidecar_image}"')),
    },
  },
});
