import { execFileSync } from "node:child_process";

/** Writes a certificate to `path` and its key to `NAME.key`. Without `-CA` among the options it signs itself. */
export function issue(folder: string, path: string, name: string, ...options: string[]) {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2".split(" ");
  const output = ["-subj", `/CN=${name}`, "-keyout", `${name}.key`, "-out", path];
  execFileSync("openssl", [...request, ...output, ...options], { cwd: folder, stdio: "pipe" });
}
