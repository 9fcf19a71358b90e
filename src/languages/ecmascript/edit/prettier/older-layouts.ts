// Layouts that the bundled Prettier has given up, and that an older one or Biome still has.
//
// flatTernaries                          stackedUnions
// const a = b        const a = b         name:                    name:
//   ? 1                ? 1                 Cat | Dog | null;  ──▶   | Cat
//   : c        ──▶     : c                                          | Dog
//     ? 2              ? 2                                          | null;
//     : 3;             : 3;
import type { Doc, Plugin, Printer } from "prettier";
import { type Data, isData } from "../../../../files/packages";

interface Node {
  type: string;
}

/** Prettier's printer, with the layouts that `options` ask for. */
export function withOlderLayouts(plugin: { printers: { estree: Printer<Node> } }, options: Data): Plugin<Node> {
  const { estree } = plugin.printers;
  const print: Printer<Node>["print"] = (path, settings, printChild, given) => {
    const contents = estree.print(path, settings, printChild, given);
    if (options.stackedUnions && path.node.type === "TSUnionType") {
      const isIndented = isData(given) && given.assignmentLayout === "break-after-operator";
      return isIndented ? ungrouped(contents) : withIndentUngrouped(contents);
    }
    const isChained = path.key === "alternate" && path.node.type === "ConditionalExpression";
    // An alignment of -1 takes back the last indent.
    return options.flatTernaries && isChained ? { type: "align", n: -1, contents } : contents;
  };
  return { ...plugin, printers: { estree: { ...estree, print } } };
}

/** Without a group of their own, the members of a union break as soon as the line before them does. */
function ungrouped(doc: Doc): Doc {
  if (Array.isArray(doc)) return doc.map(ungrouped);
  return typeof doc !== "string" && doc.type === "group" ? doc.contents : doc;
}

function withIndentUngrouped(doc: Doc): Doc {
  if (typeof doc === "string" || Array.isArray(doc) || doc.type !== "group") return doc;
  const contents = [doc.contents]
    .flat()
    .map((part) =>
      typeof part === "object" && "type" in part && part.type === "indent"
        ? { ...part, contents: ungrouped(part.contents) }
        : part,
    );
  return { ...doc, contents };
}
