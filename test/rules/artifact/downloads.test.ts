import { testRule } from "../../support/lint.js";
import { artifact, image, template, UNSET, volumes } from "../../support/parts.js";

const from = (source: string, ...lines: string[]) => ({ task: artifact(source, ...lines) });
const to = (destination: string, source = "https://example.com/a.zip") =>
  artifact(source, `destination = "${destination}"`);
const process = (...args: string[]) => ({
  driver: "raw_exec",
  config: `command = "app"\nargs = ${JSON.stringify(args)}`,
});

testRule("artifact/unsupported-source", {
  reports: {
    ...Object.fromEntries(
      ["/srv/a.zip", "../a", "a.zip", "dist/app", "file:///srv/a", "file::/a", "C:/a", "${NOMAD_ALLOC_DIR}/a"].map(
        (source) => [source, { ...from(source), at: "source", says: "from a path" }],
      ),
    ),
    "a path that is partly known": { top: UNSET, ...from("/srv/${var.x}"), at: "source" },
    "no scheme": { ...from("example.com:8080/a.zip"), at: "source", says: "`https://`" },
    "another protocol": { ...from("ftp://example.com/a"), at: "source", says: "over `ftp`" },
    "SSH without a getter": { ...from("ssh://git@example.com/a.git"), at: "source", says: "git::ssh" },
  },
  accepts: Object.fromEntries(
    [
      "HTTPS://example.com/a",
      "git::/srv/a.git",
      "git@example.com:shop/a.git",
      "github.com/shop/a",
      "shop.s3-eu-west-1.amazonaws.com/a.zip",
      "s3://shop/a",
      "gcs::https://example.com/a",
      "${var.x}/a.zip",
      "${NOMAD_META_url}",
      "$BASE/a.zip",
      "BASE_URL/a.zip",
    ].map((source) => [source, { top: UNSET, ...from(source) }]),
  ),
});

testRule("artifact/unreachable-destination", {
  reports: {
    "an absolute path in a container": { task: to("/opt/app"), at: "destination", says: '"opt/app"' },
    "a private alloc folder": { task: to("alloc/data"), at: "destination", says: "NOMAD_ALLOC_DIR" },
    "the same for a process": { ...process("${NOMAD_ALLOC_DIR}/data/a"), task: to("alloc/data"), at: "destination" },
    "a path of the host": {
      ...process("--root=/opt/site/www"),
      task: to("/opt/site"),
      at: "destination",
      says: "host",
    },
  },
  accepts: {
    "the shared directory": { task: to("${NOMAD_ALLOC_DIR}/data") + to("../alloc/x") },
    "the default": from("https://example.com/a.zip"),
    "the top of the directory": { task: to("/") },
    "a mount of a part of it": { config: volumes("site/www:/www"), task: to("site") },
    "the source of a template": { task: to("in") + template("local/a", 'source = "in/a.tpl"') },
    "an image": { config: image('load = "../in/a.tar"'), task: to("in") },
    "a chroot": { driver: "exec", task: to("/opt/app") + to("alloc/data") },
    "a process that uses the relative path": { ...process("opt/site"), task: to("/opt/site") },
    "an unknown destination": { top: UNSET, task: to("${var.x}") },
  },
});

const REPOSITORY = "git::https://example.com/a.git";

testRule("artifact/git-clone", {
  reports: {
    "no getter": { task: to("local/a", "https://example.com/a.git//docs?ref=v1"), at: "source", says: "`git::`" },
    "the default destination": { ...from(REPOSITORY), at: "artifact", says: '"local" exists' },
    "the shared directory": { task: to("${NOMAD_ALLOC_DIR}/data/", "github.com/shop/a"), at: "destination" },
    "a folder that another artifact fills": {
      task: to("local/a", REPOSITORY) + to("local/a/conf"),
      at: '"local/a"',
      says: "the other artifact",
    },
  },
  accepts: {
    "a folder of the repository": { task: artifact(`${REPOSITORY}//docs`) + artifact("github.com/shop/a/docs") },
    "a revision": from(`${REPOSITORY}?ref=v1`),
    "a new folder beside another artifact": { task: to("local/a", REPOSITORY) + to("local") },
    "an archive of a repository": from("https://example.com/a.git/archive/v1.zip"),
  },
});
