import type { Likelihood } from "./names.js";

/** Where HCL, a shell, or a templating language fills something in. */
export const INTERPOLATION: RegExp = /\$\$?[{(]|\{\{|\[\[|%\{|\{%|<%|\uFFFC/;

const SWITCH =
  /^(?:true|false|yes|no|on|off|none|null|nil|enabled?|disabled?|required|optional|auto|bearer ?|basic ?|\d{1,3})$/;
const SHELL_VARIABLE = /^(?:\$\$?(?:[A-Z_][A-Z\d_]*|[a-z_]+|\d)|%\w+%)$/;
const PATH = /^(?:~|\.{0,2}|local|secrets|alloc)\/[a-z\d_./-]*$|^[A-Za-z]:\\/;
/** The start of a value tells enough, and a pattern run over megabytes would overflow the stack. */
const LONGEST_JUDGED = 512;
const ELISION = /^[\s….*]*$/;

/** Whether a value under a credential's name could be the credential itself. Such a value is never shown. */
export function mayBeCredential(whole: string): boolean {
  const value = whole.slice(0, LONGEST_JUDGED);
  return !ELISION.test(value) && !SWITCH.test(value.toLowerCase()) && !SHELL_VARIABLE.test(value) && !PATH.test(value);
}

const PLACEHOLDER =
  /^[<[{(]|^(?:x+|todo|tbd|unset|unused|not[-_ ]?(?:required|needed|used|set)|empty|dummy|string)$|^(?:your|insert|enter|put|replace)(?:[-_ ]|me)|placeholder|redacted|[-_ ]here$|xxxx|^(?:__|@@?|##)\w+(?:__|@|#)/;
const REFERENCE =
  /^[a-z][a-z\d+]*:\/\/|^(?:vault|env|file|ref|arn|ssm|secret|kms|op)[:+]|^@?\/[\w.-]+\/[\w./-]*$|^[a-z\d_.-]+(?:\/[a-z\d_.#-]+)+$|\.(?:pem|key|crt|json|txt|ya?ml|p12|jks)$|^\$\w+\/|^ENC\[|^!secret /;
const VARIABLE_NAME = /^[A-Z]+(?:_[A-Z]+)+$/;
const PASSWORD_HASH = /^\$+(?:2[aby]?|[156y]|apr1|argon2\w*|pbkdf2[\w-]*|scrypt)\$/;
/** In `TLS_SECRET` or `PASSWORD_SECRET` the value says which stored secret to use. */
const NAMES_A_SECRET = /(?:tls|pull|cert|password|token|credentials?|k8s|docker|vault)[_.-]?secret$/;
const SECRET_NAME = /^[a-z]+(?:[-_.][a-z]+)*[-_.](?:credentials|creds|cert|tls)$/;
const SHORTEST_CREDENTIAL = 4;

/** Whether a value stands for a credential that is kept elsewhere, or still has to be filled in. */
export function isStandIn(value: string): boolean {
  return (
    INTERPOLATION.test(value) ||
    PLACEHOLDER.test(value.toLowerCase()) ||
    REFERENCE.test(value) ||
    VARIABLE_NAME.test(value) ||
    PASSWORD_HASH.test(value)
  );
}

function looksRandom(value: string): boolean {
  return /^[\w+/=!@#%^&*-]{16,}$/.test(value) && (value.match(/[A-Za-z]\d/g)?.length ?? 0) >= 3;
}

/** As in `BASIC_AUTH = "admin:Tr0ub4dor"` or `PASSWORD_ADMIN = "Tr0ub4dor"`. */
function looksLikePassword(name: string, value: string): boolean {
  const password = /^(?:[\w.-]+[:/])?([A-Za-z\d!@#%^&*]{8,})$/.exec(value)?.[1] ?? "";
  return (
    /[a-z]\d|\d[a-z]/.test(password) && /[A-Z!@#%^&*]/.test(password) && /passw|auth$|cred/.test(name.toLowerCase())
  );
}

/** Whether a value is sure enough to be a credential for a finding. */
export function isCredential(name: string, likelihood: Likelihood, whole: string): boolean {
  const value = whole.slice(0, LONGEST_JUDGED);
  if (value.length < SHORTEST_CREDENTIAL || !mayBeCredential(value) || isStandIn(value)) return false;
  if (likelihood === "possible")
    return (looksRandom(value) || looksLikePassword(name, value)) && !/(?<!secret_?)id$|hash$|sig$/i.test(name);
  return looksRandom(value) || !(NAMES_A_SECRET.test(name.toLowerCase()) || SECRET_NAME.test(value));
}
