import { refuse } from "../evaluator/failure.js";
import { fn, lazily, opaque, variadic, volatile, type FunctionTable } from "../functions/definition.js";
import { HELD, STRING, TEXT } from "../values/types.js";
import { worldOf } from "./world.js";

/** Functions that ask the client. Nothing here runs a program, writes a file or reads the clock. */
export const clientFunctions = lazily((): FunctionTable => ({
  env: fn([TEXT], STRING, (name, call) => worldOf(call).env(name, call) ?? ""),
  envOrDefault: fn([TEXT, TEXT], STRING, (name, fallback, call) => worldOf(call).env(name, call) ?? fallback),
  mustEnv: fn(
    [TEXT],
    STRING,
    (name, call) => worldOf(call).env(name, call) || refuse("finds no value for this name", "raised", 0),
  ),
  executeTemplate: variadic([TEXT], HELD, STRING, (name, dots, call) =>
    dots.length > 1
      ? refuse(`takes 1 or 2 arguments, but gets ${dots.length + 1}`, "count")
      : call.include(name, dots[0]),
  ),
  timestamp: volatile(
    variadic([], STRING, STRING, ({ length }, call) =>
      length > 1 ? refuse(`takes at most 1 argument, but gets ${length}`, "count") : call.unknown(STRING),
    ),
  ),
  sockaddr: opaque([], STRING, STRING),
  plugin: opaque([STRING], STRING, STRING),
  writeToFile: variadic([TEXT, TEXT, TEXT, TEXT, TEXT], TEXT, STRING, () => ""),
  spew_dump: variadic([], HELD, STRING, () => ""),
  spew_printf: variadic([TEXT], HELD, STRING, () => ""),
  spew_sdump: opaque([], STRING, HELD),
  spew_sprintf: opaque([STRING], STRING, HELD),
}));
