import type { Span } from "../../../model/text-edit";
import type { Target } from "../../language";
import { PYTHON_WORDS } from "../words";
import { bindingsOf } from "./bindings";
import { classesIn } from "./classes";
import { nameOf, type Node, type Tree } from "./syntax";

export function locate(tree: Tree, { name, method, member = method && PYTHON_WORDS[method] }: Target): Span[] {
  const nameIn = (node: Node | undefined): Span[] =>
    node ? [(node.get("name") ?? node.get("left") ?? node).span] : [];
  const owner = classesIn(tree).find((node) => nameOf(node) === name);
  const declared = nameIn(owner ?? bindingsOf(tree.root).get(name)?.[0]?.node);
  if (member === undefined) {
    return [...declared, ...mentionsOf(tree.root, name).filter(({ start }) => start !== declared[0]?.start)];
  }
  return [...nameIn(owner && bindingsOf(owner).get(member)?.[0]?.node), ...declared].slice(0, 1);
}

/** Where code or an annotation in quotes names a top-level declaration. An attribute or a keyword of that name is something else. */
export function mentionsOf(root: Node, name: string): Span[] {
  const isName = ({ text, field, parent }: Node): boolean =>
    text === name && field !== "attribute" && parent?.type !== "keyword_argument";
  const isValue = ({ text, field }: Node): boolean => text === name && field === "value";
  const quoted = root.find("string_content").filter((node) => root.type === "type" || node.within("type"));
  const words = quoted.flatMap(({ text, start }) =>
    [...text.matchAll(/[\p{ID_Continue}]+/gu)]
      .filter(([word]) => word === name)
      .map(({ index }) => ({ start: start + index, end: start + index + name.length })),
  );
  return [
    ...root
      .find("identifier")
      .filter((node) => isName(node) || isValue(node))
      .map(({ span }) => span),
    ...words,
  ];
}
