// What a test against a real Nomad needs, in one import. docs/real-nomad.md is the guide.
export { useAgents, type AgentOptions } from "./agent.js";
export type { Claim } from "./claim.js";
export { HttpError, notYet } from "./http.js";
export { Job, type Allocation, type TaskState } from "./job.js";
export { Nomad } from "./nomad.js";
export { BOTH, NEWEST, OLDEST } from "./programs.js";
export { freePorts } from "./sandbox.js";
export { batch, FOREVER, service, shell, task, textOf, type Example } from "./specs.js";
export { until } from "./wait.js";
