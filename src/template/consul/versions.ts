import { memoiseText } from "../../support/memo.js";

/** The Nomad versions that have a function. With neither bound, all from 1.6 on do. */
export interface Availability {
  readonly since?: string;
  readonly removedIn?: string;
}

/** The first Nomad built with Go 1.23, which brought `else with`. */
export const ELSE_WITH_SINCE = "1.9.0";

const GO = "and call eq ge gt html index js le len lt ne not or print printf println slice urlquery";

const CONSUL_TEMPLATE = `
  add base64Decode base64Encode base64URLDecode base64URLEncode byKey byMeta byTag caLeaf caRoots connect contains
  containsAll containsAny containsNone containsNotAll datacenters divide env envOrDefault executeTemplate explode
  explodeMap file in indent join key keyExists keyOrDefault loop ls maximum md5sum mergeMap mergeMapWithOverride
  minimum modulo multiply mustEnv node nodes nomadService nomadServices nomadVar nomadVarExists nomadVarList
  nomadVarListSafe parseBool parseFloat parseInt parseJSON parseUint parseYAML pkiCert plugin regexMatch
  regexReplaceAll replaceAll safeLs safeTree scratch secret secrets service services sha256Hex sockaddr spew_dump
  spew_printf spew_sdump spew_sprintf split splitToMap subtract timestamp toJSON toJSONPretty toLower toTOML toTitle
  toUnescapedJSON toUnescapedJSONPretty toUpper toYAML tree trim trimPrefix trimSpace trimSuffix writeToFile`;

const SPRIG = `
  abbrev abbrevboth add add1 add1f addf adler32sum ago all any append atoi b32dec b32enc b64dec b64enc base bcrypt
  biggest buildCustomCert camelcase cat ceil chunk clean coalesce compact concat contains decryptAES deepCopy
  deepEqual default derivePassword dict dig dir div divf duration durationRound empty encryptAES ext fail first
  float64 floor fromJson genCA genCAWithKey genPrivateKey genSelfSignedCert genSelfSignedCertWithKey genSignedCert
  genSignedCertWithKey get has hasKey hasPrefix hasSuffix hello htpasswd indent initial initials int int64 isAbs join
  kebabcase keys kindIs kindOf last list lower max maxf merge mergeOverwrite min minf mod mul mulf mustAppend
  mustChunk mustCompact mustDateModify mustDeepCopy mustFirst mustFromJson mustHas mustInitial mustLast mustMerge
  mustMergeOverwrite mustPrepend mustPush mustRegexFind mustRegexFindAll mustRegexMatch mustRegexReplaceAll
  mustRegexReplaceAllLiteral mustRegexSplit mustRest mustReverse mustSlice mustToDate mustToJson mustToPrettyJson
  mustToRawJson mustUniq mustWithout must_date_modify nindent nospace omit osBase osClean osDir osExt osIsAbs pick
  pluck plural prepend push quote randInt regexFind regexFindAll regexMatch regexQuoteMeta regexReplaceAll
  regexReplaceAllLiteral regexSplit repeat replace rest reverse round semver semverCompare seq set sha1sum sha256sum
  shuffle slice snakecase sortAlpha split splitList splitn squote sub subf substr swapcase ternary title toDate
  toDecimal toJson toPrettyJson toRawJson toString toStrings trim trimAll trimPrefix trimSuffix trimall trunc tuple
  typeIs typeIsLike typeOf uniq unixEpoch unset until untilStep untitle upper urlJoin urlParse values without wrap
  wrapWith`;

/** These read the clock, the host or a source of randomness. */
const NON_HERMETIC_SPRIG = `
  date dateInZone dateModify date_in_zone date_modify env expandenv getHostByName htmlDate htmlDateInZone now
  randAlpha randAlphaNum randAscii randBytes randNumeric uuidv4`;

const SPRIG_PREFIX = "sprig_";

/** Versions follow the consul-template and sprig that each Nomad release was built with. */
const GROUPS: readonly (Availability & { readonly names: string; readonly prefix?: string })[] = [
  { names: GO },
  { names: CONSUL_TEMPLATE },
  { names: "hmacSHA256Hex", since: "1.6.4" },
  { names: "peerings", since: "1.6.7" },
  { names: "byPort exportedServices partitions", since: "1.8.2" },
  { names: "importedServices", since: "1.11.2" },
  { names: SPRIG, prefix: SPRIG_PREFIX },
  { names: "sha512sum", prefix: SPRIG_PREFIX, since: "1.9.5" },
  { names: NON_HERMETIC_SPRIG, prefix: SPRIG_PREFIX, removedIn: "1.10.2" },
];

/** Which versions of Nomad have the function that a template calls by this name. Undefined if none has. */
export const functionAvailability = memoiseText((name): Availability | undefined =>
  GROUPS.find(
    ({ names, prefix = "" }) =>
      name.length > prefix.length &&
      name.startsWith(prefix) &&
      ` ${names.replaceAll("\n", " ")} `.includes(` ${name.slice(prefix.length)} `),
  ),
);

/** Every function that a template can call in some version of Nomad. */
export function functionNames(): string[] {
  return GROUPS.flatMap(({ names, prefix = "" }) => Array.from(names.matchAll(/\w+/g), ([name]) => prefix + name));
}
