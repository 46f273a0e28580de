import { testRule } from "../../support/lint.js";
import { BATCH, block, LATER, SYSBATCH, SYSTEM } from "./blocks.js";

const reschedule = (...lines: string[]) => block("reschedule", ...lines);
const limited = (delayFunction: string, attempts: number, maxDelay: string, interval: string) =>
  reschedule(
    "unlimited = false",
    'delay = "20s"',
    `delay_function = "${delayFunction}"`,
    `attempts = ${attempts}`,
    `max_delay = "${maxDelay}"`,
    `interval = "${interval}"`,
  );

testRule("valid/reschedule", {
  reports: {
    "a system job": { job: `${SYSTEM}\nreschedule {}`, at: "reschedule" },
    "a sysbatch job": { job: SYSBATCH, group: reschedule("attempts = 0"), at: "reschedule", says: "1.11" },
    "a service's attempts once": {
      group: reschedule("attempts = 3"),
      at: "attempts",
      says: /true by default.*`interval`/,
    },
    "a batch job's default attempt": {
      job: BATCH,
      group: reschedule("unlimited = true"),
      at: "unlimited",
      says: "1 by default",
    },
    "no interval": { group: reschedule("attempts = 1", "unlimited = false"), at: "reschedule", says: "0s by default" },
    "a short interval": { job: BATCH, group: reschedule('interval = "14s"'), at: "interval" },
    "a short delay": { group: reschedule('delay = "4s"'), at: "delay" },
    "an unknown function once": { job: BATCH, group: reschedule('delay_function = "linear"'), at: "delay_function" },
    "growth without a ceiling": {
      job: BATCH,
      group: reschedule('delay_function = "fibonacci"'),
      at: "delay_function",
      says: "max_delay",
    },
    "a delay above the default ceiling": { group: reschedule('delay = "2h"'), at: "delay", says: "1h by default" },
    "constant delays that do not fit": { group: limited("constant", 3, "0s", "59s"), at: "interval", says: "to 1m," },
    "a doubled delay that meets the interval": {
      group: limited("exponential", 3, "1h", "80s"),
      at: "interval",
      says: "1m21s",
    },
    "capped doubling": { group: limited("exponential", 4, "50s", "140s"), at: "interval" },
    "Fibonacci delays": { group: limited("fibonacci", 5, "1h", "99s"), at: "interval", says: "1m40s" },
    "capped Fibonacci delays": { group: limited("fibonacci", 6, "50s", "149s"), at: "interval", says: "2m30s" },
    "a vast number of attempts, without counting them": {
      group: limited("exponential", 1e15, "1h", "2h"),
      at: "interval",
    },
  },
  accepts: {
    "a sysbatch job before 1.11": { job: SYSBATCH, group: reschedule("attempts = 0"), nomadVersion: "1.10" },
    "anything while rescheduling is off": { group: reschedule("attempts = 0", "unlimited = false", 'delay = "1s"') },
    "constant delays that just fit": { group: limited("constant", 3, "0s", "1m") },
    "doubling that just fits": { group: limited("exponential", 4, "50s", "141s") },
    "Fibonacci delays that just fit": { group: limited("fibonacci", 6, "50s", "150s") },
    "defaults of an unknown type": { top: LATER, job: "type = var.later", group: reschedule("attempts = 3") },
    "defaults of an invalid type": { job: 'type = "Batch"', group: reschedule("attempts = 3") },
  },
});
