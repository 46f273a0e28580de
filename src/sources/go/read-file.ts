import { GAP, Unknown as Unread } from "../../hcl/values/unknown.js";
import { ValueError } from "../../hcl/values/value.js";
import { refuse, STRING, type Call, type Value } from "../../template/index.js";
import type { Session } from "./render.js";

const STEPS_PER_READ = 500;

/** The text of a file that a template asks for. One that is missing, or lies outside the project, is unknown. */
export function readFile(path: string, call: Call): Value {
  const { files, origins } = call.context as Session;
  call.budget.spend(STEPS_PER_READ);
  try {
    const file = path.includes(GAP) || files.read(path) instanceof Unread ? undefined : files.source(path);
    if (!file) return call.unknown(STRING);
    origins.read(call, file.text, { location: file.at({ start: 0, end: file.text.length }) });
    return file.text;
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    return refuse(`fails. ${error.message.slice(0, -1)}`, "value", 0);
  }
}
