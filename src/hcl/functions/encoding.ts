import { findUnknown } from "../values/ordering.js";
import { ValueError } from "../values/value.js";
import { decodeBase64 } from "./base64.js";
import { decodeCsv } from "./csv.js";
import { define, type Library } from "./definition.js";
import { decodeJson, encodeJson } from "./json.js";
import { anything, text } from "./parameters.js";
import { decodeUtf8, normalized } from "./unicode.js";
import { decodeYaml } from "./yaml-decode.js";
import { encodeYaml } from "./yaml-encode.js";

export const encodingFunctions = (): Library => ({
  base64decode: define([text], ([encoded]) => {
    const decoded = decodeUtf8(decodeBase64(encoded));
    if (decoded === undefined) throw new ValueError("This string decodes to bytes that are not UTF-8 text.", 0);
    return decoded;
  }),
  base64encode: define([text], ([input]) => Buffer.from(input).toString("base64")),
  csvdecode: define([text], ([source], { budget }) => decodeCsv(source, budget)),
  jsondecode: define([text], ([source], { budget }) => decodeJson(source, budget)),
  jsonencode: define([anything], ([value], { budget }) => encodeJson(value, budget)),
  urlencode: define([text], ([input], { budget }) => {
    budget.spend(input.length / 2);
    return encodeURIComponent(normalized(input))
      .replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
      .replaceAll("%20", "+");
  }),
  yamldecode: define([text], ([source], { budget }) => decodeYaml(source, budget)),
  yamlencode: define([anything], ([value], { budget }) => findUnknown(value)?.derived() ?? encodeYaml(value, budget)),
});
