// Each place where a class declares or sets an attribute of its instances.
import type { Tags } from "../../../fields/facts";
import { hasConverterTag, hasIdentityTag, tagsIn, typeKeyIn } from "../../../fields/tags";
import { bindingsOf, valueOf } from "./bindings";
import { accessesTo, changesIn } from "./changes";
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
  const isOwn = (node: Node): boolean => node.type === "attribute" && node.get("object")?.text === self;
  const changed = changesIn(method).flatMap(({ target, isAssigned, by }) =>
    accessesTo(target)
      .filter(isOwn)
      .flatMap((access): Site[] => {
        const node = access.get("attribute");
        if (!node) return [];
        const site = { name: mangled(node.text, owner), node, owner, method };
        if (!isAssigned || access !== target) return [{ ...site, kind: "change" }];
        const value = by.type === "assignment" && by.get("left") === target ? valueOf(by) : undefined;
        return [{ ...site, kind: "assignment", annotation: by.get("type"), value }];
      }),
  );
  const named = setattrCallsIn(method, self).flatMap(([key, value]): Site[] => {
    const name = stringOf(key);
    return key && name !== undefined ? [{ name, node: key, owner, kind: "assignment", method, value }] : [];
  });
  return [...changed, ...named].sort((a, b) => a.node.start - b.node.start);
}

/** The arguments that follow the object. */
function setattrCallsIn(method: Node, self: string | undefined): Node[][] {
  return method
    .find("call", (node) => node.type !== "class_definition")
    .filter((call) => /^(?:setattr|object\.__setattr__)$/.test(call.get("function")?.text ?? ""))
    .map(argumentsOf)
    .flatMap(([target, ...rest]) => (target?.text === self ? [rest] : []));
}

/** Whether a method sets attributes whose names are not in the code. */
export function setsByName(method: Node): boolean {
  const self = parametersOf(method)[0]?.name ?? "";
  return (
    setattrCallsIn(method, self).some(([key]) => stringOf(key) === undefined) ||
    changesIn(method).some(({ target }) =>
      [`${self}.__dict__`, `vars(${self})`].includes((target.get("value") ?? target).text),
    )
  );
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

export function isTaggedConverter(statement: Node): boolean {
  return hasConverterTag(commentsOn(withDecorators(statement)).join("\n"));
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
