type Importer = (url: string) => Promise<unknown>;

/** `import()` of a user's module. The command's bundle cannot import by itself, so its loader lends it the means. */
export function importModule(url: string): Promise<unknown> {
  const lent = (globalThis as Record<symbol, Importer | undefined>)[Symbol.for("nomad-lint.import")];
  return lent ? lent(url) : import(url);
}
