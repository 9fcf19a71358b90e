// The parameters of a function, and those of the constructor that a dataclass or its like implies.
import { bindingsOf } from "./bindings";
import { basesOf, hasDecorator, headOf, type Lineage, lineageOf, mangled, methodsOf } from "./classes";
import { parseExpression } from "./parser";
import type { Project } from "./project";
import { argumentsOf, decoratorsOf, keywordIn, literalOf, nameOf, type Node, stringOf, unwrap } from "./syntax";

export interface Parameter {
  name: string;
  passing: "position" | "either" | "keyword" | "rest" | "keywords";
  node: Node;
  annotation?: Node | undefined;
  /** Its default, or what makes one. */
  fallback?: Node | undefined;
}

/** A field that the class declares for its implied constructor. */
export interface Implied extends Parameter {
  /** An InitVar has none. */
  attribute: string | undefined;
  isParameter: boolean;
  isFactory?: boolean;
}

export type Maker = "dataclass" | "attrs" | "tuple" | "pydantic";

const FIELD_CALL =
  /^(?:dataclasses\.field|attrs?\.(?:field|ib|attrib)|pydantic\.(?:Field|PrivateAttr)|sqlalchemy\.orm\.(?:mapped_column|relationship))$/;

export function parametersOf(definition: Node): Parameter[] {
  const nodes = definition.get("parameters")?.children ?? [];
  const slash = nodes.findIndex(({ type }) => type === "positional_separator");
  const star = nodes.findIndex(({ text }) => text.startsWith("*"));
  return nodes.flatMap((node, index): Parameter[] => {
    const [name] = node.find("identifier");
    const plain = index < slash ? "position" : star !== -1 && index > star ? "keyword" : "either";
    const passing = node.text.startsWith("**") ? "keywords" : index === star ? "rest" : plain;
    return name
      ? [{ name: name.text, passing, node: name, annotation: node.get("type"), fallback: node.get("value") }]
      : [];
  });
}

/** What writes the constructor of a class, with the options that it is given. */
export function makerOf(
  project: Project,
  node: Node,
  { externals }: Lineage = lineageOf(project, node),
): { kind: Maker; options: Node[]; name: string } | undefined {
  for (const decorator of decoratorsOf(node)) {
    const [name = "", options] = [project.externalName(headOf(decorator)), argumentsOf(decorator)];
    if (/^(?:pydantic\.)?dataclasses\.dataclass$/.test(name)) return { kind: "dataclass", options, name };
    if (/^attrs?\.(?:s|attrs|define|frozen|mutable|dataclass)$/.test(name)) return { kind: "attrs", options, name };
  }
  const isTuple = basesOf(node).some((base) =>
    /^(?:typing\.NamedTuple|collections\.namedtuple)$/.test(project.externalName(headOf(base)) ?? ""),
  );
  if (isTuple) return { kind: "tuple", options: [], name: "" };
  const mapped = externals.find((name) => /^sqlalchemy\..*\bMappedAsDataclass$/.test(name));
  if (mapped) return { kind: "dataclass", options: node.get("superclasses")?.children ?? [], name: mapped };
  const isModel = externals.some((name) => /^(?:pydantic\w*|sqlmodel)\..*(?:Model|Settings)$/.test(name));
  return isModel ? { kind: "pydantic", options: [], name: "" } : undefined;
}

export function isFrozen(project: Project, { classes }: Lineage): boolean {
  return classes.some((level) => {
    const maker = makerOf(project, level);
    return maker && (maker.name.endsWith(".frozen") || literalOf(keywordIn(maker.options, "frozen")) === true);
  });
}

/** The outermost name of an annotation, such as `typing.ClassVar`. */
export function markerOf(project: Project, annotation: Node | undefined): string | undefined {
  const text = stringOf(annotation);
  const inner = text === undefined ? annotation : parseExpression(text);
  if (inner && annotation && inner !== annotation) project.places.set(inner.tree, annotation);
  return inner && project.externalName(headOf(unwrap(inner)));
}

/** Those of the bases first. One that is declared again keeps its place. */
export function impliedFields(project: Project, classes: readonly Node[]): Implied[] {
  const fields = classes.toReversed().flatMap((level) => ownFields(project, level));
  return [...new Map(fields.map((field) => [field.name, field])).values()];
}

function ownFields(project: Project, node: Node): Implied[] {
  const maker = makerOf(project, node);
  if (!maker) return [];
  const call = maker.kind === "tuple" ? basesOf(node).find(({ type }) => type === "call") : undefined;
  if (call) return tupleFields(call);
  const needsCall = /\.(?:s|attrs)$/.test(maker.name) && literalOf(keywordIn(maker.options, "auto_attribs")) !== true;
  let isKeyword = literalOf(keywordIn(maker.options, "kw_only")) === true || maker.kind === "pydantic";
  const bindings = [...bindingsOf(node).values()].flatMap((all) =>
    all.filter((each) => each.kind === "assignment").slice(0, 1),
  );
  return bindings.flatMap(({ name, value, annotation, node: statement }): Implied[] => {
    const marker = markerOf(project, annotation);
    const isCall = value?.type === "call" && FIELD_CALL.test(project.externalName(headOf(value)) ?? "");
    if (marker === "dataclasses.KW_ONLY") isKeyword = true;
    const isField = isCall || (annotation && !needsCall);
    if (!isField || marker === "typing.ClassVar" || marker === "dataclasses.KW_ONLY") return [];
    const options = isCall ? argumentsOf(value) : [];
    const isDecorated = (method: Node): boolean =>
      hasDecorator(method, "default") && decoratorsOf(method).some(({ text }) => text === `${name}.default`);
    const factory =
      keywordIn(options, "default_factory") ?? keywordIn(options, "factory") ?? methodsOf(node).find(isDecorated);
    // A column starts with its name or its type, where another field starts with its default.
    const first = maker.name.startsWith("sqlalchemy.")
      ? undefined
      : options.find(({ type }) => type !== "keyword_argument" && type !== "ellipsis");
    const attribute = mangled(name, node);
    return [
      {
        name:
          maker.kind === "attrs" ? (stringOf(keywordIn(options, "alias")) ?? attribute.replace(/^_+/, "")) : attribute,
        attribute: marker === "dataclasses.InitVar" ? undefined : attribute,
        passing: isKeyword || literalOf(keywordIn(options, "kw_only")) === true ? "keyword" : "either",
        node: statement.get("left") ?? statement,
        annotation: annotation ?? keywordIn(options, "type"),
        fallback: isCall ? (factory ?? keywordIn(options, "default") ?? first) : value,
        isFactory: factory !== undefined,
        isParameter:
          literalOf(keywordIn(options, "init")) !== false && !(maker.kind === "pydantic" && name.startsWith("_")),
      },
    ];
  });
}

/** For `class Point(namedtuple("Point", "x y"))`. */
function tupleFields(call: Node): Implied[] {
  const [, given] = argumentsOf(call);
  const names =
    stringOf(given)?.match(/[^\s,]+/g) ??
    (given?.children ?? []).flatMap((item) => stringOf(item) ?? stringOf(item.children[0]) ?? []);
  const defaults = keywordIn(argumentsOf(call), "defaults")?.children ?? [];
  return names.map((name, index) => ({
    name,
    attribute: name,
    passing: "either",
    node: given ?? call,
    fallback: defaults[index - names.length + defaults.length],
    isParameter: true,
  }));
}

export type Constructor = { owner: Node } & ({ method: Node } | { fields: Implied[]; kind: Maker });

/** The first that one of `classes` has or implies. */
export function constructorIn(project: Project, classes: readonly Node[]): Constructor | undefined {
  for (const owner of classes) {
    const method = methodsOf(owner).findLast((each) => nameOf(each) === "__init__");
    if (method) return { owner, method };
    const maker = makerOf(project, owner);
    if (maker && literalOf(keywordIn(maker.options, "init")) !== false) {
      return { owner, kind: maker.kind, fields: impliedFields(project, lineageOf(project, owner).classes) };
    }
  }
  return undefined;
}
