import { downloadOf } from "../../src/analysis/artifacts.js";
import { isFixed } from "../../src/analysis/driver-config.js";
import { isAbsolute, leadingDirectory } from "../../src/analysis/paths.js";
import { codeList, defineRule, type Details } from "../api.js";

const GETTERS = ["http", "https", "git", "hg", "s3", "gcs"];
/** What is recognised without a scheme. */
const SHORTHAND = /^(?:github\.com|gitlab\.com|bitbucket\.org)\/|amazonaws\.com|googleapis\.com/;

const LOCAL: Details = {
  message: "Nomad cannot take an artifact from a path, so the task fails before it starts.",
  help: "Serve the file over HTTP, embed it in a `template` with `file()`, or mount a host volume.",
};

function faultOf(address: string): Details | undefined {
  const getter = /^([a-z][a-z\d+]*):(?::|\/\/)/i.exec(address)?.[1]?.toLowerCase();
  if (getter === "file" || isAbsolute(address) || /^(?:\.\.?|~)\//.test(address) || leadingDirectory(address))
    return LOCAL;
  if (getter !== undefined) {
    if (GETTERS.includes(getter)) return undefined;
    return {
      message: `Nomad cannot download over \`${getter}\`, so the task fails before it starts.`,
      help: getter.includes("ssh") ? "For a repository, write `git::ssh://…`." : `It has ${codeList(GETTERS, "and")}.`,
    };
  }
  // Anything else may be a placeholder that a script fills in.
  if (
    !isFixed(address) ||
    SHORTHAND.test(address) ||
    !/^[a-z\d][a-z\d_-]*(?:[./][\w.-]*)*(?::\d+)?(?:\/|$)/.test(address)
  )
    return undefined;
  if (/^[^/]+[.:][^/]+\/|^[^/]+\.(?:com|org|net|io)$/.test(address))
    return {
      message: "Without a scheme this is taken for a path, which Nomad cannot fetch.",
      help: "Start it with `https://`.",
    };
  return /[./]/.test(address) ? LOCAL : undefined;
}

const artifact = (source: string): string => `artifact {\n  source = "${source}"\n}`;

export default defineRule({
  id: "artifact/unsupported-source",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "An artifact comes from somewhere that Nomad can download from.",
  explanation:
    "A client fetches over HTTP, Git, Mercurial, S3 and Google Cloud Storage. It does not copy files, whether they lie " +
    "beside the job or on the client, although the library that it uses can. The server accepts any `source`.",
  examples: {
    bad: { task: artifact("./build/app.tar.gz") },
    good: { task: artifact("https://example.com/shop/app.tar.gz") },
  },
  needs: "artifact",
  check({ tasks, report }) {
    for (const { task } of tasks) {
      for (const each of task.Artifacts ?? []) {
        const fault = faultOf(downloadOf(each)?.address ?? "");
        if (fault) report(each, "GetterSource", fault);
      }
    }
  },
});
