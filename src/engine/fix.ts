import type { Path } from "../jobspec/source/source-map.js";
import type { Span } from "../support/source-file.js";

/** What a rule wants changed. The engine works out the edit, and declines where it would have to guess. */
export type Fix =
  | { readonly kind: "set"; readonly block: object; readonly name: string; readonly value: string | number | boolean }
  | {
      readonly kind: "rename";
      readonly block: object;
      readonly name: string;
      readonly to: string;
      readonly asList: boolean;
    }
  | { readonly kind: "remove"; readonly block: object; readonly name: string }
  | { readonly kind: "text"; readonly block: object; readonly path: Path; readonly range: Span; readonly text: string };

/** Writes `name = value` in a block, such as `job.Periodic` or `task.Config`. `name` is the HCL name. */
export function setAttribute(block: object, name: string, value: string | number | boolean): Fix {
  return { kind: "set", block, name, value };
}

/** Renames an attribute. With `asList`, its value becomes the one item of a list. */
export function renameAttribute(block: object, name: string, to: string, asList: boolean = false): Fix {
  return { kind: "rename", block, name, to, asList };
}

export function removeAttribute(block: object, name: string): Fix {
  return { kind: "remove", block, name };
}

/** Replaces a range of the string at `path`; an empty range inserts. */
export function replaceText(block: object, path: Path, range: Span, text: string): Fix {
  return { kind: "text", block, path, range, text };
}
