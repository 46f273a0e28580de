import type { Input } from "../input.js";
import type { Surroundings } from "../rendered/claims.js";

const NAME_IN_PACK = /(?:^|[\\/])(?:metadata\.hcl|variables\.hcl|templates[\\/](?:.*\.nomad\.tpl|_.*))$/;

/** Takes the job templates of each pack, and the files that they are made of. */
export async function claimPacks(found: readonly Input[], surroundings: Surroundings): Promise<readonly Input[]> {
  const candidates = found.filter(({ absolute }) => absolute !== undefined && NAME_IN_PACK.test(absolute));
  return candidates.length > 0 ? (await import("./inputs.js")).claimTemplates(candidates, found, surroundings) : [];
}
