// The aliases for listed values, and for unions of classes: `State = Literal["a", "b"]`, `Pet = Cat | Dog`.
import type { NamedType } from "../../../model/named-type";
import { bindingsOf } from "./bindings";
import { headOf, typeArgumentsOf } from "./classes";
import { parseExpression } from "./parser";
import type { Project } from "./project";
import { literalOf, type Node, stringOf, type Tree, unwrap } from "./syntax";

/** Those that a file declares or imports. */
export function namedTypesIn(project: Project, { root }: Tree): NamedType[] {
  return [...bindingsOf(root)].flatMap(([name, [binding, second]]) => {
    const meaning = binding && !second ? project.meaningOf(binding) : undefined;
    if (meaning?.kind !== "value") return [];
    const parts = partsOf(project, meaning.node, new Set());
    const values = parts.flatMap((part) => (typeof part === "object" || part === undefined ? [] : [part]));
    const classes = parts.filter((part) => typeof part === "object");
    const named = { name, declared: { file: meaning.node.tree.file, name: meaning.name }, values, classes };
    return parts.length === values.length || parts.length === classes.length ? [named] : [];
  });
}

/** The values and classes of a type. Anything else is undefined. */
function partsOf(project: Project, written: Node, open: Set<Node>): (string | number | Node | undefined)[] {
  const node = unwrap(written);
  const inner = (each: Node): ReturnType<typeof partsOf> => partsOf(project, each, open);
  if (node.type === "union_type" || node.operator === "|") return node.children.flatMap(inner);
  const quoted = open.size > 0 ? stringOf(node) : undefined;
  const meaning = quoted === undefined ? project.resolve(headOf(node)) : project.lookUp(quoted, node);
  if (meaning?.kind === "class" && node.type !== "call") return [meaning.node];
  if (meaning?.kind === "value" && !open.has(meaning.node)) {
    return partsOf(project, meaning.node, new Set([...open, meaning.node]));
  }
  const name = meaning?.kind === "external" ? meaning.name : "";
  const given = typeArgumentsOf(node);
  if (name === "typing.Union") return given.flatMap((each) => partsOf(project, each, new Set([...open, node])));
  if (name !== "typing.Literal") return [undefined];
  return given.flatMap((each) => {
    const value = literalOf(each);
    return typeof value === "string" || typeof value === "number" ? [value] : inner(each);
  });
}

/** The names in an annotation, and in the aliases of the same file behind those. */
export function namesWithin(project: Project, annotation: Node): string[] {
  const namesIn = (node: Node | undefined): string[] => (node?.find("identifier") ?? []).map(({ text }) => text);
  const quoted = stringOf(annotation);
  const names = new Set(namesIn(quoted === undefined ? annotation : parseExpression(quoted)));
  for (const name of names) {
    const meaning = project.lookUp(name, annotation.tree.root);
    if (meaning?.kind !== "value" || meaning.node.tree !== annotation.tree) continue;
    for (const inner of namesIn(meaning.node)) names.add(inner);
  }
  return [...names];
}
