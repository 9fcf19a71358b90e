// const a = b        const a = b
//   ? 1                ? 1
//   : c        ──▶     : c
//     ? 2              ? 2
//     : 3;             : 3;
import type { Plugin, Printer } from "prettier";

interface Node {
  type: string;
}

/** Prettier's printer, with chains of conditionals as it printed them before 3.1. The toDict of a union has such chains. */
export function withFlatTernaries(plugin: { printers: { estree: Printer<Node> } }): Plugin<Node> {
  const { estree } = plugin.printers;
  const print: Printer<Node>["print"] = (path, ...rest) => {
    const contents = estree.print(path, ...rest);
    const isChained = path.key === "alternate" && path.node.type === "ConditionalExpression";
    // An alignment of -1 takes back the last indent.
    return isChained ? { type: "align", n: -1, contents } : contents;
  };
  return { ...plugin, printers: { estree: { ...estree, print } } };
}
