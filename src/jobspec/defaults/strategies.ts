import { isUnknown, type Maybe, type Unknown } from "../../hcl/values/unknown.js";
import { HOUR, MINUTE, SECOND } from "../../syntax/duration.js";
import type { Migrate, Reschedule, Restart, Update } from "../model/index.js";
import type { SourceMap } from "../source/source-map.js";

export const DEFAULT_UPDATE: Update = {
  Stagger: 30 * SECOND,
  MaxParallel: 1,
  HealthCheck: "checks",
  MinHealthyTime: 10 * SECOND,
  HealthyDeadline: 5 * MINUTE,
  ProgressDeadline: 10 * MINUTE,
  Canary: 0,
  AutoRevert: false,
  AutoPromote: false,
};

export const DEFAULT_MIGRATE: Migrate = {
  MaxParallel: 1,
  HealthCheck: "checks",
  MinHealthyTime: 10 * SECOND,
  HealthyDeadline: 5 * MINUTE,
};

export function defaultRestart(type: Maybe<string>): Restart {
  const byType = <T>(longRunning: T, batch: T): T | Unknown =>
    isUnknown(type) ? type.derived() : type === "service" || type === "system" ? longRunning : batch;
  return {
    Attempts: byType(2, 3),
    Interval: byType(30 * MINUTE, 24 * HOUR),
    Delay: 15 * SECOND,
    Mode: "fail",
    RenderTemplates: false,
  };
}

export function defaultReschedule(type: Maybe<string>): Reschedule {
  if (type === "service")
    return {
      Attempts: 0,
      Interval: 0,
      Delay: 30 * SECOND,
      DelayFunction: "exponential",
      MaxDelay: HOUR,
      Unlimited: true,
    };
  if (type === "batch")
    return {
      Attempts: 1,
      Interval: 24 * HOUR,
      Delay: 5 * SECOND,
      DelayFunction: "constant",
      MaxDelay: 0,
      Unlimited: false,
    };
  const unknown = isUnknown(type) ? type.derived() : undefined;
  const zero = unknown ?? 0;
  return {
    Attempts: zero,
    Interval: zero,
    Delay: zero,
    DelayFunction: unknown ?? "",
    MaxDelay: zero,
    Unlimited: unknown ?? false,
  };
}

export interface Layers<T> {
  /** The block as written at this level. */
  readonly own: Partial<T> | undefined;
  /** The same block one level up. */
  readonly base?: Partial<T> | undefined;
  readonly defaults: T;
}

/** The block `name` of `parent`, field by field: its own value, else the one from above, else the default. */
export function layered<T extends object>(
  source: SourceMap,
  parent: object,
  name: string,
  { own, base, defaults }: Layers<T>,
): T {
  const block = (own ?? source.synthesise(name, parent)) as T;
  for (const key in defaults) block[key] ??= base?.[key] ?? defaults[key];
  if (base) {
    const origin = source.originOf(block);
    origin.base = base;
    if (!own) origin.uncertain = source.originOf(base).uncertain;
  }
  return block;
}
