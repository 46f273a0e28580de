import { it } from "vitest";
import { BUILT_IN_RULES } from "../../rules/index.js";
import { allClaims } from "./harness/claim.js";
import { NEWEST, textOf, useAgents, type Nomad } from "./harness/index.js";
import { findingsOf } from "./harness/lint.js";

const agent = useAgents();

const outcome = async (nomad: Nomad, job: string) => (await nomad.run(job)).outcome();

for (const claim of allClaims()) {
  const { rule, observe = outcome, versions = [NEWEST] } = claim;
  const examples = BUILT_IN_RULES.find(({ id }) => id === rule)?.examples;
  const [bad, good] = [claim.bad.job ?? examples!.bad, claim.good.job ?? examples!.good].map(textOf) as [
    string,
    string,
  ];
  const setup = claim.bad.job ? claim : { ...examples, ...claim };

  it.concurrent.for(versions)(`${rule}: ${claim.that} (%s)`, async (version, { expect }) => {
    const nomad = await agent({ client: true, ...claim.agent, version });
    expect(await findingsOf(nomad, rule, bad, setup), "findings for the bad job").not.toEqual([]);
    expect(await findingsOf(nomad, rule, good, setup), "findings for the good job").toEqual([]);

    const seen = await Promise.all([bad, good].map((job) => nomad.inNamespace((own) => observe(own, job))));
    const matcher = (sees: unknown) => (sees instanceof RegExp ? expect.stringMatching(sees) : sees);
    expect({ bad: seen[0], good: seen[1] }).toEqual({ bad: matcher(claim.bad.sees), good: matcher(claim.good.sees) });
    expect(seen[1], "what is seen of the bad job must tell it from the good one").not.toEqual(matcher(claim.bad.sees));
  });
}
