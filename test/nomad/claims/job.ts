import { batch, textOf, type Claim } from "../harness/index.js";

const CART = textOf(batch("true")).replace('job "shop"', 'job "cart"');

export default [
  {
    rule: "job/duplicate-id",
    that: "the second file replaces the job of the first",
    files: { "cart.nomad.hcl": CART },
    observe: async (nomad, job) => {
      await nomad.run(CART);
      await nomad.run(job);
      return (await nomad.get("jobs")).map(({ ID }) => ID).join(" ");
    },
    bad: { job: batch("false", { job: 'id = "cart"' }), sees: "cart" },
    good: { job: batch("false"), sees: "cart shop" },
  },
] satisfies Claim[];
