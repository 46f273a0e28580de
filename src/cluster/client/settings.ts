import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { createSecureContext, type ConnectionOptions } from "node:tls";
import { causeOf, RunError } from "../../support/run-error.js";

export type Environment = Readonly<Record<string, string | undefined>>;

/** How to reach a cluster. It comes from the environment alone, so that a repository cannot redirect a token. */
export interface Settings {
  /** The address without credentials, safe to print. */
  readonly address: string;
  /** The scheme, host and port of every request. */
  readonly origin: string;
  readonly socketPath: string | undefined;
  readonly tls: ConnectionOptions | undefined;
  readonly credentialHeaders: Readonly<Record<string, string>>;
  /** Text that must never be shown, even when a server echoes it. */
  readonly secrets: readonly string[];
  readonly namespace: string | undefined;
  readonly region: string | undefined;
}

const DEFAULT_ADDRESS = "http://127.0.0.1:4646";
/** The spellings that Go's `ParseBool` takes for true. */
const TRUE = /^(?:1|t|T|true|True|TRUE)$/;

/** Reads the variables of the Nomad CLI. As there, an empty variable counts as unset. */
export function readSettings(environment: Environment): Settings {
  const url = parseAddress(environment.NOMAD_ADDR?.trim() || DEFAULT_ADDRESS);
  const isSocket = url.protocol === "unix:";
  const credentialHeaders: Record<string, string> = {};
  const secrets: string[] = [];

  const token = environment.NOMAD_TOKEN?.trim();
  if (token) {
    if (/[^ -~]/.test(token)) throw new RunError("NOMAD_TOKEN holds a character that a token cannot have.");
    credentialHeaders["X-Nomad-Token"] = token;
    secrets.push(token);
  }

  const login = loginIn(url) ?? environment.NOMAD_HTTP_AUTH;
  if (login) {
    const encoded = Buffer.from(login.includes(":") ? login : `${login}:`).toString("base64");
    credentialHeaders.Authorization = `Basic ${encoded}`;
    secrets.push(encoded, login, login.slice(login.indexOf(":") + 1));
  }

  return {
    address: isSocket ? `unix://${url.pathname}` : url.origin,
    origin: isSocket ? "http://localhost" : url.origin,
    socketPath: isSocket ? decodeAddressPart(url.pathname) : undefined,
    tls: url.protocol === "https:" ? readTls(environment) : undefined,
    credentialHeaders,
    secrets: secrets.filter((secret) => secret !== ""),
    namespace: environment.NOMAD_NAMESPACE || undefined,
    region: environment.NOMAD_REGION || undefined,
  };
}

function parseAddress(text: string): URL {
  if (!URL.canParse(text)) throw badAddress();
  const url = new URL(text);
  if (url.protocol === "unix:" && url.pathname.startsWith("/")) return url;
  // An `@` after the host means that a password with a bare `/`, `?` or `#` was taken for the host and the port.
  const hasStrayLogin = `${url.pathname}${url.search}${url.hash}`.includes("@");
  if (!["http:", "https:"].includes(url.protocol) || hasStrayLogin) throw badAddress();
  return url;
}

/** The value is not quoted, since it may hold a password. */
function badAddress(): RunError {
  return new RunError(
    "NOMAD_ADDR is not a valid address. Write it as `http://host:4646`, `https://host:4646` or " +
      "`unix:///path/to/socket`, with any special character of a password percent-encoded.",
  );
}

function decodeAddressPart(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badAddress();
  }
}

function loginIn({ username, password }: URL): string | undefined {
  return username || password ? decodeAddressPart(`${username}:${password}`) : undefined;
}

function readTls(environment: Environment): ConnectionOptions {
  const { NOMAD_CLIENT_CERT: certificatePath, NOMAD_CLIENT_KEY: keyPath } = environment;
  if (!certificatePath !== !keyPath) {
    throw new RunError("NOMAD_CLIENT_CERT and NOMAD_CLIENT_KEY must be set together.");
  }
  const ca = readAuthorities(environment);
  const cert = certificatePath ? readNamed("NOMAD_CLIENT_CERT", certificatePath, readText) : undefined;
  const key = keyPath ? readNamed("NOMAD_CLIENT_KEY", keyPath, readText) : undefined;
  try {
    return {
      secureContext: createSecureContext({ ca, cert, key }),
      servername: environment.NOMAD_TLS_SERVER_NAME || undefined,
      rejectUnauthorized: !TRUE.test(environment.NOMAD_SKIP_VERIFY ?? ""),
    };
  } catch (error) {
    throw new RunError(
      `NOMAD_CLIENT_CERT and NOMAD_CLIENT_KEY are not a PEM certificate and its key: ${causeOf(error)}.`,
    );
  }
}

/** Either variable replaces the usual authorities, and the file wins over the folder. */
function readAuthorities(environment: Environment): string | undefined {
  const name = environment.NOMAD_CACERT ? "NOMAD_CACERT" : "NOMAD_CAPATH";
  const path = environment[name];
  if (!path) return undefined;
  const text = readNamed(name, path, name === "NOMAD_CACERT" ? readText : readFolder);
  if (!text.includes("-----BEGIN CERTIFICATE-----")) throw new RunError(`${name} (${path}) holds no PEM certificate.`);
  return text;
}

function readNamed(variable: string, path: string, read: (path: string) => string): string {
  // CI systems make it easy to put the key itself where its path belongs, and it must not be echoed.
  if (path.includes("-----BEGIN")) throw new RunError(`${variable} must be the path of a file, not its content.`);
  try {
    return read(path);
  } catch (error) {
    throw new RunError(`Cannot read ${variable} (${path}): ${causeOf(error)}.`);
  }
}

function readText(path: string): string {
  return readFileSync(path, "utf8");
}

function readFolder(folder: string): string {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .map(readText)
    .join("\n");
}
