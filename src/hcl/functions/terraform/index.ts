import { Unknown } from "../../values/unknown.js";
import { defineVariadic, type Definition, type Dialect, type Library } from "../definition.js";
import { NOMAD_DIALECT } from "../index.js";
import { anything } from "../parameters.js";
import { collectionFunctions } from "./collections.js";
import { textFunctions } from "./text.js";

const NOMAD_ONLY = ["regex_replace", "strlen", "uuidv4"];

/** These depend on the clock or on chance, or are too rare in a job to be worth working out. */
const UNKNOWN = (
  "base64gunzip base64gzip cidrcontains issensitive list map plantimestamp textdecodebase64 textencodebase64 timecmp " +
  "timestamp uuid"
).split(" ");

const LIBRARY: Library = { ...collectionFunctions, ...textFunctions };

const unknownResult = (name: string): Definition =>
  defineVariadic([], { repeated: anything }, () => new Unknown(`${name}()`, "random"));

/** The functions of Terraform and OpenTofu. Those that render a template are the caller's to run. */
export const TERRAFORM_DIALECT: Dialect = {
  definitionOf(written) {
    const name = written.replace(/^core::/, "");
    if (name.startsWith("provider::") || UNKNOWN.includes(name)) return unknownResult(name);
    if (Object.hasOwn(LIBRARY, name)) return LIBRARY[name];
    return NOMAD_ONLY.includes(name) ? undefined : NOMAD_DIALECT.definitionOf(name);
  },
  names: () => [
    ...Object.keys(LIBRARY),
    ...UNKNOWN,
    "templatefile",
    "templatestring",
    ...NOMAD_DIALECT.names().filter((name) => !NOMAD_ONLY.includes(name)),
  ],
};
