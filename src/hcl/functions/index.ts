import { Unknown } from "../values/unknown.js";
import type { Value } from "../values/value.js";
import type { FunctionHost } from "./host.js";

export const FUNCTION_NAMES: readonly string[] =
  "abs abspath base64decode base64encode basename bcrypt can ceil chomp chunklist cidrhost cidrnetmask cidrsubnet cidrsubnets coalesce coalescelist compact concat contains convert csvdecode dirname distinct element file filebase64 fileexists fileset flatten floor format formatdate formatlist indent index join jsondecode jsonencode keys length log lookup lower max md5 merge min parseint pathexpand pow range regex_replace replace reverse rsadecrypt setintersection setproduct setunion sha1 sha256 sha512 signum slice sort split strlen strrev substr timeadd title trim trimprefix trimspace trimsuffix try upper urlencode uuidv4 uuidv5 values yamldecode yamlencode zipmap".split(
    " ",
  );

/** No function is computed yet, so every result is unknown. */
export function callFunction(name: string, args: readonly Value[], host: FunctionHost): Value {
  host.budget.spend(args.length);
  return new Unknown(`${name}()`, "error");
}
