import { createRequire } from "node:module";

/** Loads a CommonJS package or a Node module on first use, so that runs which never need it do not pay for it. */
export function lazyModule<Module>(name: string): () => Module {
  let loaded: Module | undefined;
  return () => (loaded ??= createRequire(import.meta.url)(name) as Module);
}
