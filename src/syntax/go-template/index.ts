export type { TemplateError } from "./error.js";
export { ELSE_WITH_SINCE, functionAvailability, functionNames, type Availability } from "./functions.js";
export { parseGoTemplate, type Delimiters, type GoTemplate, type GoTemplateResult } from "./parse.js";
export type * from "./tree.js";
export { walkTemplate } from "./walk.js";
