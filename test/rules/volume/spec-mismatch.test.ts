import { testRule } from "../../support/lint.js";

const modes = (access: string, attachment = "file-system") =>
  `access_mode = "${access}"\nattachment_mode = "${attachment}"`;
const csi = (has: string, wants: string, head = 'id = "data"') => ({
  files: { "data.hcl": `type = "csi"\n${head}\nplugin_id = "ebs"\ncapability {\n${has}\n}` },
  group: `volume "a" {\ntype = "csi"\nsource = "data"\n${wants}\n}`,
});
const host = (wants: string) => ({
  files: { "data.hcl": 'type = "host"\nname = "data"\nplugin_id = "mkdir"' },
  group: `volume "a" {\ntype = "host"\nsource = "data"\n${wants}\n}`,
});
const [reader, writer, many] = [
  modes("single-node-reader-only"),
  modes("single-node-writer"),
  modes("multi-node-multi-writer"),
];

testRule("volume/spec-mismatch", {
  reports: {
    "writing to a volume for readers": { ...csi(reader, writer), at: "access_mode", says: "data.hcl" },
    "another attachment of a host volume": {
      ...host(modes("single-node-writer", "block-device")),
      at: "attachment_mode",
    },
    "the first of a volume for each allocation": {
      ...csi(writer, `${many}\nper_alloc = true`, 'id = "data[0]"'),
      at: "access_mode",
    },
    "reading a host volume that has only the default": {
      ...host("read_only = true"),
      at: "volume",
      says: "reader-only",
    },
  },
  accepts: {
    "another attachment of a CSI volume": csi(modes("single-node-writer", "block-device"), writer),
    "less than a CSI volume gives": csi(many, writer),
    "a volume of another namespace": csi(writer, many, 'id = "data"\nnamespace = "prod"'),
    "a specification with a placeholder": csi(modes("${MODE}"), many),
    "a host volume on the defaults": host(""),
  },
});
