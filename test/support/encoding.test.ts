import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeText, encodeText } from "../../src/support/encoding.js";
import { FUZZ } from "../generators/settings.js";

it.each([
  ["utf-8", ""],
  ["utf-8", '\uFEFFa = "é\uFFFD😀"'],
  ["utf-16le", '\uFEFFa = "😀"'],
  ["utf-16be", '\uFEFFa = "😀"'],
  ["utf-16le", 'a = "名"'],
  ["utf-16be", 'a = "名"'],
  ["windows-1252", 'a = "“é€”"'],
] as const)("recognises %s in %j", (encoding, text) => {
  expect(decodeText(encodeText(text, encoding))).toEqual({ text, encoding });
});

it("reads the bytes in which Windows-1252 differs from Latin-1", () => {
  expect(decodeText(Buffer.from([0x80, 0x93, 0x9f, 0xe9])).text).toBe("€“Ÿé");
});

it("gives back the very bytes that it read", () => {
  const mark = fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]);
  const property = fc.property(mark, fc.uint8Array(), (start, rest) => {
    const bytes = Buffer.from([...start, ...rest]);
    const { text, encoding } = decodeText(bytes);
    expect(encodeText(text, encoding)).toEqual(bytes);
  });
  fc.assert(property, FUZZ);
});
