import { FOREVER, service, type Example } from "./harness/specs.js";

const running = (parts: Exclude<Example, string>) => service(FOREVER, parts);

/** For each rule with a safe fix, a job for each edit that it makes. */
export const SAFE_FIXES: Record<string, Record<string, Example>> = {
  "deprecated/setting": {
    cron: running({ job: 'type = "batch"\nperiodic {\ncron = "0 3 1 1 *"\n}' }),
    iops: running({ task: "resources {\niops = 10\n}" }),
  },
  "deprecated/ignored": {
    "logs.enabled": running({ task: "logs {\nenabled = true\n}" }),
    prevent_reschedule_on_lost: running({ group: "prevent_reschedule_on_lost = false" }),
  },
};

/** Lines that have no effect, and that no safe fix may remove all the same. */
export const COMPARED: Record<string, Example> = {
  "mbits = 10": running({ group: 'network {\nmbits = 10\nport "http" {}\n}' }),
  'vault_grace = "15s"': running({ task: 'template {\ndata = "a"\ndestination = "local/a"\nvault_grace = "15s"\n}' }),
};
