import { testRule } from "../../support/lint.js";
import { block, sidecarTask, UNSET } from "../../support/parts.js";

const named = (image: string, more = "") => ({ config: `image = "${image}"\n${more}` });
const DIGEST = `@sha256:${"a".repeat(64)}`;
const FORCED = "force_pull = true";

testRule("docker/mutable-tag", {
  reports: {
    "a port but no tag": { ...named("registry.example.com:5000/app"), at: "image", says: "no tag" },
    "Podman's transport": { driver: "podman", ...named("docker://redis"), at: "image" },
    "an unknown registry": { top: UNSET, ...named("${var.x}/app:latest"), at: "image" },
    "a sidecar's image": { group: sidecarTask(block("config", 'image = "envoy:latest"')), at: "envoy" },
  },
  accepts: {
    "a digest": named(`app:latest${DIGEST}`),
    "an unknown tag": { top: UNSET, ...named("app:${var.x}") },
    "an image from the node": named("${meta.image}"),
    "a loaded archive": named("app", 'load = "app.tar"'),
  },
});

testRule("docker/reused-tag", {
  reports: {
    "a branch": { ...named("app:staging", "force_pull = false"), at: "image", says: "staging" },
    "a variant of latest, which Nomad does not pull again": { ...named("app:latest-alpine"), at: "image" },
    "force_pull in a job that never changes": { ...named("app:latest", FORCED), at: "force_pull", says: "uuidv4()" },
  },
  accepts: {
    "one build of a branch": named("app:main-3f2a91c"),
    "latest, which is always pulled": named("app:latest"),
    "a digest": named(`app:main${DIGEST}`),
    "force_pull with a version": named("app:1.4.2", FORCED),
    "force_pull in batch work": { job: 'type = "batch"', ...named("app:main", FORCED) },
    "force_pull with a variable": {
      top: 'variable "x" { default = "a" }',
      job: "meta { commit = var.x }",
      ...named("app:main", FORCED),
    },
  },
});
