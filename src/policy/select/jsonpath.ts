import type * as JsonPathPlus from "jsonpath-plus";
import { lazyModule } from "../../support/lazy.js";

/** Only slices and filters need it. */
export const jsonPath: () => typeof JsonPathPlus = lazyModule("jsonpath-plus");
