import { memoiseText } from "../../support/memo.js";

/** `likely`: the name says that its value is a credential. `possible`: it holds such a word, as `PASSWORD_ADMIN` does. */
export type Likelihood = "likely" | "possible";

/** Every name that can be a credential's holds one of these. */
export const CREDENTIAL_HINT: RegExp = /pass|pw|secret|token|key|cred|auth|psk|salt|sig|encrypt|cookie/i;

// Long alternations are slow to compile.
const wordSet = (text: string): ReadonlySet<string> => new Set(text.split(" "));

const LONGEST_NAME = 200;
const CREDENTIAL_WORD =
  /(?:password|passwd|passphrase|secret|token|apikey|(?:access|secret|private|ssh|auth)key)$|^(?:(?:require|db|admin|root|store|key|ssh)?pass|pwd|pw|psk|masterauth)$/;
const RELATED_WORD =
  /^(?:key|keys|creds?|credentials?|auth|authorization|salt|sig|signature|encrypt|passwords|tokens)$/;
const SECRET_KEY_KIND = wordSet(
  "api access secret private priv encryption encrypt master license signing app application auth admin account session jwt hmac gossip shared preshared unseal",
);
/** These say how a credential is written, so the word before them decides. */
const FORM = /^(?:b64|base64|hex|value|base|plain|plaintext|)$/;
/** These say that the value is about a credential. */
const DESCRIPTION = wordSet(
  "file filename path dir directory folder location url uri endpoint host port addr address name names ref arn ttl timeout lifetime expiry expiration length size type mode method policy enabled required header prefix role mount provider user username env var variable limit version algorithm",
);
/** `proxy_pass` is no password, and a public key is no secret. */
const OTHER_MEANING = wordSet("public pub publishable proxy fastcgi uwsgi scgi grpc memcached");
const SWITCH = wordSet("allow use enable disable skip no has is existing generate");

function wordsOf(name: string): string[] {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .map((word) => (FORM.test(word) ? word : word.replace(/\d{1,9}$/, "")));
  while (words.length > 0 && FORM.test(words.at(-1) ?? "")) words.pop();
  return words;
}

/** How strongly the name of a variable, a key, a flag or a header says that its value is a credential. */
export function credentialLikelihood(name: string): Likelihood | undefined {
  return CREDENTIAL_HINT.test(name) ? judgeWords(name) : undefined;
}

const judgeWords = memoiseText((name): Likelihood | undefined => {
  const words = wordsOf(name.slice(-LONGEST_NAME));
  const [last = "", before = ""] = [words.at(-1), words.at(-2)];
  if (DESCRIPTION.has(last)) return undefined;
  if (OTHER_MEANING.has(before) && (last === "key" || (last === "pass" && words.length === 2))) return undefined;
  if (last === "cookie") return before === "erlang" ? "likely" : undefined;
  if (CREDENTIAL_WORD.test(last) || (last === "key" && SECRET_KEY_KIND.has(before)))
    return words.some((word) => SWITCH.has(word)) ? "possible" : "likely";
  // A lone `key` is that of a map or of a store.
  if (words.length === 1 && last === "key") return undefined;
  return RELATED_WORD.test(last) || words.some((word) => CREDENTIAL_WORD.test(word)) ? "possible" : undefined;
});
