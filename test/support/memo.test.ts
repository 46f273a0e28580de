import { describe, expect, it } from "vitest";
import { memoise, memoiseText } from "../../src/support/memo.js";

describe("memoise", () => {
  const [web, database] = [{ name: "web" }, { name: "database" }];

  it("computes once for each part, in whatever order they are asked about", () => {
    const computed: string[] = [];
    const analyse = memoise(({ name }: { name: string }) => {
      computed.push(name);
      return name === "web" ? undefined : name;
    });
    expect([web, database, web, web, database].map((part) => analyse(part))).toEqual([
      undefined,
      "database",
      undefined,
      undefined,
      "database",
    ]);
    expect(computed).toEqual(["web", "database"]);
  });

  it("remembers nothing of an analysis that throws", () => {
    const analyse = memoise((part: object) => {
      if (part === database) throw new Error("too large");
      return "fine";
    });
    expect(analyse(web)).toBe("fine");
    expect(() => analyse(database)).toThrow("too large");
    expect(() => analyse(database)).toThrow("too large");
  });
});

describe("memoiseText", () => {
  it("remembers short texts, but neither long ones nor too many", () => {
    const read = memoiseText((text) => ({ text }));
    const first = read("30s");
    expect(first).toEqual({ text: "30s" });
    expect(read("30s")).toBe(first);
    expect(read("x".repeat(1000))).not.toBe(read("x".repeat(1000)));
    for (let index = 0; index < 5000; index++) read(`${index}m`);
    expect(read("30s")).not.toBe(first);
  });
});
