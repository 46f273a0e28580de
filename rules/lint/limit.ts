import { defineRule } from "../api.js";

export default defineRule({
  id: "lint/limit",
  category: "lint",
  level: "error",
  summary: "The file is within the limits of what is linted.",
  explanation:
    "A file past one of these limits is not checked, so it is reported instead. The largest real job seen is 60 KB.\n\n" +
    "- 10 MiB for a file, a file that `file()` reads, or one string\n" +
    "- Nesting 200 deep, in blocks, expressions, values and templates, and for templates that run each other\n" +
    "- 100,000 blocks after `dynamic` expansion\n" +
    "- 2,000,000 steps of evaluation, and as many elements in one value\n" +
    "- 2,000,000 steps for running all of a job's templates, and 10 MiB of output from one\n" +
    "- 1,000 mistakes in reading a file, or 10,000 findings",
  problems: "limit",
});
