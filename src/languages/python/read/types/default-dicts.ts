// self.seen = defaultdict(list)  ──▶  _default_dict_of(list, _as_dict)
//
// No type says what a defaultdict makes for a missing key, so that comes from the call that the class has.
import { NoJsonForm } from "../../../../fields/refusals";
import { childrenOf, type Type, typesWithin } from "../../../../model/types";
import { unionOf } from "../../../../model/unions";
import { PYTHON_BUILTINS } from "../../print/names";
import { bindingsOf } from "../bindings";
import { headOf } from "../classes";
import type { Project } from "../project";
import { argumentsOf, keywordIn, type Node, type Tree, unwrap } from "../syntax";

/** For an annotation that names defaultdict. Its factory is a guess from the type of its values, or empty. */
export function defaultDictOf(base: Type): Type {
  const value = childrenOf(base).at(-1);
  return { kind: "wrapped", form: "defaultDict", name: value ? emptyOf(value) : "", base, isLate: true };
}

function emptyOf(type: Type): string {
  switch (type.kind) {
    case "list":
      return type.readonly ? "tuple" : "list";
    case "set":
      return type.readonly ? "frozenset" : "set";
    case "record":
    case "map":
      return "dict";
    case "number":
      return type.float ? "float" : "int";
    case "string":
      return "str";
    case "boolean":
      return "bool";
    default:
      return "";
  }
}

/** The call that makes a field's defaultdict, also behind `or`, a condition or a dataclass's `default_factory`. */
export function defaultDictIn(project: Project, value: Node | undefined): Node | undefined {
  const node = value && unwrap(value);
  if (!node) return undefined;
  const inner = (part: Node | undefined): Node | undefined => defaultDictIn(project, part);
  if (node.type === "lambda") return inner(node.get("body"));
  if (node.type === "boolean_operator" || node.type === "conditional_expression") {
    return node.children.map(inner).find(Boolean);
  }
  if (node.type !== "call") return undefined;
  if (project.externalName(headOf(node)) === "collections.defaultdict") return node;
  return inner(keywordIn(argumentsOf(node), "default_factory") ?? keywordIn(argumentsOf(node), "factory"));
}

/** `type` with the factory of `call`, for methods in `tree`. A factory that they cannot name leaves a plain dict as it is. */
export function withFactory(project: Project, tree: Tree, type: Type, call: Node | undefined): Type {
  const [factory] = argumentsOf(call);
  if (!factory) return type;
  if (type.kind === "union") {
    const dicts = type.members.filter(({ kind }) => kind !== "null");
    return dicts.length > 1 ? type : unionOf(type.members.map((member) => withFactory(project, tree, member, call)));
  }
  const declared = type.kind === "wrapped" && type.form === "defaultDict" ? type : undefined;
  const base: Type = declared?.base ?? (type.kind === "unknown" ? { kind: "record", value: type } : type);
  if (base.kind !== "record" && base.kind !== "map") return type;
  if (!canRepeat(project, tree, factory)) return declared ? { ...declared, name: "" } : type;
  const nested = factory.type === "lambda" ? defaultDictIn(project, factory) : undefined;
  const value = nested ? withFactory(project, tree, base.value, nested) : withEmptyOf(base.value, factory);
  return {
    kind: "wrapped",
    form: "defaultDict",
    name: factory.text,
    base: { ...base, value },
    isLate: declared?.isLate,
  };
}

/** The values of `defaultdict(set)` are sets, which JSON does not have. */
function withEmptyOf(value: Type, factory: Node): Type {
  return value.kind === "unknown" && factory.text === "set" ? { kind: "set", item: value } : value;
}

/** Whether the code means the same in from_dict: it is on one line, and names only builtins and what its module binds. */
function canRepeat(project: Project, tree: Tree, factory: Node): boolean {
  const names = factory.find("identifier").filter(({ field }) => field !== "attribute" && field !== "name");
  const isShared = (name: Node): boolean => {
    const binding = project.bindingAt(name.text, name);
    return binding ? bindingsOf(tree.root).get(name.text)?.includes(binding) === true : PYTHON_BUILTINS.has(name.text);
  };
  return factory.type !== "keyword_argument" && !factory.text.includes("\n") && names.every(isShared);
}

/** A defaultdict that came back without its factory would raise KeyError. */
export function checkFactories(type: Type): void {
  if (
    typesWithin(type).some((inner) => inner.kind === "wrapped" && inner.form === "defaultDict" && inner.name === "")
  ) {
    throw new NoJsonForm("a defaultdict whose factory from_dict cannot name");
  }
}
