import { readdirSync, readFileSync, statSync } from "node:fs";
import { isIP } from "node:net";
import { delimiter, join } from "node:path";
import tls, { type ConnectionOptions } from "node:tls";
import { causeOf, RunError } from "../../support/run-error.js";
import type { ProcessVariables } from "./settings.js";

/** The spellings that Go's `ParseBool` takes for true. */
const TRUE = /^(?:1|t|T|true|True|TRUE)$/;
const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;
/** Where Debian, Fedora, SUSE and the BSDs keep their authorities. */
const SYSTEM_FILES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];
const SYSTEM_FOLDERS = ["/etc/ssl/certs", "/etc/pki/tls/certs"];

/** How to talk to the server of that name, as the Nomad CLI's variables have it. */
export function readTls(environment: ProcessVariables, name: string): ConnectionOptions {
  const { NOMAD_CLIENT_CERT: certificatePath, NOMAD_CLIENT_KEY: keyPath } = environment;
  if (!certificatePath !== !keyPath) {
    throw new RunError("NOMAD_CLIENT_CERT and NOMAD_CLIENT_KEY must be set together.");
  }
  const ca = namedAuthorities(environment) ?? usualAuthorities(environment);
  const cert = certificatePath ? readNamed("NOMAD_CLIENT_CERT", certificatePath, readText) : undefined;
  const key = keyPath ? readNamed("NOMAD_CLIENT_KEY", keyPath, readText) : undefined;
  try {
    return {
      // Go trusts whatever it is given, where OpenSSL would go on to look for a root.
      secureContext: tls.createSecureContext({ ca, cert, key, allowPartialTrustChain: true }),
      servername: isIP(name) ? "" : name,
      // In a tunnel, Node would take an IP address for the proxy's name.
      checkServerIdentity: (_, certificate) => tls.checkServerIdentity(name, certificate),
      rejectUnauthorized: !TRUE.test(environment.NOMAD_SKIP_VERIFY ?? ""),
    };
  } catch (error) {
    throw new RunError(
      `NOMAD_CLIENT_CERT and NOMAD_CLIENT_KEY are not a PEM certificate and its key: ${causeOf(error)}.`,
    );
  }
}

/** Either variable replaces the usual authorities, and the file wins over the folder. */
function namedAuthorities(environment: ProcessVariables): string | undefined {
  const name = environment.NOMAD_CACERT ? "NOMAD_CACERT" : "NOMAD_CAPATH";
  const path = environment[name];
  if (!path) return undefined;
  const text = readNamed(name, path, name === "NOMAD_CACERT" ? readText : readFolder);
  if (!text.includes("-----BEGIN CERTIFICATE-----")) throw new RunError(`${name} (${path}) holds no PEM certificate.`);
  return text;
}

/** Node's own, and the system's. Only Node 22.15 and later can read the stores of macOS and Windows. */
function usualAuthorities({ SSL_CERT_FILE, SSL_CERT_DIR, NODE_EXTRA_CA_CERTS }: ProcessVariables): string[] {
  const { getCACertificates } = tls as { getCACertificates?: (store: "system") => string[] };
  const files = [...(SSL_CERT_FILE ? [SSL_CERT_FILE] : SYSTEM_FILES), NODE_EXTRA_CA_CERTS ?? ""];
  const folders = SSL_CERT_DIR ? SSL_CERT_DIR.split(delimiter) : SYSTEM_FOLDERS;
  const inFolders = folders.flatMap((folder) =>
    ifReadable(() => readdirSync(folder).map((name) => join(folder, name))),
  );
  const stored = [...files, ...inFolders].flatMap((path) => ifReadable(() => readText(path).match(CERTIFICATE) ?? []));
  return [...new Set([...tls.rootCertificates, ...(getCACertificates?.("system") ?? []), ...stored])];
}

/** No system has all the usual places. */
function ifReadable(read: () => string[]): string[] {
  try {
    return read();
  } catch {
    return [];
  }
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
