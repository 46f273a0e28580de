// A Go string is bytes. Here it is text in which each byte that is not UTF-8 is a lone surrogate, U+DC80 to U+DCFF.

const STRAY_BYTE = /([\uDC80-\uDCFF])/u;
const STRAY_BASE = 0xdc00;

export const isStrayByte = (code: number): boolean => code >= 0xdc80 && code <= 0xdcff;

export function toBytes(text: string): Buffer {
  if (!STRAY_BYTE.test(text)) return Buffer.from(text);
  const parts = text.split(STRAY_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - STRAY_BASE) : Buffer.from(part))),
  );
}

export function fromBytes(bytes: Buffer): string {
  const text = bytes.toString();
  if (!text.includes("\uFFFD")) return text;
  return bytes
    .toString("latin1")
    .replace(
      /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g,
      (run) =>
        run.length > 1 ? Buffer.from(run, "latin1").toString() : String.fromCharCode(STRAY_BASE + run.charCodeAt(0)),
    );
}

export const byteLength = (text: string): number => toBytes(text).length;

export const sliceBytes = (text: string, start: number, end?: number): string =>
  fromBytes(toBytes(text).subarray(start, end));

/** Orders by bytes, as Go does. */
export function compareText(a: string, b: string): number {
  if (/[\uD800-\uFFFF]/.test(a) && /[^\0-\x7f]/.test(b)) return Buffer.compare(toBytes(a), toBytes(b));
  if (/[\uD800-\uFFFF]/.test(b) && /[^\0-\x7f]/.test(a)) return Buffer.compare(toBytes(a), toBytes(b));
  return a < b ? -1 : a > b ? 1 : 0;
}
