import { FILES, outcomeWithFiles as observe } from "../harness/files.js";
import { batch, NEWEST, OLDEST, type Claim } from "../harness/index.js";

const versions = [OLDEST, NEWEST];
const fetching = (script: string, source: string, destination = "local") =>
  batch(script, { task: `artifact {\nsource = "${source}"\ndestination = "${destination}"\n}` });
const read = (path: string) => `cat ${path} 2>/dev/null || echo missing`;
const [NOTE, SITE] = [`${FILES}/note.txt`, `${FILES}/site.git`];
const cloning = (source: string, destination: string) => fetching(read(`${destination}/note.txt`), source, destination);

export default [
  {
    rule: "artifact/unsupported-source",
    that: "a path is not fetched",
    versions,
    observe,
    bad: { job: fetching("echo", "/etc/passwd"), sees: /not supported for scheme 'file'/ },
    good: { job: fetching(read("local/note.txt"), NOTE), sees: "noted" },
  },
  {
    rule: "artifact/unreachable-destination",
    that: "`alloc/` is not the shared directory",
    observe,
    bad: { job: fetching(read("${NOMAD_ALLOC_DIR}/data/note.txt"), NOTE, "alloc/data"), sees: "missing" },
    good: { job: fetching(read("${NOMAD_ALLOC_DIR}/data/note.txt"), NOTE, "${NOMAD_ALLOC_DIR}/data"), sees: "noted" },
  },
  {
    rule: "artifact/unreachable-destination",
    that: "an absolute destination is not the host's",
    observe,
    bad: { job: fetching(read("/opt/shop/note.txt"), NOTE, "/opt/shop"), sees: "missing" },
    good: { job: fetching(read("opt/shop/note.txt"), NOTE, "/opt/shop"), sees: "noted" },
  },
  {
    rule: "artifact/git-clone",
    that: "without `git::` nothing is cloned",
    observe,
    bad: { job: cloning(SITE, "local/site"), sees: "missing" },
    good: { job: cloning(`git::${SITE}`, "local/site"), sees: "noted" },
  },
  {
    rule: "artifact/git-clone",
    that: "a clone into a folder that exists fails",
    versions,
    observe,
    bad: { job: cloning(`git::${SITE}`, "local"), sees: /^failed: .*git exited with 128/s },
    good: { job: cloning(`git::${SITE}`, "local/site"), sees: "noted" },
  },
] satisfies Claim[];
