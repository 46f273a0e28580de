import { describe } from "vitest";
import { partly, set, UNKNOWN } from "../values/samples.js";
import { checkCalls } from "./calls.js";

describe("string functions", () => {
  checkCalls([
    ["chomp", ["a \r\n\n"], "a "],
    ["indent", [3, "a\nb"], "a\n   b"],
    ["indent", [-1, "a"], /negative/],
    ["join", ["/", [1, "b"], set("z", "y")], "1/b/y/z"],
    ["join", [":", ["redis", UNKNOWN]], "redis:?"],
    ["join", [":", [null]], /null/],
    ["lower", ["ΟΔΟΣ İ"], "οδοσ i"],
    ["upper", ["weiß é"], "WEIß É"],
    ["title", ["o'neil x_y 2nd-éa"], "O'Neil X_y 2nd-Éa"],
    ["replace", ["a-b", "-", "$&"], "a$&b"],
    ["replace", ["x😀", "", "."], ".x.😀."],
    ["split", ["::", "::a::"], ["", "a", ""]],
    ["strlen", ["🇩🇪".repeat(301)], 301],
    ["strrev", ["a👋🏿b"], "b👋🏿a"],
    ["substr", ["linter", -3, 2], "te"],
    ["substr", ["linter", -99, 0], "linter"],
    ["substr", ["linter", 0.5, 1], /whole number/],
    ["trim", ["😀😁x😀", "😀"], "😁x"],
    ["trimprefix", ["vv1", "v"], "v1"],
    ["trimsuffix", ["a.hcl", ".hcl"], "a"],
    ["trimspace", ["\u0085a\uFEFF\u00A0"], "a\uFEFF"],
    ["regex_replace", ["k=v", "(?P<key>.)=(.)", "${2}_$key $2x $$ $ $9"], "v_k  $ $ "],
    ["regex_replace", ["xoo😀", "o*", "."], ".x.😀."],
    ["regex_replace", ["aaa", "^a", "b"], "baa"],
    ["regex_replace", ["a", "(a)|(b)", "[$2$constructor]"], "[]"],
    ["regex_replace", ["a", "(a)\\1", ""], /not valid/],
  ]);
});

describe("format", () => {
  checkCalls([
    ["format", ["%s-%03d%%", "web", "7"], "web-007%"],
    ["format", ["%[2]s %[1]q %s", "<", "b"], 'b "\\u003c" b'],
    ["format", ["%-4s|%04s|%.1s", "é", "x", "ab"], "é   |000x|a"],
    ["format", ["%#x %#X %#o % d %+05d %.3d", 171, 171, 9, 1, -12, 4], "0xab 0XAB 011  1 -0012 004"],
    ["format", ["%.1f %.0f %07.2f %.2f %.2f", 0.25, 0.75, -1.5, 9.999, 0.0001], "0.2 1 -001.50 10.00 0.00"],
    ["format", ["%e %.1E %g %.2g %g", 0, 1250, 0.00001, 123, 0], "0.000000e+00 1.2E+03 1e-05 1.2e+02 0"],
    ["format", ["%v %v %v %v", 999999, 1000000, null, { a: [1] }], '999999 1e+06 null {"a":[1]}'],
    ["format", ["%s:%s@%5s", "app", partly("v?"), partly("v?")], "app:v?@?"],
    ["format", ["%d", 1.5], /whole number/],
    ["format", ["%s", null], /null/],
    ["format", ["%s %s", UNKNOWN], /needs 2 values/],
    ["format", ["plain", 1], /no verb/],
    ["format", ["50%"], /`%%`/],
    ["format", ["%z", 1], /no format verb/],
    ["formatlist", ["%s.%s", ["a", UNKNOWN], "lan"], ["a.lan", "?.lan"]],
    ["formatlist", ["%s", UNKNOWN], "?"],
    ["formatlist", ["%s%s", [1], [1, 2]], /same length/],
  ]);
});

describe("time functions", () => {
  checkCalls([
    ["formatdate", ["EEE, D MMMM YY 'o''clock' HH aa ZZZ", "2031-07-04T00:30:00Z"], "Fri, 4 July 31 o'clock 12 am UTC"],
    ["formatdate", ["hh:mm Z ZZZZ", "2031-07-04T23:05:00.9-03:30"], "23:05 -03:30 -0330"],
    ["formatdate", ["YYY", "2031-07-04T00:00:00Z"], /no field/],
    ["formatdate", ["'open", "2031-07-04T00:00:00Z"], /never closed/],
    ["formatdate", ["D", "2031-02-29T00:00:00Z"], /RFC 3339/],
    ["timeadd", ["2031-12-31T23:59:59.5+01:00", "500ms"], "2032-01-01T00:00:00+01:00"],
    ["timeadd", ["2031-01-01T00:00:00+00:00", "-1ns"], "2030-12-31T23:59:59Z"],
    ["timeadd", ["2031-01-01T00:00:00Z", "1w"], /duration/],
  ]);
});
