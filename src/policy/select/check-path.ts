import { RunError } from "../../support/run-error.js";
import {
  ANY,
  childShapes,
  describeShape,
  driversOf,
  looksLikeModelKey,
  noSuchField,
  shapeAt,
  withDrivers,
  type Shape,
} from "../shape.js";
import type { Drivers } from "../driver-options.js";
import type { Filter } from "./filter.js";
import type { Step } from "./path.js";

/** A shape that a path can reach, with the way back for `^`. */
interface Reach {
  readonly shape: Shape;
  readonly parent?: Reach;
}

/** What the steps of one route are checked with. */
interface Walk {
  readonly root: Shape;
  /** Hears of each key that is read from a task's `Config`. */
  readonly onOption: (key: string, candidates: readonly Drivers[]) => void;
}

const shapesOf = (reaches: readonly Reach[]): Shape[] => [...new Set(reaches.map(({ shape }) => shape))];

function children(parent: Reach): Reach[] {
  return childShapes(parent.shape).map((shape) => ({ shape, parent }));
}

function descendants(reach: Reach): Reach[] {
  return reach.shape.kind === "any" ? [reach] : [reach, ...children(reach).flatMap(descendants)];
}

/** A free-form block can hold any key, so after `..` it would excuse every typo in one of Nomad's own. */
function follow(reaches: readonly Reach[], key: string | number, walk: Walk, isSearch: boolean): Reach[] {
  const isNomads = isSearch && looksLikeModelKey(key);
  const holders = isNomads && reaches.some(isBlock) ? reaches.filter(isBlock) : reaches;
  const found = holders.flatMap((parent) => {
    const shape = shapeAt(parent.shape, key);
    return shape ? [{ shape, parent }] : [];
  });
  if (found.length === 0) throw new RunError(noSuchField(key, shapesOf(reaches)));
  const candidates = driversOf(shapesOf(reaches));
  if (candidates) walk.onOption(String(key), candidates);
  return found;
}

const isBlock = ({ shape }: Reach): boolean => shape.kind === "block";

/** The items, as far as the filter tells their driver. */
function checkFilter({ references, drivers }: Filter, all: readonly Reach[], walk: Walk, isSearch: boolean): Reach[] {
  const items = all.map((item) => ({ ...item, shape: withDrivers(item.shape, drivers) }));
  for (const { origin, keys } of references) {
    const start = origin === "item" ? items : [{ shape: origin === "root" ? walk.root : ANY }];
    keys.reduce((reaches: readonly Reach[], key, index) => follow(reaches, key, walk, isSearch && index === 0), start);
  }
  return items;
}

function advance(reaches: readonly Reach[], step: Step, walk: Walk, isSearch: boolean): readonly Reach[] {
  switch (step.kind) {
    case "keys":
      return step.keys.flatMap((key) => follow(reaches, key, walk, isSearch));
    case "descendants":
      return reaches.flatMap(descendants);
    case "parent":
      return reaches.flatMap(({ parent }) => parent ?? []);
    case "name":
      return [{ shape: ANY }];
    case "slice":
      return reaches.filter(({ shape }) => shape.kind === "list" || shape.kind === "any").flatMap(children);
    case "children":
      return reaches.flatMap(children);
    case "keep":
      return checkFilter(step.filter, reaches, walk, false);
    case "filter": {
      const readsFields = step.filter.references.some(({ origin, keys }) => origin === "item" && keys.length > 0);
      if (readsFields && reaches.every(isBlock)) {
        throw new RunError(
          "A filter chooses among the items of a list, and this is one block. Write it in place of `[*]` or after an alias.",
        );
      }
      return checkFilter(step.filter, reaches.flatMap(children), walk, isSearch);
    }
  }
}

/** The shapes that a route can select. Throws a `RunError`, with no place, if it can select nothing in any job. */
export function checkRoute(route: readonly Step[], root: Shape, onOption: Walk["onOption"]): Shape[] {
  let reaches: readonly Reach[] = [{ shape: root }];
  route.forEach((step, index) => {
    const next = advance(reaches, step, { root, onOption }, route[index - 1]?.kind === "descendants");
    if (next.length === 0) {
      throw new RunError(
        `The path can match nothing: its last steps do not apply to ${describeShape(shapesOf(reaches)[0] ?? ANY)}.`,
      );
    }
    reaches = next;
  });
  return shapesOf(reaches);
}
