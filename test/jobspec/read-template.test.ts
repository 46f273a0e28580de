import { expect, it } from "vitest";
import { lint } from "../support/lint.js";

it("reports a template's own syntax error, which no rendering would mend", async () => {
  const findings = await lint({ group: "count = [[ .count ]]", task: 'env {\n  "A" = "b"\n}' });
  expect(findings).toMatchObject([{ rule: "valid/syntax", excerpt: expect.stringContaining('"A"') }]);
});
