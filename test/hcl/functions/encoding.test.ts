import { constants, generateKeyPairSync, publicEncrypt } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FUZZ } from "../../generators/settings.js";
import { partly, plain, UNKNOWN } from "../values/samples.js";
import { call, checkCalls } from "./calls.js";

describe("text encodings", () => {
  checkCalls([
    ["base64encode", ["né"], "bsOp"],
    ["base64decode", ["bs\nOp"], "né"],
    ["base64decode", ["YQ"], /not valid Base64/],
    ["urlencode", ["a b/c*~"], "a+b%2Fc%2A~"],
    ["csvdecode", ['k,v\n"a\n""b""",\n'], [{ k: 'a\n"b"', v: "" }]],
    ["csvdecode", ['k\na"b'], /line 2/],
    ["csvdecode", ["k,k"], /same name/],
    ["csvdecode", ["\n"], /no header/],
  ]);
});

describe("JSON", () => {
  checkCalls([
    ["jsonencode", [{ b: [1e21, null], a: "&" }], '{"a":"\\u0026","b":[1000000000000000000000,null]}'],
    ["jsonencode", [{ a: partly('"?'), b: UNKNOWN }], '{"a":"\\"?","b":?}'],
    ["jsonencode", [Infinity], /infinite/],
    ["jsondecode", ['{"a": 1, "a": 2, "b": [0.5, "\\ud800"]}'], { a: 2, b: [0.5, "\uFFFD"] }],
    ["jsondecode", ['{"a": 1, "a": "x"}'], /different types/],
    ...["", "[1] 2", "01", "[1] // c", "{a: 1}", '"\t"'].map((text): [string, unknown[], RegExp] => [
      "jsondecode",
      [text],
      /not valid JSON/,
    ]),
  ]);

  it("keeps every digit", () =>
    expect(call("jsonencode", [call("jsondecode", ["[12345678901234567890123]"])])).toBe("[12345678901234567890123]"));
});

describe("YAML", () => {
  checkCalls([
    [
      "yamldecode",
      ["[n, 'n', 010, 0x1f, 0o7, 1_0, .5, !!str 1, !!int 1_0]"],
      [false, "n", 10, 31, 7, "1_0", 0.5, "1", 10],
    ],
    ["yamldecode", ["on: 2031-7-4\nempty:"], { true: "2031-07-04T00:00:00Z", empty: null }],
    ["yamldecode", ["a: &a {x: 1, z: 1}\nb: {x: 2, <<: *a, z: 2}"], { a: { x: 1, z: 1 }, b: { x: 1, z: 2 } }],
    ["yamldecode", ["a: |\n  x\nb: |\n  z"], { a: "x\n", b: "z" }],
    ["yamldecode", ["---"], null],
    ["yamldecode", ["# nothing"], /is empty/],
    ["yamldecode", ["a\n---\nb"], /more than one/],
    ["yamldecode", ["&a [*a]"], /alias/],
    ["yamldecode", ["!Ref a"], /tagged/],
    ["yamldecode", ["a: 1\nb: [1"], /line 2/],
    ["yamlencode", [true], "true\n...\n"],
    ["yamlencode", ["a\tb😀"], '"a\\tb\\U0001F600"\n'],
    [
      "yamlencode",
      [{ l: [{ a: 1, b: [] }, [1, 2]], m: { n: {} } }],
      '"l":\n- "a": 1\n  "b": []\n- - 1\n  - 2\n"m":\n  "n": {}\n',
    ],
    ["yamlencode", [[" a\n\n", "a \nb"]], '- |2+\n   a\n\n- "a \\nb"\n'],
    ["yamlencode", [{ "a\nb": 1 }], "? |-\n  a\n  b\n: 1\n"],
    ["yamlencode", [[UNKNOWN]], "?"],
  ]);

  it("reads back what it writes", () => {
    const text = fc.string({ unit: fc.constantFrom("word", "a much longer run", " ", "\n", '"', "é", ": ", "#") });
    const filled = text.map((each) => `x${each}`);
    fc.assert(
      fc.property(
        fc.array(fc.dictionary(filled, fc.array(filled, { maxLength: 2 }), { maxKeys: 2, noNullPrototype: true }), {
          maxLength: 2,
        }),
        (value) => {
          expect(plain(call("yamldecode", [call("yamlencode", [value])]))).toEqual(value);
        },
      ),
      FUZZ,
    );
  });
});

describe("cryptography", () => {
  checkCalls([
    ["md5", ["abc"], "900150983cd24fb0d6963f7d28e17f72"],
    ["sha1", ["abc"], "a9993e364706816aba3e25717850c26c9cd0d89d"],
    ["sha256", ["abc"], expect.stringMatching(/^ba7816bf.{56}$/)],
    ["sha512", ["abc"], expect.stringMatching(/^ddaf35a1.{120}$/)],
    ["uuidv5", ["dns", "python.org"], "886313e1-3b8a-5372-9b90-0c9aee199e5d"],
    ["uuidv5", ["urn:uuid:6ba7b810-9dad-11d1-80b4-00c04fd430c8", "python.org"], "886313e1-3b8a-5372-9b90-0c9aee199e5d"],
    ["uuidv5", ["DNS", "a"], /namespace/],
    ["uuidv4", [], "?"],
    ["bcrypt", ["a", 12], "?"],
    ["bcrypt", ["a".repeat(73)], /72 bytes/],
    ["rsadecrypt", ["", "no key"], /private key/],
  ]);

  it("decrypts RSA", () => {
    const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 1024 });
    const pem = privateKey.export({ type: "pkcs1", format: "pem" });
    const sealed = publicEncrypt({ key: publicKey, padding: constants.RSA_PKCS1_PADDING }, Buffer.from("hello"));
    expect(call("rsadecrypt", [sealed.toString("base64"), pem])).toBe("hello");
    expect(() => call("rsadecrypt", ["AAAA", pem])).toThrow("does not decrypt");
  });
});
