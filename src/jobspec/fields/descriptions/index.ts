// What each field is for, in a sentence. Only the editor loads these tables.
import type { BlockSchema } from "../schema.js";
import { CONNECT_TABLES } from "./connect.js";
import { DRIVER_TABLES } from "./drivers.js";
import { GROUP_TABLES } from "./group.js";
import { JOB_TABLES, TOP_LEVEL_TABLES } from "./job.js";
import { TASK_TABLES } from "./task.js";

export interface Description {
  readonly sentence: string;
  readonly default: string | undefined;
  readonly values: readonly string[];
}

/**
 * A row is `name | sentence | default | values`, of which the last two may be missing. A value may end in `@VERSION`,
 * the first that has it, and start with `group:` or `task:`, the only level that takes it. One in angle brackets
 * stands for the names of that kind.
 */
const TABLES = new Map<BlockSchema | string, string>([
  ...TOP_LEVEL_TABLES,
  ...JOB_TABLES,
  ...GROUP_TABLES,
  ...TASK_TABLES,
  ...CONNECT_TABLES,
  ...DRIVER_TABLES,
]);

/** `block` is a field table, or else a name such as `variable` or `config.mount`. */
export function descriptionsOf(block: BlockSchema | string): Map<string, Description> {
  const rows = TABLES.get(block)?.trim().split("\n") ?? [];
  return new Map(
    rows.map((row) => {
      const [name = "", sentence = "", preset, values] = row.split("|").map((cell) => cell.trim());
      return [name, { sentence, default: preset || undefined, values: values?.split(" ") ?? [] }];
    }),
  );
}
