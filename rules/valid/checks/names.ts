import { quote, type Maybe, type RuleContext } from "../../api.js";
import { forEachRepeat } from "./fields.js";

interface Named {
  readonly Name: Maybe<string>;
}

const nameIfAny = ({ Name }: Named): Maybe<string> | undefined => Name || undefined;

/** Reports each block that has the name of an earlier one. An empty name is a mistake of its own. */
export function uniqueNames({ source, report }: RuleContext, blocks: readonly Named[] | undefined): void {
  forEachRepeat(blocks, nameIfAny, (block, first, name) =>
    report(block, "Name", {
      message: `Another ${source.name(first)} is already named ${quote(name)}.`,
      related: [{ block: first, label: `the other ${source.name(first)}` }],
      help: "Rename one of them.",
    }),
  );
}
