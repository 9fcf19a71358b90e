// Follows a hand-written to_dict to the keys and the fields that it writes.
import type { FieldFacts } from "../../../../fields/facts";
import {
  AS_IS,
  converted,
  eitherValue,
  fieldsAmong,
  fieldValue,
  ITEM,
  mapped,
  OTHER,
  put,
  type TestedFields,
  withFallback,
  type Writing,
  type WrittenForm,
  type WrittenValue,
} from "../../../../methods/writing";
import type { Analysis } from "../analyse";
import { accessorOf, definitionsOf, mangled, methodNamed } from "../classes";
import { parametersOf } from "../parameters";
import { argumentsOf, bodyOf, expressionOf, isScope, literalOf, nameOf, type Node, stringOf, unwrap } from "../syntax";
import { passedBy } from "./anatomy";

const CALLS = new Map<string, WrittenForm>([
  ["isoformat", { kind: "iso" }],
  ["tolist", { kind: "list", item: AS_IS }],
  ["as_posix", { kind: "text" }],
  ["to_dict", { kind: "toDict" }],
]);

/** Undefined if the class does not define the method. */
export function writingOf(analysis: Analysis): Writing | undefined {
  const method = methodNamed(analysis.node, "to_dict");
  if (!method) return undefined;
  const result = new Follower(analysis, method, []).run();
  const entries = result.kind === "object" ? result.entries : undefined;
  return { method: "toDict", entries, hasTuples: true, isAbsentNull: true };
}

class Follower {
  readonly #locals = new Map<string, WrittenValue>();

  constructor(
    private readonly analysis: Analysis,
    private readonly method: Node,
    private readonly callers: readonly Node[],
  ) {
    parametersOf(method).forEach(({ name }, index) => this.#locals.set(name, index === 0 ? { kind: "self" } : OTHER));
  }

  run(): WrittenValue {
    const { method } = this;
    const [last, second] = method.get("body")?.find("return_statement", (node) => !isScope(node)) ?? [];
    if (!last || second || !bodyOf(method).includes(last) || this.callers.includes(method)) return OTHER;
    for (const statement of bodyOf(method)) if (statement.start < last.start) this.#statement(statement, []);
    return this.#value(last.children[0]);
  }

  #statement(node: Node, conditions: readonly TestedFields[]): void {
    if (node.type === "if_statement") {
      const inner = [...conditions];
      for (const branch of [node, ...node.all("alternative")]) {
        const test = branch.get("condition");
        if (test) inner.push(this.#condition(test));
        for (const each of (branch.get("consequence") ?? branch.get("body"))?.children ?? []) {
          this.#statement(each, inner);
        }
      }
    } else if (!this.#carriesOut(expressionOf(node) ?? node, conditions)) {
      // It may change any variable that it names.
      for (const { text } of node.find("identifier")) {
        if (this.#locals.get(text)?.kind !== "self") this.#locals.set(text, OTHER);
      }
    }
  }

  /** Carries out `name = …`, `data["key"] = …`, `del data["key"]`, `data.pop("key")` or `data.update(…)`. */
  #carriesOut(node: Node, conditions: readonly TestedFields[]): boolean {
    const set = (holder: Node | undefined, name: Node | undefined, value: WrittenValue): boolean => {
      const [object, key] = [this.#value(holder), stringOf(name)];
      if (object.kind === "object" && key !== undefined) put(object.entries, key, value, conditions);
      return object.kind === "object" && key !== undefined;
    };
    const [target] = node.children;
    if (node.type === "assignment" && target?.type === "identifier" && conditions.length === 0) {
      this.#locals.set(target.text, this.#value(node.get("right")));
      return true;
    }
    if (target?.type === "subscript" && (node.type === "assignment" || node.type === "delete_statement")) {
      const value: WrittenValue = node.type === "assignment" ? this.#value(node.get("right")) : { kind: "undefined" };
      return set(target.get("value"), target.get("subscript"), value);
    }
    const callee = node.type === "call" ? node.get("function") : undefined;
    const [holder, name] = [callee?.get("object"), callee?.get("attribute")?.text];
    if (name === "pop") return set(holder, argumentsOf(node)[0], { kind: "undefined" });
    const object = this.#value(holder);
    return name === "update" && object.kind === "object" && this.#fill(object.entries, argumentsOf(node), conditions);
  }

  #condition(test: Node): TestedFields {
    return fieldsAmong(
      ["attribute", "identifier", "subscript"].flatMap((type) => test.find(type)).map((node) => this.#value(node)),
    );
  }

  #value(wrapped: Node | undefined): WrittenValue {
    if (!wrapped) return OTHER;
    const node = unwrap(wrapped);
    const [first, second, third] = node.children;
    if (node.type === "none") return { kind: "null" };
    if (literalOf(node) !== undefined) return { kind: "constant", code: node.text, text: stringOf(node) };
    switch (node.type) {
      case "identifier":
        return this.#locals.get(node.text) ?? OTHER;
      case "attribute":
        return this.#attribute(this.#value(first), second?.text ?? "");
      case "dictionary":
        return this.#dict(node.children);
      case "call":
        return this.#call(node);
      case "conditional_expression":
        return second ? eitherValue(this.#condition(second), this.#value(first), this.#value(third)) : OTHER;
      case "boolean_operator":
        return node.operator === "and" && first
          ? eitherValue(this.#condition(first), this.#value(second), { kind: "null" })
          : withFallback(this.#value(first), this.#value(second));
      case "subscript": {
        const [object, key] = [this.#value(first), stringOf(second)];
        return (object.kind === "object" && key !== undefined ? object.entries.get(key) : undefined) ?? OTHER;
      }
      case "binary_operator":
        return node.operator === "|" ? this.#dict(node.children) : OTHER;
      case "list_comprehension":
      case "dictionary_comprehension":
        return this.#comprehension(node);
      default:
        return OTHER;
    }
  }

  #attribute(holder: WrittenValue, written: string): WrittenValue {
    if (holder.kind !== "self") {
      const kind = written === "value" ? "enumValue" : written === "name" ? "enumName" : undefined;
      return kind ? converted(holder, { kind }) : OTHER;
    }
    const { fields, lineage } = this.analysis;
    const name = mangled(written, this.method.within("class_definition"));
    if (name === "__dict__") return objectOf(fields);
    if (fields.some((field) => field.name === name)) return fieldValue(name);
    return this.#follow(accessorOf(lineage.classes, written, "get"));
  }

  #follow(method: Node | undefined): WrittenValue {
    return method ? new Follower(this.analysis, method, [...this.callers, this.method]).run() : OTHER;
  }

  /** `parts` are the entries of a literal, or the arguments of `dict` or `update`. */
  #fill(entries: Map<string, WrittenValue>, parts: readonly Node[], conditions: readonly TestedFields[]): boolean {
    return parts.every((part) => {
      if (part.type === "pair" || part.type === "keyword_argument") {
        const key = part.type === "pair" ? stringOf(part.get("key")) : nameOf(part);
        if (key !== undefined) put(entries, key, this.#value(part.get("value")), conditions);
        return key !== undefined;
      }
      const spread = this.#value(passedBy(part));
      for (const [key, value] of spread.kind === "object" ? spread.entries : []) put(entries, key, value, conditions);
      return spread.kind === "object";
    });
  }

  #dict(parts: readonly Node[]): WrittenValue {
    const entries = new Map<string, WrittenValue>();
    if (this.#fill(entries, parts, [])) return { kind: "object", entries };
    const [only, second] = parts;
    return only && !second && only.type !== "pair" ? mapped(this.#value(passedBy(only)), "record", ITEM) : OTHER;
  }

  #call(node: Node): WrittenValue {
    const [callee, given] = [node.get("function"), argumentsOf(node)];
    const [first, second] = given;
    const { fields, lineage } = this.analysis;
    switch (callee?.text.replace(/^(?:dataclasses|attrs?|copy)\./, "")) {
      case "dict":
        return this.#dict(given);
      case "list":
      case "sorted":
        return mapped(this.#value(first), "list", ITEM);
      case "str":
        return converted(this.#value(first), { kind: "text" });
      case "copy":
      case "deepcopy":
        return this.#value(first);
      case "vars":
        return this.#attribute(this.#value(first), "__dict__");
      case "asdict": {
        const declared = fields.filter(({ sites }) => sites.some(({ kind }) => kind === "declaration"));
        return !second && this.#value(first).kind === "self" ? objectOf(declared) : OTHER;
      }
      default:
    }
    const [owner, name = ""] = [callee?.get("object"), callee?.get("attribute")?.text];
    const [holder, isSuper] = [this.#value(owner), owner?.get("function")?.text === "super"];
    if (isSuper || holder.kind === "self") {
      const level = isSuper ? lineage.classes.findIndex((each) => each === this.method.within("class_definition")) : -1;
      return this.#follow(definitionsOf(lineage.classes.slice(level + 1), name).at(-1));
    }
    if (name === "copy") return holder.kind === "object" ? { ...holder, entries: new Map(holder.entries) } : holder;
    if (first && owner && name === "to_dict") {
      return converted(this.#value(first), { kind: "through", name: owner.text });
    }
    const form = first ? undefined : CALLS.get(name);
    return form ? converted(holder, form) : OTHER;
  }

  /** `[… for item in self.items]`, `{key: … for key, item in self.items.items()}`, or a dict without its None values. */
  #comprehension({ children: [body, clause, filter, more] }: Node): WrittenValue {
    const [pattern, source] = [clause?.get("left"), clause?.get("right")];
    if (!body || !pattern || more) return OTHER;
    const itemOf = (variable: Node | undefined, result: Node | undefined): WrittenValue => {
      const inner = new Follower(this.analysis, this.method, this.callers);
      inner.#locals.set(variable?.text ?? "", ITEM);
      return inner.#value(result);
    };
    if (body.type !== "pair") return filter ? OTHER : mapped(this.#value(source), "list", itemOf(pattern, body));
    const [key, variable] = pattern.children;
    const callee = source?.get("function");
    if (callee?.get("attribute")?.text !== "items" || body.get("key")?.text !== key?.text) return OTHER;
    const [whole, item] = [this.#value(callee.get("object")), itemOf(variable, body.get("value"))];
    if (!filter) return mapped(whole, "record", item);
    const test = filter.children[0];
    const dropsNone = test?.operator === "is not" && test.children[0]?.text === variable?.text;
    if (whole.kind !== "object" || item !== ITEM || !dropsNone) return OTHER;
    const entries = [...whole.entries].map(([name, value]) => [name, { ...value, dropsNull: true }] as const);
    return { kind: "object", entries: new Map(entries) };
  }
}

function objectOf(fields: readonly FieldFacts[]): WrittenValue {
  return { kind: "object", entries: new Map(fields.map(({ name }) => [name, fieldValue(name)])) };
}
