export { describeCron } from "./describe.js";
export { cronMatches, whyCronNeverFires } from "./match.js";
export { parseCron, type CronResult } from "./parse.js";
export type { CronEntry, CronField, CronFieldName, CronSchedule } from "./schedule.js";
