import type { Call } from "../functions/definition.js";
import type { Type } from "../values/types.js";
import type { Unknown, Value } from "../values/value.js";
import type { QueryParts } from "./queries.js";

/** What a function such as `service` asks for. */
export interface Query {
  readonly text: string;
  readonly parts: QueryParts;
  readonly type: Type;
  /** What the function returns until the answer is there. A client runs the template that way to learn what to fetch. */
  readonly meanwhile: Value;
}

/** All that a template can see of the client and the cluster. */
export interface World {
  readonly version: { atLeast(version: string): boolean };
  /** A variable of the task's environment, or a property of its node. */
  env(name: string, call: Call): string | Unknown | undefined;
  fetch(query: Query, call: Call): Value;
}

/** What one run of a template holds. */
export interface Session {
  readonly world: World;
  scratch?: Value;
}

export const sessionOf = (call: Call): Session => call.context as Session;
export const worldOf = (call: Call): World => sessionOf(call).world;
