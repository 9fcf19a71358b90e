// A class with its bases, in the order in which Python looks for a method.
import path from "pathe";
import { JsonClassError, listed } from "../../../model/errors";
import type { ClassSelector } from "../../codebase";
import { bindingsOf } from "./bindings";
import type { Project } from "./project";
import { argumentsOf, decoratorsOf, keywordIn, nameOf, type Node, oneLine, type Tree, unwrap } from "./syntax";

export interface Lineage {
  /** The class itself first. */
  classes: Node[];
  /** The full names of the bases from outside the project, such as `enum.Enum`. */
  externals: string[];
  /** The first base that has no source and may have state. */
  opaque: string | undefined;
}

const STATELESS =
  /^(?:builtins\.object|abc\.ABC|typing\.(?:Generic|Protocol|NamedTuple|(?:Mutable)?(?:Sequence|Mapping)|(?:Abstract|Mutable)Set|Itera(?:ble|tor)|Collection|Container|Sized|Hashable)|collections\.(?:abc\..*|namedtuple)|_collections_abc\..*)$/;
const MAX_CLASSES = 100;

export function classesIn({ root }: Tree): Node[] {
  return root.find("class_definition");
}

export function findClass(tree: Tree, selector: ClassSelector): Node {
  const classes = classesIn(tree);
  const named = classes.filter((node) => nameOf(node) === selector || qualifiedNameOf(node) === selector);
  const found =
    typeof selector === "number" ? classes[selector] : (named.findLast((node) => !node.within("block")) ?? named[0]);
  if (found) return found;
  const names = [...new Set(classes.map(nameOf))];
  const rest = names.length > 0 ? `Its classes are ${listed(names, "and", 50)}.` : "It declares no class.";
  throw new JsonClassError(`${path.basename(tree.file)} has no class ${selector}. ${rest}`);
}

/** `Outer.Inner` for a class inside another. */
export function qualifiedNameOf(node: Node): string {
  const outer = node.within("class_definition", "function_definition");
  return outer?.type === "class_definition" ? `${qualifiedNameOf(outer)}.${nameOf(node)}` : nameOf(node);
}

export function basesOf(node: Node): Node[] {
  return (node.get("superclasses")?.children ?? []).filter(({ type }) => type !== "keyword_argument").map(unwrap);
}

/** `Page` for `Page[User]`, and `namedtuple` for its call. */
export function headOf(node: Node): Node {
  const [first] = node.children;
  return first && /^(?:subscript|generic_type|call)$/.test(node.type) ? first : node;
}

export function lineageOf(project: Project, node: Node): Lineage {
  const lineage: Lineage = { classes: [], externals: [], opaque: undefined };
  const orders = new Map<Node, Node[]>();
  const orderOf = (level: Node): Node[] => {
    const known = orders.get(level);
    if (known) return known;
    // Until its own order is known, a class that leads back to itself finds none.
    orders.set(level, []);
    const bases = basesOf(level).flatMap((base) => {
      const meaning = project.resolve(headOf(base));
      if (meaning?.kind === "class" && base.type !== "call" && meaning.node !== level && orders.size < MAX_CLASSES) {
        return [meaning.node];
      }
      if (meaning?.kind === "external") lineage.externals.push(meaning.name);
      if (meaning?.kind !== "external" || !STATELESS.test(meaning.name)) lineage.opaque ??= oneLine(headOf(base));
      return [];
    });
    const order = [...new Set([level, ...linearised([...bases.map(orderOf), bases])])];
    orders.set(level, order);
    return order;
  };
  lineage.classes = orderOf(node);
  return lineage;
}

/** Python's C3 merge. Where the bases contradict each other, the first wins. */
function linearised(orders: Node[][]): Node[] {
  const merged: Node[] = [];
  for (let rest = orders; ;) {
    const heads = rest.flatMap((order) => order.slice(0, 1));
    const next = heads.find((head) => rest.every((order) => order.indexOf(head) <= 0)) ?? heads[0];
    if (!next) return merged;
    merged.push(next);
    rest = rest.map((order) => order.filter((node) => node !== next));
  }
}

/** The definitions of a name in the first of `classes` that binds it. A property has several. */
export function definitionsOf(classes: readonly Node[], name: string): Node[] {
  const bindings = classes
    .map((level) => bindingsOf(level).get(name))
    .find((found) => found?.some((each) => each.kind !== "assignment" || each.value));
  return (bindings ?? []).flatMap(({ kind, node }) => (kind === "function" ? [node] : []));
}

/** The method that runs when a property is read or set, by its decorator or by `x = property(get, put)`. */
export function accessorOf(classes: readonly Node[], name: string, side: "get" | "set"): Node | undefined {
  const decorated = definitionsOf(classes, name).find((method) =>
    hasDecorator(method, side === "get" ? "property" : "setter"),
  );
  if (decorated) return decorated;
  const level = classes.findIndex((each) => bindingsOf(each).has(name));
  const binding = classes[level] && bindingsOf(classes[level]).get(name)?.at(-1);
  const call = binding?.kind === "assignment" ? binding.value : undefined;
  if (call?.get("function")?.text !== "property") return undefined;
  const given = argumentsOf(call);
  const method = keywordIn(given, `f${side}`) ?? given[side === "get" ? 0 : 1];
  // The property holds the function of its own class, whatever a subclass puts in its place.
  return method && definitionsOf(classes.slice(level), (method.get("attribute") ?? method).text).at(-1);
}

export function methodNamed(node: Node, name: string): Node | undefined {
  return definitionsOf([node], name).at(-1);
}

export function methodsOf(node: Node): Node[] {
  return [...bindingsOf(node).values()]
    .flat()
    .flatMap((binding) => (binding.kind === "function" ? [binding.node] : []));
}

/** `name` is the last word of a decorator, such as `setter` or `cached_property`. */
export function hasDecorator(definition: Node, name: string): boolean {
  return decoratorsOf(definition).some((decorator) => headOf(decorator).text.split(".").at(-1) === name);
}

/** The name that `__x` has at run time, where it is written inside `owner`. */
export function mangled(name: string, owner: Node | undefined): string {
  const prefix = owner && nameOf(owner).replace(/^_+/, "");
  return prefix && name.startsWith("__") && !name.endsWith("__") ? `_${prefix}${name}` : name;
}

export function isAbstract({ classes }: Pick<Lineage, "classes">): boolean {
  const names = classes.flatMap(methodsOf).map(nameOf);
  return names.some((name) => definitionsOf(classes, name).some((method) => hasDecorator(method, "abstractmethod")));
}

export function typeArgumentsOf(node: Node): Node[] {
  return node.type === "generic_type" ? (node.children[1]?.children ?? []) : node.all("subscript");
}
