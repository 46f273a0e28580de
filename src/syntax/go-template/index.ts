export type { TemplateError } from "./error.js";
export { ELSE_WITH_SINCE, functionAvailability, functionNames } from "./functions.js";
export { parseGoTemplate, type Delimiters, type GoTemplateResult } from "./parse.js";
export type * from "./tree.js";
