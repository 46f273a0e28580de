import type { Body, ObjectLiteral } from "../hcl/ast.js";
import { blockContainer, objectContainer, type Container, type Setting } from "../hcl/edit/container.js";
import { applyEdits, replace, type Edit } from "../hcl/edit/edit.js";
import { Layout } from "../hcl/edit/layout.js";
import { addBlock, addSetting, removeSetting, renameSetting } from "../hcl/edit/settings.js";
import { parseHcl } from "../hcl/parser/parse.js";
import type { Span } from "../support/source-file.js";

/** Finds something to edit. It is asked again after each change, since every offset may have moved. */
export type Finder<Found> = (file: Body) => Found;

/** A block's body, or the object of the `name = { … }` spelling. */
export type Part = Body | ObjectLiteral;

/** Makes one edit after another, parsing the text anew for each. */
export class HclEditor {
  constructor(public text: string) {}

  find<Found>(finder: Finder<Found>): Found {
    return finder(parseHcl(this.text).body);
  }

  has(finder: Finder<Part>, name: string): boolean {
    return settingOf(containerOf(this.find(finder)), name) !== undefined;
  }

  replace(span: Span, text: string): void {
    this.text = applyEdits(this.text, [replace(span, text)]);
  }

  /** `value` is HCL source. */
  set(finder: Finder<Part>, name: string, value: string): void {
    this.edit(finder, name, (container, layout, setting) => {
      // A bare `for` at the start of an object would open a loop.
      const key = name === "for" && container.form === "object" ? '"for"' : name;
      return setting ? [replace(setting.value, value)] : addSetting(container, key, value, layout);
    });
  }

  rename(finder: Finder<Part>, name: string, to: string): void {
    this.edit(finder, name, (container, layout, setting) =>
      setting ? renameSetting(container, setting, to, layout) : [],
    );
  }

  remove(finder: Finder<Body>, name: string): void {
    this.edit(finder, name, (container, layout, setting) => (setting ? removeSetting(container, setting, layout) : []));
  }

  addBlock(finder: Finder<Body>, type: string, place: "first" | "last"): void {
    this.edit(finder, type, (container, layout) => addBlock(container, type, place, layout));
  }

  private edit(
    finder: Finder<Part>,
    name: string,
    change: (container: Container, layout: Layout, setting: Setting | undefined) => Edit[],
  ): void {
    const { body, comments } = parseHcl(this.text);
    const container = containerOf(finder(body));
    this.text = applyEdits(this.text, change(container, new Layout(this.text, comments), settingOf(container, name)));
  }
}

function containerOf(part: Part): Container {
  if (!("entries" in part)) return blockContainer(part);
  const entries = part.entries.filter(({ key }) => key.kind === "text");
  return objectContainer({ ...part, entries }, "object") as Container;
}

function settingOf({ settings }: Container, name: string): Setting | undefined {
  return settings.findLast((setting) => setting.name === name);
}
