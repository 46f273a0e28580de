import { defineRule, codeList, known, quote, type Details } from "../api.js";
import { oneOf, required, staysInAllocation } from "./checks/index.js";

const REFERENCE = /\$\{[\w.-]+\}/;
const DIGITS_BY_ALGORITHM = new Map([
  ["md5", 32],
  ["sha1", 40],
  ["sha256", 64],
  ["sha512", 128],
]);

export default defineRule({
  id: "valid/artifact",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Each artifact has a source, a valid mode and checksum, and a destination inside the allocation.",
  explanation:
    "A checksum is `md5`, `sha1`, `sha256` or `sha512`, a colon, and the digest in hexadecimal. One that holds a " +
    "`${\u2026}` reference is not checked. Nomad does not accept `file:` checksums in `options`.",
  examples: {
    bad: { task: 'artifact {\n  source = "https://example.com/app.tar.gz"\n  mode   = "directory"\n}' },
    good: { task: 'artifact {\n  source = "https://example.com/app.tar.gz"\n  mode   = "dir"\n}' },
  },
  needs: "artifact",
  check(context) {
    for (const { task } of context.tasks) {
      for (const artifact of task.Artifacts ?? []) {
        required(context, artifact, "GetterSource", "Give the URL to download.");
        oneOf(context, artifact, "GetterMode", ["", "any", "file", "dir"]);
        staysInAllocation(context, artifact, "RelativeDest", "task");
        const checksum = known(known(artifact.GetterOptions)?.checksum);
        const fault = checksum === undefined || REFERENCE.test(checksum) ? undefined : checksumFault(checksum.trim());
        if (fault) context.report(artifact, ["GetterOptions", "checksum"], fault);
      }
    }
  },
});

function checksumFault(checksum: string): Details | undefined {
  const [algorithm = "", digest, ...more] = checksum.split(":");
  if (digest === undefined || more.length > 0) {
    return { message: "A checksum must be an algorithm, one colon and a digest.", help: 'Write it as "sha256:…".' };
  }
  const digits = DIGITS_BY_ALGORITHM.get(algorithm);
  if (digits === undefined) {
    return {
      message: `${quote(algorithm)} is not a checksum algorithm that Nomad accepts.`,
      help: `Use ${codeList(DIGITS_BY_ALGORITHM.keys())}.`,
    };
  }
  if (/[^\da-f]/i.test(digest)) return { message: "The checksum's digest can have only hexadecimal digits." };
  return digest.length === digits
    ? undefined
    : { message: `A digest of ${algorithm} has ${digits} digits, but this one has ${digest.length}.` };
}
