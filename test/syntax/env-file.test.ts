import { describe, expect, it } from "vitest";
import { parseEnvFile } from "../../src/syntax/env-file.js";

describe("parseEnvFile", () => {
  it.each([
    ["A=", "A", ""],
    ["  export a.b/c = x = y \r", "a.b/c", "x = y"],
    ["export =1", "export", "1"],
    ["A=pass#word", "A", "pass"],
    ["A='# ' \"b\"  # note", "A", "#  b"],
    ['A={"a": 1}', "A", "{a: 1}"],
    ["A=C:\\dir $B", "A", "C:\\dir $B"],
    ['A="\\n\\"\\u00e9\\ud83d\\ude00"', "A", '\n"é😀'],
  ])("reads %j", (line, key, value) => {
    expect(parseEnvFile(line)).toMatchObject({ entries: [{ key, value }], problems: [] });
  });

  it.each([
    ["just text", "no-equals", "just text"],
    ["=1", "key", "="],
    ["1A=1", "key", "1A"],
    ["DB-HOST=1", "key", "DB-HOST"],
    ["\uFEFFA=1", "key", "\uFEFFA"],
    ["A=it's", "open-quote", "'"],
    ['A="a\tb"', "control-character", "\t"],
    ['A="\\d"', "escape", "\\"],
    ['A="\\ud83d"', "escape", "\\"],
  ])("refuses %j", (line, cause, place) => {
    const { problems } = parseEnvFile(line);
    expect(problems.map((found) => [found.cause, line.slice(found.start, found.end)])).toEqual([[cause, place]]);
  });

  it("judges each line by itself, with offsets into the whole text", () => {
    expect(parseEnvFile("# a\n\nbad\nB=2 # c")).toMatchObject({
      problems: [{ start: 5, end: 8 }],
      entries: [{ keySpan: { start: 9, end: 10 }, valueSpan: { start: 11, end: 13 } }],
    });
  });

  it("measures a line in bytes", () => {
    expect(parseEnvFile(`A=${"é".repeat(32_767)}`).problems).toMatchObject([{ cause: "long-line" }]);
    expect(parseEnvFile(`A=${"e".repeat(65_533)}`).problems).toEqual([]);
  });
});
