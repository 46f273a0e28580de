import { opaque, volatile, type FunctionTable } from "../functions/definition.js";
import { ANY, INT, LIST, STRING, structOf } from "../values/types.js";

/** Functions that ask the host or chance, or derive keys. Only their types are known. */
export function hostFunctions(): FunctionTable {
  const CERTIFICATE = structOf("sprig.certificate", "a certificate", { Cert: STRING, Key: STRING });
  const random = volatile(opaque([INT], STRING));
  const subject = [STRING, LIST, LIST, INT];
  return {
    env: opaque([STRING], STRING),
    expandenv: opaque([STRING], STRING),
    getHostByName: opaque([STRING], STRING),
    randAlpha: random,
    randAlphaNum: random,
    randAscii: random,
    randBytes: random,
    randNumeric: random,
    randInt: volatile(opaque([INT, INT], INT)),
    shuffle: volatile(opaque([STRING], STRING)),
    uuidv4: volatile(opaque([], STRING)),
    bcrypt: volatile(opaque([STRING], STRING)),
    htpasswd: volatile(opaque([STRING, STRING], STRING)),
    encryptAES: volatile(opaque([STRING, STRING], STRING)),
    decryptAES: opaque([STRING, STRING], STRING),
    derivePassword: opaque([ANY, STRING, STRING, STRING, STRING], STRING),
    buildCustomCert: opaque([STRING, STRING], CERTIFICATE),
    genPrivateKey: volatile(opaque([STRING], STRING)),
    genCA: volatile(opaque([STRING, INT], CERTIFICATE)),
    genCAWithKey: volatile(opaque([STRING, INT, STRING], CERTIFICATE)),
    genSelfSignedCert: volatile(opaque(subject, CERTIFICATE)),
    genSelfSignedCertWithKey: volatile(opaque([...subject, STRING], CERTIFICATE)),
    genSignedCert: volatile(opaque([...subject, CERTIFICATE], CERTIFICATE)),
    genSignedCertWithKey: volatile(opaque([...subject, CERTIFICATE, STRING], CERTIFICATE)),
  };
}
