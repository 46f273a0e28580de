import type { Maybe } from "../../hcl/values/unknown.js";
import type { DataMap, List, Nanoseconds, StringMap } from "./values.js";

export interface Identity {
  Audience?: List<string>;
  ChangeMode?: Maybe<string>;
  ChangeSignal?: Maybe<string>;
  Env?: Maybe<boolean>;
  ExtraClaims?: List<string>;
  File?: Maybe<boolean>;
  Filepath?: Maybe<string>;
  Name?: Maybe<string>;
  ServiceName?: Maybe<string>;
  TTL?: Maybe<Nanoseconds>;
}

export interface Vault {
  AllowTokenExpiration?: Maybe<boolean>;
  ChangeMode: Maybe<string>;
  ChangeSignal: Maybe<string>;
  Cluster: Maybe<string>;
  DisableFile: Maybe<boolean>;
  Env: Maybe<boolean>;
  Namespace?: Maybe<string>;
  Policies?: List<string>;
  Role?: Maybe<string>;
}

export interface Consul {
  Cluster: Maybe<string>;
  Namespace?: Maybe<string>;
  Partition?: Maybe<string>;
}

export interface Secret {
  Name: Maybe<string>;
  Config?: Maybe<DataMap>;
  Env?: Maybe<StringMap>;
  Path?: Maybe<string>;
  Provider?: Maybe<string>;
}
