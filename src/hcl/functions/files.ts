import { posix } from "node:path";
import type { Budget } from "../../support/limits.js";
import { setOf } from "../values/ordering.js";
import { isUnknown, joinText, Unknown } from "../values/unknown.js";
import { ValueError, type Value } from "../values/value.js";
import { define, forArgument, type Definition, type Library } from "./definition.js";
import { globMatcher } from "./glob.js";
import type { FileAccess, FunctionHost } from "./host.js";
import { text } from "./parameters.js";
import { decodeUtf8 } from "./unicode.js";

/** What asking the file system costs, apart from the size of the answer. */
const STEPS_PER_ACCESS = 20;

export const fileFunctions = (): Library => ({
  abspath: pathFunction((path, files) => files.absolute(path)),
  basename: pathFunction((path) => (path === "" ? "." : posix.basename(path) || "/")),
  dirname: pathFunction((path) => posix.normalize(`${path.slice(0, path.lastIndexOf("/") + 1)}.`)),
  file: pathFunction((path, files) => {
    const bytes = files.read(path);
    const content = isUnknown(bytes) ? bytes : decodeUtf8(bytes);
    if (content === undefined) throw new ValueError("This file is not UTF-8 text. Read it with `filebase64`.");
    return content;
  }),
  filebase64: pathFunction((path, files) => {
    const bytes = files.read(path);
    return isUnknown(bytes) ? bytes : bytes.toString("base64");
  }),
  fileexists: pathFunction((path, files) => files.exists(path)),
  fileset: define([text, text], ([directory, pattern], host) =>
    findFiles(directory, pattern, filesOf(host), host.budget),
  ),
  pathexpand: pathFunction((path) => {
    if (!path.startsWith("~")) return path;
    if (!/^~(?:[/\\]|$)/.test(path)) throw new ValueError("Only your own home folder, `~`, can be expanded.");
    const rest = posix.join("/", path.slice(1)).replace(/\/$/, "");
    return joinText([new Unknown("the home folder", "file"), rest]);
  }),
});

/** Nomad switches all of these functions off together, even those that touch no file. */
function filesOf({ files, budget }: FunctionHost): FileAccess {
  if (files === undefined) throw new ValueError("Nomad does not allow file functions here.");
  budget.spend(STEPS_PER_ACCESS);
  return files;
}

function pathFunction(run: (path: string, files: FileAccess) => Value): Definition {
  return define([text], ([path], host) => {
    const files = filesOf(host);
    return forArgument(0, () => run(path, files));
  });
}

function findFiles(directory: string, pattern: string, files: FileAccess, budget: Budget): Value {
  // Only the folder that the pattern's literal start names is listed. It may lie outside `directory`.
  const whole = posix.join(".", pattern);
  const firstWildcard = whole.search(/[*?[{\\]|$/);
  const literal = whole.slice(0, whole.lastIndexOf("/", firstWildcard) + 1);
  const matches = globMatcher(whole.slice(literal.length), budget);
  const listed = files.list(posix.join(directory, literal, "."));
  if (isUnknown(listed)) return listed;
  const found = listed.filter(matches).map((path) => literal + path);
  return setOf(found, "string");
}
