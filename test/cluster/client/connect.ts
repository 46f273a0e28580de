import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { NomadClient } from "../../../src/cluster/client/client.js";
import { startNomad, type ClusterData } from "../../support/nomad-server.js";

export const TOKEN = "9f1c2b7e-made-up-token";

/** A fake cluster and a client of it that does not wait long between retries. */
export async function connect(data: ClusterData = {}, environment = {}, limits = {}) {
  const server = await startNomad(data);
  const variables = { NOMAD_TOKEN: TOKEN, ...environment, NOMAD_ADDR: server.address };
  return { server, client: new NomadClient(variables, { retryDelayMs: 1, ...limits }) };
}

export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "nomad-lint-"));
  return { path, remove: () => rmSync(path, { recursive: true }) };
}
