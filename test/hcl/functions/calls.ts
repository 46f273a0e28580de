import { expect, it } from "vitest";
import type { FileAccess } from "../../../src/hcl/functions/host.js";
import { callFunction } from "../../../src/hcl/functions/index.js";
import { ValueError } from "../../../src/hcl/values/value.js";
import { Budget } from "../../../src/support/limits.js";
import { plain, valueOf } from "../values/samples.js";

export function call(name: string, args: unknown[], files?: FileAccess) {
  return callFunction(name, args.map(valueOf), { budget: new Budget(), files });
}

/** Each row is a function, its arguments, and its result or a pattern for its refusal. */
export function checkCalls(rows: [string, unknown[], unknown][], files?: FileAccess) {
  it.each(rows)("%s %j", (name, args, expected) => {
    const run = () => call(name, args, files);
    if (expected instanceof RegExp) {
      expect(run).toThrow(ValueError);
      expect(run).toThrow(expected);
    } else expect(plain(run())).toEqual(expected);
  });
}
