import type * as Crypto from "node:crypto";
import { lazyModule } from "../../support/lazy.js";
import { Unknown } from "../values/unknown.js";
import { ValueError } from "../values/value.js";
import { decodeBase64 } from "./base64.js";
import { define, defineVariadic, type Definition, type Library } from "./definition.js";
import { integer, text } from "./parameters.js";

const crypto = lazyModule<typeof Crypto>("node:crypto");

const UUID_NAMESPACES = new Map([
  ["dns", "6ba7b810-9dad-11d1-80b4-00c04fd430c8"],
  ["url", "6ba7b811-9dad-11d1-80b4-00c04fd430c8"],
  ["oid", "6ba7b812-9dad-11d1-80b4-00c04fd430c8"],
  ["x500", "6ba7b814-9dad-11d1-80b4-00c04fd430c8"],
]);

const UUID = /^(?:[\da-f]{32}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/i;

const LONGEST_BCRYPT_INPUT = 72;
const HIGHEST_BCRYPT_COST = 31;
const STEPS_PER_DECRYPTION = 10_000;
/** PKCS #1 v1.5 puts the bytes 0 and 2 and at least eight random ones before the zero that ends its padding. */
const SHORTEST_PADDING = 10;

export const cryptoFunctions = (): Library => ({
  bcrypt: defineVariadic([text], { repeated: integer, most: 1 }, ([input, [cost = 0]]) => {
    if (Buffer.byteLength(input) > LONGEST_BCRYPT_INPUT) {
      throw new ValueError(`\`bcrypt\` hashes at most ${LONGEST_BCRYPT_INPUT} bytes.`, 0);
    }
    if (cost > HIGHEST_BCRYPT_COST) throw new ValueError(`The cost can be at most ${HIGHEST_BCRYPT_COST}.`, 1);
    return new Unknown("bcrypt()", "random");
  }),
  md5: hashFunction("md5"),
  rsadecrypt: define([text, text], ([ciphertext, key], { budget }) => {
    budget.spend(STEPS_PER_DECRYPTION);
    return decrypt(decodeBase64(ciphertext), key);
  }),
  sha1: hashFunction("sha1"),
  sha256: hashFunction("sha256"),
  sha512: hashFunction("sha512"),
  uuidv4: define([], () => new Unknown("uuidv4()", "random")),
  uuidv5: define([text, text], ([namespace, name]) => nameBasedUuid(namespace, name)),
});

function hashFunction(algorithm: string): Definition {
  return define([text], ([input]) => crypto().createHash(algorithm).update(input).digest("hex"));
}

function nameBasedUuid(namespace: string, name: string): string {
  const uuid = UUID_NAMESPACES.get(namespace) ?? namespace.replace(/^urn:uuid:(.{36})$|^\{(.{36})\}$/i, "$1$2");
  if (!UUID.test(uuid)) throw new ValueError("The namespace must be `dns`, `url`, `oid`, `x500` or a UUID.", 0);
  const bytes = crypto().createHash("sha1").update(uuid.replaceAll("-", ""), "hex").update(name).digest();
  // These bits give the version and the variant.
  bytes.writeUInt8((bytes.readUInt8(6) & 0x0f) | 0x50, 6);
  bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8);
  return bytes.toString("hex", 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function decrypt(ciphertext: Buffer, key: string): string {
  if (!key.includes("BEGIN RSA PRIVATE KEY") || key.includes("ENCRYPTED")) {
    throw new ValueError("Expected an RSA private key in PKCS #1 PEM form, without a passphrase.", 1);
  }
  const block = decryptBlock(ciphertext, key);
  const paddingEnd = block?.readUInt16BE(0) === 2 ? block.indexOf(0, 2) : -1;
  if (!block || paddingEnd < SHORTEST_PADDING) throw new ValueError("This key does not decrypt this text.");
  return block.toString("utf8", paddingEnd + 1);
}

/** The padding is left on, because Node refuses to remove this kind. */
function decryptBlock(ciphertext: Buffer, key: string): Buffer | undefined {
  try {
    return crypto().privateDecrypt({ key, padding: crypto().constants.RSA_NO_PADDING }, ciphertext);
  } catch {
    return undefined;
  }
}
