import type { Input } from "./input.js";

/** An action of Levant, or a call of one of HCL's file functions. A comment may come before its parenthesis. */
const MAY_READ_FILES = /\[\[|\bfile(?:base64|exists|set)?(?:\s|\\[nrt])*(?:[(#]|\/[*/])/;

/** Whether reading it is sure to touch no file but the run's var files. That takes no parsing to tell. */
export function isSelfContained({ load, file }: Input): boolean {
  return !load && !MAY_READ_FILES.test(file.text);
}
