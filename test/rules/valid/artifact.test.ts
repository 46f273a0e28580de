import { testRule } from "../../support/lint.js";
import { block, LATER } from "./blocks.js";

const artifact = (...lines: string[]) => block("artifact", 'source = "https://example.com/a"', ...lines);
const checksum = (text: string) => artifact(block("options", `checksum = "${text}"`));

testRule("valid/artifact", {
  reports: {
    "no source": { task: "artifact {}", at: "artifact" },
    "an unknown mode": { task: artifact('mode = "folder"'), at: "mode", says: '"dir"' },
    "a destination outside the allocation": { task: artifact('destination = "../.."'), at: "destination" },
    "an empty checksum": { task: checksum(""), at: "checksum" },
    "a checksum file": { task: checksum("file:https://example.com/sums"), at: "checksum", says: "one colon" },
    "an unknown algorithm": { task: checksum("crc:00"), at: "checksum", says: "`sha512`" },
    "other digits": { task: checksum(`md5:${"g".repeat(32)}`), at: "checksum", says: "hexadecimal" },
    "a digest of the wrong length": { task: checksum(`sha1:${"0".repeat(32)}`), at: "checksum", says: "40" },
  },
  accepts: {
    "an empty mode": { task: artifact('mode = ""', 'destination = "../alloc"') },
    "a padded checksum in upper case": { task: checksum(` sha512:${"F".repeat(128)}\\n`) },
    "an interpolated checksum": { task: checksum("${meta.sum}") },
    "an unknown checksum": { top: LATER, task: checksum("sha256:${var.later}") },
  },
});
