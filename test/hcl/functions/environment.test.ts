import { describe } from "vitest";
import type { FileAccess } from "../../../src/hcl/functions/host.js";
import { UNKNOWN } from "../values/samples.js";
import { checkCalls } from "./calls.js";

describe("network functions", () => {
  checkCalls([
    ["cidrhost", ["172.16.5.9/23", -1], "172.16.5.255"],
    ["cidrhost", ["2001:db8::/32", 65536], "2001:db8::1:0"],
    ["cidrhost", ["172.16.0.0/24", 256], /no host/],
    ["cidrhost", ["172.016.0.0/24", 1], /Expected a network/],
    ["cidrnetmask", ["172.16.0.0/12"], "255.240.0.0"],
    ["cidrnetmask", ["172.16.0.0/33"], /Expected a network/],
    ["cidrsubnet", ["2001:db8::/48", 16, 171], "2001:db8:0:ab::/64"],
    ["cidrsubnet", ["::ffff:10.1.0.0/112", 4, 1], "10.1.16.0/20"],
    ["cidrsubnet", ["172.16.0.0/30", 3, 0], /0 to 2 bits/],
    ["cidrsubnets", ["172.16.0.0/16", 8, 2, 8], ["172.16.0.0/24", "172.16.64.0/18", "172.16.128.0/24"]],
    ["cidrsubnets", ["172.16.0.0/16", 2, 1, 2], /no room/],
  ]);
});

const CONTENTS = new Map([
  ["etc/.env", "A=1"],
  ["etc/a(1).cfg", "\xff"],
  ["etc/web.cfg", "\xef\xbb\xbfweb"],
  ["etc/db/main.ini", ""],
]);

const FILES: FileAccess = {
  read: (path) => (CONTENTS.has(path) ? Buffer.from(CONTENTS.get(path) as string, "latin1") : UNKNOWN),
  exists: (path) => CONTENTS.has(path),
  list: (directory) =>
    [...CONTENTS.keys()]
      .filter((path) => path.startsWith(`${directory}/`))
      .map((path) => path.slice(directory.length + 1)),
  absolute: (path) => `/project/${path}`,
};

describe("file functions", () => {
  checkCalls(
    [
      ["abspath", ["etc"], "/project/etc"],
      ["basename", ["x/y.z//"], "y.z"],
      ["dirname", ["x/./y/"], "x/y"],
      ["dirname", ["/x"], "/"],
      ["dirname", ["x"], "."],
      ["file", ["etc/web.cfg"], "\uFEFFweb"],
      ["file", ["etc/a(1).cfg"], /not UTF-8/],
      ["file", ["elsewhere"], "?"],
      ["filebase64", ["etc/a(1).cfg"], "/w=="],
      ["fileexists", ["etc/.env"], true],
      ["fileset", ["etc", "*"], [".env", "a(1).cfg", "web.cfg"]],
      ["fileset", ["etc", "**/*.{ini,env}"], [".env", "db/main.ini"]],
      ["fileset", ["etc", "[^w](?).cfg"], ["a(1).cfg"]],
      ["fileset", ["etc/db", "../web.cfg"], ["../web.cfg"]],
      ["fileset", ["etc", "[a"], /not valid/],
      ["pathexpand", ["~/.ssh/"], "?/.ssh"],
      ["pathexpand", ["a/~"], "a/~"],
      ["pathexpand", ["~root"], /own home/],
    ],
    FILES,
  );
});

describe("where files are switched off", () => {
  checkCalls([["basename", ["a"], /does not allow file functions/]]);
});
