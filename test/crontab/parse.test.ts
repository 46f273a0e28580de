import { expect, it } from "vitest";
import { parseCrontab } from "../../src/crontab/parse.js";

const entries = (text: string, system = false) => parseCrontab(text, system).entries;

it("reads a file with a byte-order mark, CRLF, tabs and no last line end", () => {
  expect(
    entries("\uFEFF# Header\r\n\r\n# Nightly\r\n  0\t3 * *  *\tbackup  --all # full\r\n@hourly ping"),
  ).toMatchObject([
    { line: 4, comments: [" Nightly"], schedule: "0 3 * * *", command: "backup  --all # full" },
    { line: 5, comments: [], schedule: "0 * * * *", command: "ping" },
  ]);
});

it("applies variables and CRON_TZ to the entries below them", () => {
  const found = entries("A=1\n@daily a\nA=2\nCRON_TZ=Europe/Oslo\n@daily b\nCRON_TZ=\n@daily X=1 c");
  expect(found.map(({ variables, timeZone }) => [[...variables], timeZone])).toEqual([
    [[["A", "1"]], undefined],
    [[["A", "2"]], "Europe/Oslo"],
    [[["A", "2"]], undefined],
  ]);
});

it.each([
  ["A = b c  ", "b c"],
  ['A=" b "', " b "],
  ["'A'='b'", "b"],
  ['A=""', ""],
  ["A=$PATH:/x # y=z", "$PATH:/x # y=z"],
])("reads %s", (line, value) => {
  expect(entries(`${line}\n@daily x`)[0]?.variables.get("A")).toBe(value);
});

it.each([
  [String.raw`date +\%F`, "date +%F", ""],
  [String.raw`mail ann%Hi,%%100\% \done`, "mail ann", "Hi,\n\n100% \\done\n"],
  [String.raw`echo \\%x%`, String.raw`echo \\`, "x\n"],
  ["-n quiet%", "quiet", ""],
])("splits %s into a command and its input", (text, command, input) => {
  expect(entries(`@daily ${text}`)).toMatchObject([{ command, input }]);
});

it("takes the user from a system crontab", () => {
  expect(entries("-17 * * * * root cd / && x\n@daily www-data y", true)).toMatchObject([
    { user: "root", command: "cd / && x" },
    { user: "www-data", command: "y" },
  ]);
  expect(parseCrontab("@daily /bin/x y", true).errors[0]?.message).toContain("leave out `--system`");
});

it("reports each bad line by number, keeps the rest, and quotes no secret", () => {
  const lines = [
    "@reboot x",
    "* * * *",
    "@daily",
    "export A=hunter2",
    'A="hunter2',
    "a-b=1",
    "* * * * hunter2 x",
    "@daily a\0",
    "@daily ok",
  ];
  const crontab = parseCrontab(lines.join("\n"), false);
  expect(crontab.errors.map(({ line }) => line)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(JSON.stringify(crontab.errors)).not.toContain("hunter2");
  expect(crontab.entries).toMatchObject([{ line: 9 }]);
});

it("names the no-break space of a line copied from a web page", () => {
  expect(parseCrontab("0\u00a04 * * * backup now", false).errors[0]?.message).toContain("no-break");
});
