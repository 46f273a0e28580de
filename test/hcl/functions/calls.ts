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
    expect(outcomeOf(name, args, files)).toEqual(wantedOutcome(expected));
  });
}

function wantedOutcome(expected: unknown) {
  if (!(expected instanceof RegExp)) return { result: expected };
  return { refusal: expect.stringMatching(expected) };
}

function outcomeOf(name: string, args: unknown[], files?: FileAccess) {
  try {
    return { result: plain(call(name, args, files)) };
  } catch (error) {
    if (error instanceof ValueError) return { refusal: error.message };
    throw error;
  }
}
