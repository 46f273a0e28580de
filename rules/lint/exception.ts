import { defineRule } from "../api.js";

// The engine makes these findings itself, once it knows what the other rules found.
export default defineRule({
  id: "lint/exception",
  category: "lint",
  level: "note",
  summary: "Every exception matches a finding, and has more than 14 days to run.",
  explanation:
    "An entry of the config's `exceptions`, or a suppression comment with `until=`, gets this note in its last 14 days, " +
    "so that the finding does not come back unannounced. It also gets one when it matches nothing, since it would " +
    "accept the next mistake. That is said only by a run that has linted all that the exception covers.",
});
