// The names that a module, a class body or a function binds.
import { bodyOf, isScope, nameOf, type Node, unwrap } from "./syntax";

export type Binding = { name: string; node: Node } & (
  | { kind: "class" | "function" | "other" }
  /** An annotation alone has no value. */
  | { kind: "assignment"; value: Node | undefined; annotation: Node | undefined }
  /** `module` keeps its leading dots. `import a.b` binds the module `a`, and has no `member`. */
  | { kind: "import"; module: string; member: string | undefined }
);

const cache = new WeakMap<Node, Map<string, Binding[]>>();

/** By name, each in source order. A star import is under "*". */
export function bindingsOf(scope: Node): ReadonlyMap<string, Binding[]> {
  const known = cache.get(scope);
  if (known) return known;
  const all: Binding[] = [];
  for (const node of scope.type === "module" ? scope.children : bodyOf(scope)) collect(node, all);
  for (const parameter of scope.get("parameters")?.children ?? []) {
    all.unshift(...parameter.find("identifier").slice(0, 1).map(other));
  }
  // A function can bind a name of the module too.
  const mayHaveGlobals = scope.type === "module" && scope.tree.text.includes("global ");
  for (const statement of mayHaveGlobals ? scope.find("global_statement") : []) {
    all.unshift(...statement.children.map(other));
  }
  const byName = new Map<string, Binding[]>();
  for (const binding of all) byName.set(binding.name, [...(byName.get(binding.name) ?? []), binding]);
  cache.set(scope, byName);
  return byName;
}

function other(node: Node): Binding {
  return { kind: "other", name: node.text, node };
}

function collect(node: Node, found: Binding[]): void {
  const left = node.get("left");
  if (node.type === "class_definition" || node.type === "function_definition") {
    found.push({ kind: node.type === "class_definition" ? "class" : "function", name: nameOf(node), node });
  } else if (node.type.includes("import_")) found.push(...importsIn(node));
  else if (node.type === "type_alias_statement") {
    const name = left?.find("identifier")[0]?.text ?? "";
    found.push({ kind: "assignment", name, node, value: node.get("right"), annotation: undefined });
  } else if (node.type === "assignment" && left?.type === "identifier") {
    found.push({ kind: "assignment", name: left.text, node, value: valueOf(node), annotation: node.get("type") });
  } else if (/^(?:assignment|augmented_assignment|for_statement)$/.test(node.type)) {
    found.push(
      ...targetsIn(left)
        .filter(({ type }) => type === "identifier")
        .map(other),
    );
  } else if (node.type === "named_expression") found.push(...node.children.slice(0, 1).map(other));
  else if (node.type === "as_pattern_target" || node.type === "case_pattern") {
    found.push(...node.find("identifier").map(other));
  }
  if (!isScope(node)) for (const child of node.children) collect(child, found);
}

/** The last of `a = b = value`, without the parentheses that a formatter puts around it on a long line. */
export function valueOf(assignment: Node): Node | undefined {
  const right = assignment.get("right");
  return right?.type === "assignment" ? valueOf(right) : right && unwrap(right);
}

/** The names, attributes and items in a target such as `a, (b, *c)`. */
export function targetsIn(target: Node | undefined): Node[] {
  if (!target) return [];
  return /pattern|^(?:tuple|list|expression_list|list_splat)$/.test(target.type)
    ? target.children.flatMap(targetsIn)
    : [target];
}

export function importsIn(node: Node): (Binding & { kind: "import" })[] {
  const dotted = (name: Node | undefined): string => name?.text.replace(/[\s\\]/g, "") ?? "";
  const from = node.type === "future_import_statement" ? "__future__" : dotted(node.get("module_name"));
  if (!node.type.endsWith("_statement")) return [];
  if (node.children.some(({ type }) => type === "wildcard_import")) {
    return [{ kind: "import", name: "*", node, module: from, member: "*" }];
  }
  return node.all("name").map((item) => {
    const [name, alias] = [dotted(item.get("name") ?? item), item.get("alias")?.text];
    if (from !== "") return { kind: "import", name: alias ?? name, node, module: from, member: name };
    const top = name.replace(/\..*/, "");
    return { kind: "import", name: alias ?? top, node, module: alias ? name : top, member: undefined };
  });
}

/** Whether a binding exists only for a type checker. */
export function isTypeOnly({ node }: Binding): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) {
    if (inner.field === "consequence" && inner.parent.get("condition")?.text.endsWith("TYPE_CHECKING")) return true;
  }
  return false;
}
