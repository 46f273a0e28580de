// Loaded before the command during the build. When the run ends, it writes V8's code cache beside each chunk that ran.
const { writeFileSync } = require("node:fs");
const v8 = require("node:v8");
const vm = require("node:vm");

/** @type {Map<string, import("node:vm").Script>} */
const scripts = new Map();

vm.Script = class extends vm.Script {
  /** @param {string} code @param {import("node:vm").ScriptOptions} options */
  constructor(code, options) {
    super(code, options);
    scripts.set(String(options.filename), this);
  }
};

// V8 takes a cache only if it was made under the same flags, so the command must not change any.
const { setFlagsFromString } = v8;
v8.setFlagsFromString = () => undefined;

// The cache would mark the functions that got hot here, and every later run would compile them at their first call.
setFlagsFromString("--no-sparkplug");

process.on("exit", () => {
  setFlagsFromString("--sparkplug");
  for (const [path, script] of scripts) writeFileSync(`${path}.cache`, script.createCachedData());
});
