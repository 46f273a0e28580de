import { ValueError } from "../values/value.js";

/** As strict as Go, which skips line ends but wants the standard alphabet and its padding. */
export function decodeBase64(encoded: string): Buffer {
  const compact = encoded.replace(/[\r\n]/g, "");
  if (compact.length % 4 !== 0 || !/^[A-Za-z0-9+/]*={0,2}$/.test(compact)) {
    throw new ValueError("This string is not valid Base64.", 0);
  }
  return Buffer.from(compact, "base64");
}
