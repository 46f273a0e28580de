import { testRule } from "../../support/lint.js";
import { template, UNKNOWN, withSecret, withVariable } from "../../support/templates.js";

const into = (destination: string, data = withSecret("{{ .Data.data.key }}")) => ({
  top: UNKNOWN,
  task: template(data, "", destination),
});
const at = "destination";

testRule("security/secret-outside-secrets", {
  reports: {
    "a folder of the same name": { ...into("local/secrets/a"), at },
    "a slip in the name": { ...into("secret/a"), at },
    "the shared folder": { ...into("${NOMAD_ALLOC_DIR}/a"), at },
    "a way out of the folder": { ...into("secrets/../local/a"), at },
    "a partly known name": { ...into("local/${var.x}"), at },
    "a private key": { ...into("local/a", '{{ (pkiCert "pki/issue/a").Key }}'), at },
    "an AppRole's secret": { ...into("local/a", withSecret("{{ .Data.data.secret_id }}")), at },
    "a whole secret": { ...into("local/a", withSecret("{{ .Data.data | toJSON }}")), at },
    "a password in a Nomad variable": { ...into("local/a", withVariable("{{ .dbPassword }}")), at },
  },
  accepts: {
    "the folder's variable": into("${NOMAD_SECRETS_DIR}/a"),
    "an absolute path": into("/secrets/a"),
    "a way into the folder": into("${NOMAD_TASK_DIR}/../secrets/a"),
    "an unknown folder": into("${var.x}/a"),
    certificates: into(
      "local/a",
      '{{ with pkiCert "pki/issue/a" }}{{ .Cert }}{{ .CA }}{{ range .CAChain }}{{ . }}{{ end }}{{ end }}',
    ),
    "settings from Vault": into("local/a", withSecret("{{ .Data.data.db_host }}{{ .Data.metadata.version }}")),
    "settings from a Nomad variable": into("local/a", withVariable("{{ .mode }}")),
    "a digest": into("local/a", withSecret("{{ .Data.data.key | sha256Hex }}")),
    "a secret that is only tested": into("local/a", withSecret("{{ if .Data.data.key }}on{{ end }}")),
  },
});
