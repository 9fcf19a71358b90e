// Follows a hand-written toJSON or toDict to the keys and the fields that it writes.
import ts from "typescript";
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
import { isAbstract, isStatic, memberNamed, methodNamed, selfNameOf } from "../find";
import type { Project } from "../service";
import { accessedName, findAll, isAccess, nameText, unwrap } from "../syntax";
import { isPlainType } from "../types/union-parts";
import { entryOf } from "./anatomy";

const CALLS = new Map<string, WrittenForm>([
  ["toISOString", { kind: "iso" }],
  ["toISO", { kind: "iso" }],
  ["toString", { kind: "text" }],
  ["toJSON", { kind: "toJSON" }],
  ["toDict", { kind: "toDict" }],
  ["slice", { kind: "list", item: AS_IS }],
  ["concat", { kind: "list", item: AS_IS }],
]);

/** Undefined if the class does not declare the method. */
export function writingOf({ checker }: Project, analysis: Analysis, method: Writing["method"]): Writing | undefined {
  const member = methodNamed(analysis.node, method);
  if (!member || isAbstract(member)) return undefined;
  const result = new Follower(checker, analysis, member, []).run();
  const whole = result.kind === "self" ? ownEntries(analysis) : result.kind === "object" ? result.entries : undefined;
  return { method, entries: whole, hasTuples: false, isAbsentNull: false };
}

/** What `{ ...this }` gives, or `{ ...this.props }` for the `holder` props. */
function ownEntries({ fields }: Analysis, holder?: string): Map<string, WrittenValue> {
  const own = fields.filter(({ isPrivateName, path }) => !isPrivateName && path?.[0] === holder);
  return new Map(own.map(({ name, path }) => [path?.at(-1) ?? name, fieldValue(name)]));
}

class Follower {
  readonly #locals = new Map<string, WrittenValue>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly analysis: Analysis,
    private readonly member: ts.ClassElement,
    private readonly callers: readonly ts.ClassElement[],
  ) {
    const self = selfNameOf(member);
    if (self !== undefined) this.#locals.set(self, { kind: "self" });
  }

  run(): WrittenValue {
    const { member } = this;
    const definition = ts.isPropertyDeclaration(member) ? member.initializer : member;
    const isFunction =
      definition &&
      (ts.isMethodDeclaration(definition) || ts.isGetAccessor(definition) || ts.isArrowFunction(definition));
    if (!isFunction || !definition.body || this.callers.includes(member)) return OTHER;
    for (const { name } of definition.parameters) if (!this.#locals.has(name.getText())) this.#bind(name, OTHER);
    return this.#body(definition.body);
  }

  #body(body: ts.ConciseBody): WrittenValue {
    if (!ts.isBlock(body)) return this.#value(body);
    const returns = findAll(body, ts.isReturnStatement, (node) => !ts.isFunctionLike(node));
    const [last, second] = returns;
    if (!last?.expression || second || last.parent !== body) return OTHER;
    for (const statement of body.statements) if (statement.pos < last.pos) this.#statement(statement, []);
    return this.#value(last.expression);
  }

  #statement(node: ts.Statement, conditions: readonly TestedFields[]): void {
    if (ts.isBlock(node)) {
      for (const inner of node.statements) this.#statement(inner, conditions);
    } else if (ts.isIfStatement(node)) {
      const inner = [...conditions, this.#condition(node.expression)];
      for (const branch of [node.thenStatement, node.elseStatement]) if (branch) this.#statement(branch, inner);
    } else if (ts.isVariableStatement(node)) {
      for (const { name, initializer } of node.declarationList.declarations) {
        this.#bind(name, initializer ? this.#value(initializer) : OTHER);
      }
    } else if (!ts.isExpressionStatement(node) || !this.#changesObject(unwrap(node.expression), conditions)) {
      // It may change any variable that it names.
      for (const { text } of findAll(node, ts.isIdentifier)) {
        if (this.#locals.has(text) && this.#locals.get(text)?.kind !== "self") this.#locals.set(text, OTHER);
      }
    }
  }

  /** Carries out `json.key = …`, `delete json.key` or `Object.assign(json, …)`. */
  #changesObject(node: ts.Expression, conditions: readonly TestedFields[]): boolean {
    if (ts.isCallExpression(node)) {
      return node.expression.getText() === "Object.assign" && this.#assign(node, conditions).kind === "object";
    }
    const isSet = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    const target = isSet ? unwrap(node.left) : ts.isDeleteExpression(node) ? unwrap(node.expression) : undefined;
    if (!target || !isAccess(target)) return false;
    const [object, key] = [this.#value(target.expression), accessedName(target)];
    if (object.kind !== "object" || key === undefined) return false;
    put(object.entries, key, isSet ? this.#value(node.right) : { kind: "undefined" }, conditions);
    return true;
  }

  #bind(name: ts.BindingName, value: WrittenValue): void {
    if (ts.isIdentifier(name)) return void this.#locals.set(name.text, value);
    const isObject = ts.isObjectBindingPattern(name);
    const rest = isObject ? this.#entriesOf(value) : undefined;
    let isKnown = isObject;
    for (const element of name.elements) {
      if (ts.isOmittedExpression(element)) continue;
      if (element.dotDotDotToken) {
        this.#bind(element.name, rest && isKnown ? { kind: "object", entries: rest } : OTHER);
        continue;
      }
      const key = isObject ? nameText(element.propertyName ?? element.name) : undefined;
      this.#bind(element.name, key === undefined ? OTHER : this.#property(value, key));
      if (key === undefined) isKnown = false;
      else rest?.delete(key);
    }
  }

  #condition(test: ts.Expression): TestedFields {
    const names = findAll(test, (node): node is ts.Expression => isAccess(node) || ts.isIdentifier(node));
    return fieldsAmong(names.map((node) => this.#value(node)));
  }

  #value(wrapped: ts.Expression): WrittenValue {
    const node = unwrap(wrapped);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return { kind: "self" };
    if (node.kind === ts.SyntaxKind.NullKeyword) return { kind: "null" };
    if (ts.isIdentifier(node) && node.text === "undefined") return { kind: "undefined" };
    if (this.#isConstant(node)) {
      return { kind: "constant", code: node.getText(), text: ts.isStringLiteralLike(node) ? node.text : undefined };
    }
    if (ts.isIdentifier(node)) return this.#locals.get(node.text) ?? OTHER;
    if (isAccess(node)) return this.#property(this.#value(node.expression), accessedName(node));
    if (ts.isObjectLiteralExpression(node)) return this.#object(node);
    if (ts.isCallExpression(node)) return this.#call(node);
    if (ts.isConditionalExpression(node)) {
      return eitherValue(this.#condition(node.condition), this.#value(node.whenTrue), this.#value(node.whenFalse));
    }
    if (ts.isBinaryExpression(node)) return this.#binary(node);
    const [only, second] = ts.isArrayLiteralExpression(node) ? node.elements : [];
    return only && !second && ts.isSpreadElement(only) ? mapped(this.#value(only.expression), "list", ITEM) : OTHER;
  }

  /** A name counts only in the class's own methods, since those of a base may be in another file. */
  #isConstant(node: ts.Expression): boolean {
    const isBoolean = node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
    if (isBoolean || ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return true;
    let root = node;
    while (ts.isPropertyAccessExpression(root)) root = root.expression;
    const isOuter = ts.isIdentifier(root) && !this.#locals.has(root.text) && this.member.parent === this.analysis.node;
    return isOuter && isPlainType(this.checker.getTypeAtLocation(node));
  }

  #binary({ left, operatorToken, right }: ts.BinaryExpression): WrittenValue {
    const [condition, other] = [this.#condition(left), this.#value(right)];
    if (operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken) {
      return eitherValue(condition, other, { kind: "null" });
    }
    const isFallback = ["??", "||"].includes(operatorToken.getText());
    return isFallback ? withFallback(this.#value(left), other) : OTHER;
  }

  #property(holder: WrittenValue, name: string | undefined): WrittenValue {
    if (name === undefined) return OTHER;
    if (holder.kind === "object") return holder.entries.get(name) ?? OTHER;
    const full = holder.kind === "field" ? `${holder.name}.${name}` : holder.kind === "self" ? name : undefined;
    if (this.analysis.fields.some((field) => field.name === full || field.path?.[0] === full) && full !== undefined) {
      return fieldValue(full);
    }
    if (holder.kind !== "self") return name === "href" ? converted(holder, { kind: "text" }) : OTHER;
    const getter = this.analysis.lineage.classes
      .flatMap(({ members }) => members.filter(ts.isGetAccessor))
      .find((each) => nameText(each.name) === name && !isStatic(each));
    const value = this.#follow(getter);
    const isPlain =
      getter && !ts.isPrivateIdentifier(getter.name) && isPlainType(this.checker.getTypeAtLocation(getter));
    return value.kind !== "field" && isPlain ? { kind: "other", getter: name } : value;
  }

  #follow(member: ts.ClassElement | undefined): WrittenValue {
    return member ? new Follower(this.checker, this.analysis, member, [...this.callers, this.member]).run() : OTHER;
  }

  /** A copy of what spreading the value gives. */
  #entriesOf(value: WrittenValue): Map<string, WrittenValue> | undefined {
    if (value.kind === "self") return ownEntries(this.analysis);
    if (value.kind === "object") return new Map(value.entries);
    const parts = value.kind === "field" ? ownEntries(this.analysis, value.name) : undefined;
    return parts?.size ? parts : undefined;
  }

  #spread(target: Map<string, WrittenValue>, value: WrittenValue, conditions: readonly TestedFields[]): boolean {
    const entries = this.#entriesOf(value);
    for (const [key, each] of entries ?? []) put(target, key, each, conditions);
    return entries !== undefined;
  }

  #object({ properties }: ts.ObjectLiteralExpression): WrittenValue {
    const entries = new Map<string, WrittenValue>();
    for (const property of properties) {
      if (ts.isSpreadAssignment(property)) {
        const value = this.#value(property.expression);
        if (!this.#spread(entries, value, [])) return properties.length > 1 ? OTHER : mapped(value, "record", ITEM);
        continue;
      }
      const [key, { value }] = [nameText(property.name), entryOf(property)];
      if (key === undefined) return OTHER;
      put(entries, key, value ? this.#value(value) : OTHER, []);
    }
    return { kind: "object", entries };
  }

  #assign({ arguments: given }: ts.CallExpression, conditions: readonly TestedFields[]): WrittenValue {
    const [target, ...sources] = given.map((each) => this.#value(each));
    if (target?.kind !== "object") return OTHER;
    return sources.every((source) => this.#spread(target.entries, source, conditions)) ? target : OTHER;
  }

  #call(node: ts.CallExpression): WrittenValue {
    const [callee, [first, second]] = [unwrap(node.expression), node.arguments];
    const given = (): WrittenValue => (first ? this.#value(first) : OTHER);
    switch (callee.getText()) {
      case "Object.assign":
        return this.#assign(node, []);
      case "Object.freeze":
      case "structuredClone":
        return given();
      case "Array.from":
        return mapped(given(), "list", second ? this.#item(second) : ITEM);
      case "Object.fromEntries":
        return mapped(given(), "record", ITEM);
      case "String":
        return converted(given(), { kind: "text" });
    }
    const name = isAccess(callee) ? accessedName(callee) : undefined;
    if (!isAccess(callee) || name === undefined) return OTHER;
    const { classes } = this.analysis.lineage;
    const isSuper = callee.expression.kind === ts.SyntaxKind.SuperKeyword;
    const holder = this.#value(callee.expression);
    if (isSuper || holder.kind === "self") {
      const levels = isSuper ? classes.slice(classes.findIndex((each) => each === this.member.parent) + 1) : classes;
      return this.#follow(levels.map((level) => memberNamed(level, name)).find(Boolean));
    }
    if (first && name === "toDict") return converted(given(), { kind: "through", name: callee.expression.getText() });
    const form = first ? undefined : CALLS.get(name);
    const value = name === "map" && first ? mapped(holder, "list", this.#item(first)) : form && converted(holder, form);
    return value ? { ...value, dropsNull: ts.isOptionalChain(node) } : OTHER;
  }

  /** What a callback makes of an item. */
  #item(callback: ts.Expression): WrittenValue {
    const [parameter] = ts.isArrowFunction(callback) ? callback.parameters : [];
    if (!ts.isArrowFunction(callback) || !parameter) return OTHER;
    const inner = new Follower(this.checker, this.analysis, this.member, this.callers);
    inner.#bind(parameter.name, ITEM);
    return inner.#body(callback.body);
  }
}
