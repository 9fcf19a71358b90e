// Whether a class puts math.inf or math.nan in a field of its own.
import type { Site } from "./attributes";
import { type Lineage, lineageOf } from "./classes";
import type { Given } from "./flow/machine";
import { constructorIn, parametersOf } from "./parameters";
import type { Project } from "./project";
import { argumentsOf, nameOf, type Node, stringOf } from "./syntax";

const NON_FINITE = /\b(?:inf|nan|infinity)\b/i;

/** Looks at the field's values, its parameter's default, and what the file passes: `Range(0, math.inf)`. */
export function mayBeInfinite(
  project: Project,
  { classes }: Lineage,
  sites: readonly Site[],
  parameter: Given | undefined,
): boolean {
  const [own] = classes;
  if (!classes.some(({ tree }) => NON_FINITE.test(tree.text))) return false;
  const passed = own && parameter ? passedAs(project, own, parameter) : [];
  return [...sites.map(({ value }) => value), parameter?.fallback, ...passed].some((node) => holds(project, node, 0));
}

function passedAs(project: Project, own: Node, { name, node }: Given): (Node | undefined)[] {
  const constructor = constructorIn(project, lineageOf(project, own).classes);
  const parameters = !constructor
    ? []
    : "method" in constructor
      ? parametersOf(constructor.method).slice(1)
      : constructor.fields.filter(({ isParameter }) => isParameter);
  const position = parameters.findIndex((each) => each.node === node);
  const makes = (call: Node): boolean => {
    const callee = call.get("function")?.text;
    return callee === nameOf(own) || (callee === "cls" && call.within("class_definition") === own);
  };
  return own.tree.root
    .find("call")
    .filter(makes)
    .map((call) => {
      const given = argumentsOf(call);
      const named = given.find((each) => each.type === "keyword_argument" && nameOf(each) === name);
      return named?.get("value") ?? (given[position]?.type === "keyword_argument" ? undefined : given[position]);
    });
}

const MAX_ALIASES = 3;

function holds(project: Project, node: Node | undefined, depth: number): boolean {
  if (!node || node.type === "comparison_operator" || node.type === "lambda") return false;
  if (node.type === "call" && node.get("function")?.text === "float") {
    return NON_FINITE.test(stringOf(argumentsOf(node)[0]) ?? "");
  }
  if (node.type !== "identifier" && node.type !== "attribute") {
    return node.children.some((child) => holds(project, child, depth));
  }
  const meaning = project.resolve(node);
  if (meaning?.kind === "external") return /^(?:math|numpy|torch)\.(?:inf|nan)$/.test(meaning.name);
  return meaning?.kind === "value" && depth < MAX_ALIASES && holds(project, meaning.node, depth + 1);
}
