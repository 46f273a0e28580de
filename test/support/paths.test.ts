import { resolve } from "node:path";
import { expect, it } from "vitest";
import { displayPath, isInside } from "../../src/support/paths.js";

it.each([
  ["/repo/jobs/a.hcl", "jobs/a.hcl", true],
  ["/repo", ".", true],
  ["/repo/..data", "..data", true],
  ["/repo2/a.hcl", "../repo2/a.hcl", false],
  ["/", "..", false],
])("from /repo, %s is shown as %s", (path, shown, inside) => {
  expect(displayPath(resolve("/repo"), resolve(path))).toBe(shown);
  expect(isInside(resolve("/repo"), resolve(path))).toBe(inside);
});
