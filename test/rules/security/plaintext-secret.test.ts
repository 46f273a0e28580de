import { testRule } from "../../support/lint.js";
import { apiJob, artifact, block, image, template, UNSET } from "../../support/parts.js";

const env = (line: string) => ({ task: block("env", line) });
const rendered = (...lines: string[]) => ({ task: template("secrets/a", `data = <<EOT\n${lines.join("\n")}\nEOT`) });
// Put together here, so that no scanner takes this file for a leak.
const GITHUB_TOKEN = ["ghp", "a1B2".repeat(9)].join("_");
const KEY = ["-----BEGIN RSA PRIVATE", "KEY-----"].join(" ");

const HARMLESS = [
  'DB_PASSWORD_FILE = "run/db"',
  'DB_PASSWORD = "/run/secrets/db"',
  'DB_PASSWORD = ""',
  'DB_PASSWORD = "${secret.db.password}"',
  'DB_PASSWORD = "$DB_PASS"',
  'DB_PASSWORD = "<your password>"',
  'DB_PASSWORD = "vault:kv/db#password"',
  'ALLOW_EMPTY_PASSWORD = "yes"',
  'SECRET_NAME = "db-password"',
  'TLS_SECRET = "shop-example"',
  'TOKEN_TTL = "3600s"',
  'PASSWORD_ENCRYPTION = "scram-sha-256"',
  'PUBLIC_KEY = "a1b2c3d4e5f6a7b8c9d0"',
  'CACHE_KEY = "products"',
  'SESSION_COOKIE = "shop-session"',
  'PROXY_AUTH = "OAuth2"',
  'BYPASS = "internal"',
  'URL = "postgres://shop:${NOMAD_META_password}@db/shop"',
  'URL = "https://example.com:8443/@shop"',
];

testRule("security/plaintext-secret", {
  reports: {
    "meta, once for all tasks": { job: block("meta", 'apiKey = "hunter2-x"'), at: "apiKey", says: "`apiKey`" },
    "a number": { ...env("PGPASSWORD = 839201"), at: "PGPASSWORD" },
    "a random value under a looser name": { ...env('PASSWORD_PROD = "a1b2c3d4e5f6a7b8c9"'), at: "PASSWORD_PROD" },
    "a login under a looser name": { ...env('BASIC_AUTH = "admin:Tr0ub4dor"'), at: "BASIC_AUTH" },
    "a cluster's cookie": { ...env('RABBITMQ_ERLANG_COOKIE = "hunter2"'), at: "COOKIE" },
    "MySQL's flag": { ...rendered("mysqldump -u root -phunter2 shop"), at: "-p******* shop" },
    "a real password in a comment": { ...rendered("# db://shop:hunter2@db"), at: "shop:*******@" },
    "a token under any name": { ...env(`A = "${GITHUB_TOKEN}"`), at: "A =", says: "GitHub" },
    "a token under its name, once": { ...env(`TOKEN = "${GITHUB_TOKEN}"`), at: "TOKEN" },
    "a password in an address": { top: UNSET, ...env('URL = "redis://:p@ss-1@${var.x}:6379"'), at: "redis://:******@" },
    "a connection string": { ...env('DB = "Server=db;Password=hunter2;Pooling=true"'), at: "Password=*******;Pooling" },
    "a variable's default": { top: 'variable "x" { default = "hunter2" }', ...env("PASSWORD = var.x"), at: "PASSWORD" },
    auth: { config: image(block("auth", 'username = "ci"', 'password = "hunter2"')), at: "password" },
    "a flag's value": { config: image('args = ["--password", "hunter2"]'), at: "args" },
    "a flag with its value": { config: image('args = ["--api-key=hunter2"]'), at: "args" },
    "an artifact's option": {
      task: artifact("s3::https://example.com/a", 'options { aws_access_key_secret = "hunter2" }'),
      at: "options",
    },
    "an artifact's header": {
      task: artifact("https://example.com/a", 'headers { Authorization = "Bearer hunter2-abc" }'),
      at: "headers",
    },
    "lines of a template": {
      ...rendered("user: shop", "password: hunter2", "TOKEN='a b c d'", "requirepass hunter3", '{"secret": "hunter4"}'),
      at: ["password", "TOKEN", "requirepass", "secret"],
    },
    "a private key": { ...rendered(KEY, "MIIE".repeat(16), "-----END"), at: "*".repeat(64), says: "private key" },
    "API JSON": { ...apiJob({ Driver: "exec", Env: { PASSWORD: "hunter2" } }), at: "PASSWORD" },
  },
  accepts: {
    ...Object.fromEntries(HARMLESS.map((line) => [line, env(line)])),
    "an unknown value": { top: UNSET, ...env("PASSWORD = var.x") },
    "a value from the command line": { top: UNSET, ...env("PASSWORD = var.x"), vars: { x: "hunter2" } },
    "a switch before another flag": { config: image('args = ["--ask-password", "--verbose"]') },
    "code in a template": rendered(
      '{{ with secret "kv/db" }}{{ $password := .Data.password }}',
      'PASSWORD="{{ $password }}"{{ end }}',
      "PGPASSWORD=$DB_PASSWORD psql -h db",
      'token = os.environ["TOKEN"]',
      "proxy_pass backend;",
      "# password = example",
      "# Example: https://public:private@host/1",
      "mysql -u root -p shop && mysql -p$PASSWORD && mkdir -pv out",
      "Enter the password: it is in Vault",
    ),
  },
});
