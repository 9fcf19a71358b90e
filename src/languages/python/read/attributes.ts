// Each place where a class declares or sets an attribute of its instances.
import type { Tags } from "../../../fields/facts";
import { hasIdentityTag, tagsIn, typeKeyIn } from "../../../fields/tags";
import { bindingsOf, targetsIn, valueOf } from "./bindings";
import { accessorOf, hasDecorator, mangled, methodsOf } from "./classes";
import { markerOf, parametersOf } from "./parameters";
import type { Project } from "./project";
import { argumentsOf, endOfLine, nameOf, type Node, startWithComments, stringOf, withDecorators } from "./syntax";

export interface Site {
  /** As it is at run time, so mangled. */
  name: string;
  node: Node;
  owner: Node;
  /** `change` is a change inside the value, and `default` a class attribute with no annotation. */
  kind: "declaration" | "default" | "slot" | "cached" | "assignment" | "change";
  method?: Node;
  annotation?: Node | undefined;
  value?: Node | undefined;
}

const NO_FIELD = /^(?:typing\.(?:ClassVar|TypeAlias)|dataclasses\.(?:InitVar|KW_ONLY))$/;
const MUTATING =
  /^(?:append(?:left)?|extend|insert|remove|pop(?:left|item)?|clear|sort|reverse|add|discard|update|setdefault)$/;

/** Those of the bases first. */
export function sitesIn(project: Project, classes: readonly Node[]): Site[] {
  const isProperty = ({ name }: Site): boolean => accessorOf(classes, name, "set") !== undefined;
  const all = classes
    .toReversed()
    .flatMap((owner) => [...inBody(project, owner), ...methodsOf(owner).flatMap((method) => inMethod(owner, method))]);
  return all.filter((site) => !isProperty(site) && !/^__.*__$/.test(site.name));
}

function inBody(project: Project, owner: Node): Site[] {
  return [...bindingsOf(owner).values()].flat().flatMap((binding): Site[] => {
    const [name, { node }] = [mangled(binding.name, owner), binding];
    if (binding.kind === "function" && hasDecorator(node, "cached_property")) {
      return [{ name, node: node.get("name") ?? node, owner, kind: "cached", annotation: node.get("return_type") }];
    }
    if (binding.kind !== "assignment") return [];
    const { annotation, value } = binding;
    if (name === "__slots__") {
      const names =
        value?.find("string", ({ field }) => field !== "value").filter(({ field }) => field !== "value") ?? [];
      return names.map((each) => ({ name: mangled(stringOf(each) ?? "", owner), node: each, owner, kind: "slot" }));
    }
    if (NO_FIELD.test(markerOf(project, annotation) ?? "")) return [];
    return [
      { name, node: node.get("left") ?? node, owner, kind: annotation ? "declaration" : "default", annotation, value },
    ];
  });
}

function inMethod(owner: Node, method: Node): Site[] {
  const isOnClass =
    hasDecorator(method, "staticmethod") ||
    hasDecorator(method, "classmethod") ||
    /^__(?:init_subclass|class_getitem)__$/.test(nameOf(method));
  const self = nameOf(method) === "__new__" ? "self" : parametersOf(method)[0]?.name;
  if (isOnClass || self === undefined) return [];
  const inside = (type: string): Node[] => method.find(type, (node) => node.type !== "class_definition");
  const isOwn = (node: Node | undefined): boolean => node?.type === "attribute" && node.get("object")?.text === self;
  const site = (target: Node, kind: Site["kind"], rest: Partial<Site> = {}): Site[] => {
    const [node, [inner]] = [target.get("attribute"), target.children];
    if (node && isOwn(target)) return [{ name: mangled(node.text, owner), node, owner, kind, method, ...rest }];
    return inner && /^(?:attribute|subscript)$/.test(target.type) ? site(inner, "change") : [];
  };
  const assigned = [...inside("assignment"), ...inside("augmented_assignment"), ...inside("for_statement")].flatMap(
    (node) => {
      const left = node.get("left");
      const value = node.type === "assignment" && isOwn(left) ? valueOf(node) : undefined;
      return targetsIn(left).flatMap((target) =>
        site(target, node.operator ? "change" : "assignment", { annotation: node.get("type"), value }),
      );
    },
  );
  const called = inside("call").flatMap((call): Site[] => {
    const [callee, [target, key, value]] = [call.get("function"), argumentsOf(call)];
    const name =
      /^(?:setattr|object\.__setattr__)$/.test(callee?.text ?? "") && target?.text === self ? stringOf(key) : undefined;
    if (key && name !== undefined) return [{ name, node: key, owner, kind: "assignment", method, value }];
    const object = MUTATING.test(callee?.get("attribute")?.text ?? "") ? callee?.get("object") : undefined;
    return object ? site(object, "change") : [];
  });
  return [...assigned, ...called].sort((a, b) => a.node.start - b.node.start);
}

/** The statement that carries the tags of a site. */
export function statementOf({ node }: Pick<Site, "node">): Node {
  return node.parent && node.parent.type !== "block" && node.parent.type !== "module"
    ? statementOf({ node: node.parent })
    : node;
}

/** From the comments above each statement, and at the end of its first and its last line. */
export function tagsOn(statements: readonly Node[]): Tags {
  return tagsIn(statements.flatMap(commentsOn).join("\n"));
}

export function hasIdentity(classes: readonly Node[]): boolean {
  return hasIdentityTag(classes.map(withDecorators).flatMap(commentsOn).join("\n"));
}

/** The topmost tag counts, so that a whole family has one key. */
export function typeKeyOf(classes: readonly Node[]): string | undefined {
  return typeKeyIn(classes.toReversed().map(withDecorators).flatMap(commentsOn).join("\n"));
}

function commentsOn(statement: Node): string[] {
  const { text, comments } = statement.tree;
  if (!text.includes("@")) return [];
  const definition = statement.get("definition") ?? statement;
  const [from, isBlock] = [startWithComments(statement), definition.type.endsWith("_definition")];
  const lineEnds = [endOfLine(text, definition.start), ...(isBlock ? [] : [endOfLine(text, statement.end)])];
  return comments
    .filter(
      ({ start }) =>
        (from <= start && start < definition.start) ||
        lineEnds.includes(start <= statement.end + 500 && start > statement.start ? endOfLine(text, start) : -1),
    )
    .map(({ start, end }) => text.slice(start, end));
}
