import { configString, isFixed } from "../../src/analysis/driver-config.js";
import { clientPath, destinationPath, isWithin } from "../../src/analysis/paths.js";
import {
  ABOUT_HOST_PATHS,
  ABOUT_SHARED_DIRECTORY,
  isHiddenFromContainer,
  overlap,
  soughtOnHost,
} from "../../src/analysis/visibility.js";
import { defineRule, known, quote, textWithGaps, type Details, type PlacedTask, type Task } from "../api.js";

/** Whether the client itself may read the download, as a template or as an image. */
function servesClient(path: string, { Templates = [], Config }: Task): boolean {
  const config = known(Config) ?? {};
  if (
    config["load"] ||
    config["security_opt"] ||
    /^\w+-archive:/.test(textWithGaps(configString(config, "image") ?? ""))
  )
    return true;
  return Templates.some(({ SourcePath, EmbeddedTmpl = "" }) => {
    if (!SourcePath) return /\bfile [("`$]|\| *file\b/.test(textWithGaps(EmbeddedTmpl));
    const source = clientPath(SourcePath);
    return source === undefined || !isFixed(source) || overlap(path, source.replace(/^\//, ""));
  });
}

function faultOf(path: string, { task, group }: PlacedTask): Details | undefined {
  const saved = `it is saved to ${quote(path)} in the task's directory on the client`;
  if (isHiddenFromContainer(path, task, group)) {
    return {
      message: `The container cannot see this download: ${saved}.`,
      help: isWithin("alloc", path)
        ? ABOUT_SHARED_DIRECTORY
        : "Save it under `local/`, and mount it with `volumes` if the program needs it elsewhere.",
    };
  }
  if (task.Driver !== "raw_exec") return undefined;
  // Only a driver with a file system of its own has the shared directory at `alloc`.
  if (isWithin("alloc", path) && JSON.stringify(group.Tasks).includes(`NOMAD_ALLOC_DIR}${path.slice("alloc".length)}`))
    return { message: `This is not the shared directory: ${saved}.`, help: ABOUT_SHARED_DIRECTORY };
  const sought = path === "local" ? undefined : soughtOnHost(path, task);
  return sought === undefined
    ? undefined
    : { message: `The task looks for ${quote(sought)} on the host, but ${saved}.`, help: ABOUT_HOST_PATHS };
}

const artifact = (destination: string): string => `
  artifact {
    source      = "https://example.com/shop/plugins.tar.gz"
    destination = "${destination}"
  }`;

export default defineRule({
  id: "artifact/unreachable-destination",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A task can see what its artifacts download.",
  explanation:
    "A `destination` always lies under the task's directory on the client, even when it starts with `/`. Of that " +
    "directory a container sees only `local/` and `secrets/`, and to a `raw_exec` task an absolute path is one of the " +
    "host. For both, `alloc/…` is a private folder of that name, and the shared one is `${NOMAD_ALLOC_DIR}`.",
  examples: {
    bad: { task: artifact("/usr/lib/app/plugins") },
    good: {
      config: 'image   = "acme/app:1.4.2"\nvolumes = ["local/plugins:/usr/lib/app/plugins"]',
      task: artifact("local/plugins"),
    },
  },
  needs: "artifact",
  check({ tasks, report }) {
    for (const placed of tasks) {
      for (const each of placed.task.Artifacts ?? []) {
        const path = destinationPath(each.RelativeDest);
        // An archive that is unpacked at the top may well hold `local/`.
        const fault = path === undefined || path === "." ? undefined : faultOf(path, placed);
        if (path && fault && !servesClient(path, placed.task)) report(each, "RelativeDest", fault);
      }
    }
  },
});
