import { expect, it } from "vitest";
import { job, lintProject } from "../terraform/project.js";
import { pack, variable } from "./packs.js";

const RULES = "rules:\n  security/privileged: error\n";
const LOCKED = { ".nomad-lint.yaml": `${RULES}locked: [security/privileged]\n` };

it.each([`[[ if var "go" . ]]${job()}[[ end ]]`, job({ task: '[[ if var "go" . ]]user = "a"[[ end ]]' })])(
  "does not pass a lock on a guess at a variable",
  async (template) => {
    const files = pack(template, variable("go", undefined, "string"));
    const { errors, first } = await lintProject({ ...files, ...LOCKED });
    expect(errors).toEqual(["lint/unverified templates/web.nomad.tpl:1"]);
    expect(first?.message).toContain("`go`");
    expect((await lintProject({ ...files, ...LOCKED }, { vars: { go: "yes" } })).errors).toEqual([]);
    const { findings } = await lintProject({ ...files, ".nomad-lint.yaml": RULES });
    expect(findings.map(({ rule }) => rule)).not.toContain("lint/unverified");
  },
);
