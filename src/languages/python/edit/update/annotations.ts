// The annotations in the body of a class, as text.
import { type Binding, bindingsOf } from "../../read/bindings";
import { parseExpression } from "../../read/parser";
import { type Node, stringOf } from "../../read/syntax";

type Annotated = Binding & { kind: "assignment"; annotation: Node };

export function annotatedIn(node: Node): Annotated[] {
  return [...bindingsOf(node).values()]
    .flat()
    .filter((each): each is Annotated => each.kind === "assignment" && each.annotation !== undefined);
}

export function textOf(annotation: Node): string {
  return stringOf(annotation) ?? annotation.text;
}

/** The alternatives of an annotation, as text. */
export function alternativesIn(annotation: Node): string[] {
  const split = (node: Node): string[] =>
    node.type === "union_type" || node.operator === "|" || node.type === "type"
      ? node.children.flatMap(split)
      : [node.text];
  return split(parseExpression(textOf(annotation)) ?? annotation);
}
