// Two build steps that change nothing but the time that the command takes to start.
import type { Plugin } from "rolldown";

const PAGE_PROPERTIES = ["explanation", "examples"];

/** Turns the prose of each rule into getters. V8 then leaves it unread until a page is shown. */
export const lazyRulePages: Plugin = {
  name: "lazy-rule-pages",
  transform: {
    filter: { id: /[\\/]rules[\\/][\w-]+[\\/][\w-]+\.ts$/ },
    handler(code) {
      const exported = this.parse(code, { lang: "ts" }).body.find((node) => node.type === "ExportDefaultDeclaration");
      const definition =
        exported?.declaration.type === "CallExpression" ? exported.declaration.arguments[0] : undefined;
      let result = code;
      for (const property of definition?.type === "ObjectExpression" ? definition.properties.toReversed() : []) {
        if (property.type !== "Property" || property.key.type !== "Identifier") continue;
        const { start, end, key, value } = property;
        if (!PAGE_PROPERTIES.includes(key.name)) continue;
        const getter = `get ${key.name}() { return (${code.slice(value.start, value.end)}); }`;
        result = result.slice(0, start) + getter + result.slice(end);
      }
      return result;
    },
  },
};

/** Makes each chunk one function in ASCII, which the loader can hand to V8 without decoding or copying it. */
export const loadableChunks: Plugin = {
  name: "loadable-chunks",
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== "chunk") continue;
      const ascii = chunk.code.replace(
        /[^\0-\x7f]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
      chunk.code = `(function (exports, require, module, __filename, __dirname) {${ascii}\n})`;
    }
  },
};
