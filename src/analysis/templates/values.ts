import { memoiseText } from "../../support/memo.js";
import { credentialLikelihood } from "../secrets/names.js";
import { ANY_FIELD, type DataPath } from "./model.js";

const WRAPPERS = new Set(["Data", "data", "Value", "value", ANY_FIELD]);

const spacedWords = memoiseText((name) =>
  name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[^A-Za-z\d]+/g, " ")
    .toLowerCase(),
);

/** The words of the name that data goes by: its field, or else the end of its path. `db_Password` is "db password". */
export function nameOfData({ call, fields }: DataPath): string {
  const name = fields.findLast((field) => !WRAPPERS.has(field)) ?? call.args[0]?.value.text.split("/").at(-1) ?? "";
  return spacedWords(name);
}

const SETTING =
  /\b(?:host(?:name)?|addr(?:ess)?|ip|domain|fqdn|endpoint|server|port|region|count|size|limit|timeout|ttl|interval|version|enabled|worker|thread|replica)s?$|^(?:max|min|num) /;

/** Whether its name says that data is an address, a port or a number. */
function isPlainSetting(data: DataPath): boolean {
  return !data.fields.includes(ANY_FIELD) && SETTING.test(nameOfData(data));
}

const PUBLIC =
  /\b(?:ca|cacert|cachain|cert|certificate|crt|chain|fullchain|pub|pubkey|public(?: key)?|signed key|serial number|expiration|user(?:name)?|email|name|(?<!secret )id|bucket)(?: pem)?$/;

/** Whether data is to be kept from others, by where it comes from and by its name. */
export function isSecret(data: DataPath): boolean {
  const { call, fields } = data;
  if (call.name !== "secret" && call.name !== "pkiCert" && call.name !== "nomadVar") return false;
  const name = nameOfData(data);
  // Nomad variables hold ordinary settings too, so only the name can tell.
  if (credentialLikelihood(name.replaceAll(" ", "_")) === "likely") return true;
  if (call.name === "nomadVar" || (fields[0] === "Data" && fields[1] === "metadata")) return false;
  // A field of a secret that says nothing of itself may be any of its values.
  const isNamed = fields.some((field) => field !== "Data" && field !== "data" && field !== ANY_FIELD);
  return !isNamed || !(PUBLIC.test(name) || isPlainSetting(data));
}
