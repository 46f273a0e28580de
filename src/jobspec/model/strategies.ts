import type { Maybe } from "../../hcl/values/unknown.js";
import type { DataMap, Nanoseconds, StringMap } from "./values.js";

export interface Update {
  AutoPromote: Maybe<boolean>;
  AutoRevert: Maybe<boolean>;
  Canary: Maybe<number>;
  HealthCheck: Maybe<string>;
  HealthyDeadline: Maybe<Nanoseconds>;
  MaxParallel: Maybe<number>;
  MinHealthyTime: Maybe<Nanoseconds>;
  ProgressDeadline: Maybe<Nanoseconds>;
  Stagger: Maybe<Nanoseconds>;
}

export interface Migrate {
  HealthCheck: Maybe<string>;
  HealthyDeadline: Maybe<Nanoseconds>;
  MaxParallel: Maybe<number>;
  MinHealthyTime: Maybe<Nanoseconds>;
}

export interface Reschedule {
  Attempts: Maybe<number>;
  Delay: Maybe<Nanoseconds>;
  DelayFunction: Maybe<string>;
  Interval: Maybe<Nanoseconds>;
  MaxDelay: Maybe<Nanoseconds>;
  Unlimited: Maybe<boolean>;
}

export interface Restart {
  Attempts: Maybe<number>;
  Delay: Maybe<Nanoseconds>;
  Interval: Maybe<Nanoseconds>;
  Mode: Maybe<string>;
  RenderTemplates: Maybe<boolean>;
}

export interface Disconnect {
  LostAfter?: Maybe<Nanoseconds>;
  Reconcile: Maybe<string>;
  Replace: Maybe<boolean>;
  StopOnClientAfter?: Maybe<Nanoseconds>;
}

export interface Scaling {
  ID?: Maybe<string>;
  Namespace?: Maybe<string>;
  Target?: Maybe<StringMap>;
  CreateIndex?: Maybe<number>;
  ModifyIndex?: Maybe<number>;
  Enabled?: Maybe<boolean>;
  Max?: Maybe<number>;
  Min?: Maybe<number>;
  Policy?: Maybe<DataMap>;
  Type?: Maybe<string>;
}
