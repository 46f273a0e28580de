import type { Maybe } from "../../hcl/values/unknown.js";
import type { Connect } from "./connect.js";
import type { Identity } from "./credentials.js";
import type { List, Nanoseconds, StringMap } from "./values.js";

export interface CheckRestart {
  Grace?: Maybe<Nanoseconds>;
  IgnoreWarnings?: Maybe<boolean>;
  Limit?: Maybe<number>;
}

export interface Check {
  AddressMode?: Maybe<string>;
  Advertise?: Maybe<string>;
  Args?: List<string>;
  Body?: Maybe<string>;
  CheckRestart?: CheckRestart;
  Command?: Maybe<string>;
  Expose?: Maybe<boolean>;
  FailuresBeforeCritical?: Maybe<number>;
  FailuresBeforeWarning?: Maybe<number>;
  GRPCService?: Maybe<string>;
  GRPCUseTLS?: Maybe<boolean>;
  Header?: Maybe<Record<string, List<string>>>;
  InitialStatus?: Maybe<string>;
  Interval?: Maybe<Nanoseconds>;
  Method?: Maybe<string>;
  Name?: Maybe<string>;
  Notes?: Maybe<string>;
  OnUpdate: Maybe<string>;
  Path?: Maybe<string>;
  PortLabel?: Maybe<string>;
  Protocol?: Maybe<string>;
  SuccessBeforePassing?: Maybe<number>;
  TaskName?: Maybe<string>;
  Timeout?: Maybe<Nanoseconds>;
  TLSServerName?: Maybe<string>;
  TLSSkipVerify?: Maybe<boolean>;
  Type?: Maybe<string>;
}

export interface Weights {
  Passing: Maybe<number>;
  Warning: Maybe<number>;
}

export interface Service {
  Address?: Maybe<string>;
  AddressMode: Maybe<string>;
  CanaryMeta?: Maybe<StringMap>;
  CanaryTags?: List<string>;
  Checks?: Check[];
  CheckRestart?: CheckRestart;
  Cluster: Maybe<string>;
  Connect?: Connect;
  EnableTagOverride?: Maybe<boolean>;
  Identity?: Identity;
  Kind?: Maybe<string>;
  Meta?: Maybe<StringMap>;
  Name: Maybe<string>;
  OnUpdate: Maybe<string>;
  PortLabel?: Maybe<string>;
  Provider: Maybe<string>;
  TaggedAddresses?: Maybe<StringMap>;
  Tags?: List<string>;
  TaskName?: Maybe<string>;
  Weights?: Weights;
}
