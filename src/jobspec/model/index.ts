// The model is Nomad's API JSON with defaults applied. Fields that are not optional always have a value.
export type * from "./connect.js";
export type * from "./credentials.js";
export type * from "./gateway.js";
export type * from "./job.js";
export type * from "./network.js";
export type * from "./placement.js";
export type * from "./resources.js";
export type * from "./service.js";
export type * from "./storage.js";
export type * from "./strategies.js";
export type * from "./task.js";
export type * from "./values.js";
