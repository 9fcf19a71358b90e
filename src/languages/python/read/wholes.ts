// The named unions and the companions of a file, by its syntax alone.
import { type Whole, wholesAmong } from "../../wholes";
import { bindingsOf } from "./bindings";
import { hasDecorator, headOf, methodNamed } from "./classes";
import { parseExpression } from "./parser";
import { bodyOf, expressionOf, nameOf, type Node, statementAround, stringOf, type Tree, unwrap } from "./syntax";

/** A class such as ChunkList, whose static methods convert something else. */
export interface Companion {
  node: Node;
  fromDict: Node;
  /** What from_dict returns, without quotes. */
  type: Node;
  names: string[];
}

export function wholesIn(tree: Tree): Whole[] {
  const bindings = [...bindingsOf(tree.root).values()].flat();
  return wholesAmong({
    classes: bindings
      .filter(({ kind, node }) => kind === "class" && methodNamed(node, "from_dict"))
      .map(({ name }) => name),
    unions: bindings.flatMap((binding) => {
      if (binding.kind !== "assignment" || !binding.value || !isUnion(unwrap(binding.value))) return [];
      const { span } = statementAround(binding.value);
      return [{ name: binding.name, span, header: span, names: namesIn(binding.value) }];
    }),
    companions: companionsIn(tree).map(({ node, type, names }) => ({
      name: nameOf(node),
      span: node.span,
      header: { start: node.start, end: (node.get("name") ?? node).end + 1 },
      names,
      isBare: type.type === "identifier",
    })),
  });
}

export function companionsIn({ root }: Tree): Companion[] {
  const isStatic = (method: Node | undefined): method is Node => !!method && hasDecorator(method, "staticmethod");
  return [...bindingsOf(root).values()].flat().flatMap(({ kind, node }) => {
    const fromDict = kind === "class" ? methodNamed(node, "from_dict") : undefined;
    if (!isStatic(fromDict) || !isStatic(methodNamed(node, "to_dict"))) return [];
    const written = fromDict.get("return_type");
    const type = written && parseExpression(stringOf(written) ?? written.text);
    return type ? [{ node, fromDict, type, names: namesIn(type) }] : [];
  });
}

/** The expression in `return …`, or in `result: Chunk = …` ahead of that. */
export function readOfCompanion({ fromDict }: Companion): Node | undefined {
  const body = bodyOf(fromDict);
  const returned = body.findLast(({ type }) => type === "return_statement")?.children[0];
  const assignment = body.map(expressionOf).findLast((each) => returned && each?.get("left")?.text === returned.text);
  return assignment?.get("right") ?? returned;
}

function isUnion(node: Node): boolean {
  return node.type === "union_type" || node.operator === "|" || headOf(node).text.split(".").at(-1) === "Union";
}

function namesIn(type: Node): string[] {
  const names = type.type === "identifier" ? [type] : [...type.find("identifier"), ...type.find("string_content")];
  return names.map(({ text }) => text);
}
