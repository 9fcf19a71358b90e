// From a read in fromDict back to its conversion. This only guesses: the printer has the last word.
import ts from "typescript";
import { asItShows } from "../../../../methods/choices";
import {
  type Choice,
  type Conversion,
  conversionOf,
  type KeyConversion,
  trialOf,
} from "../../../../methods/conversions";
import { DEFAULT_STYLE } from "../../../../model/style";
import type { Literal } from "../../../../model/types";
import { Dialect } from "../../print/dialect";
import { type Form, FORMS } from "../../print/forms";
import { helperNamed } from "../../print/helper-names";
import { jsonFormOf, LIBRARY_TYPES } from "../../print/library-types";
import { readKey, readValue } from "../../print/readers";
import { trustKey } from "../../print/trusting";
import { writeValue } from "../../print/writers";
import { methodNamed } from "../find";
import { isTyped } from "../source-files";
import { findAll } from "../syntax";
import { bare, dictNameAt, entryOf, helperCalled, isMethod, keyRead, type Method, trustsInput } from "./anatomy";
import { isPrintOf, resultOf } from "./fingerprint";
import { guessTrusted } from "./trusting";

const UNKNOWN: Conversion = { kind: "unknown" };

export function plainDialect(node: ts.Node): Dialect {
  return new Dialect({ typed: isTyped(node.getSourceFile().fileName), style: DEFAULT_STYLE });
}

/** The conversion that prints as `node`, if one does. `?? undefined` may follow it. */
export function conversionRead(wrapped: ts.Expression): KeyConversion | undefined {
  const whole = bare(wrapped);
  const dropsNull = ts.isBinaryExpression(whole) && whole.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
  const node = dropsNull && whole.right.getText() === "undefined" ? whole.left : whole;
  const dict = dictNameAt(node);
  if (isTrusted(node)) {
    // Such a read does not show whether its key may be absent.
    const trusted = guessTrusted(node);
    return trusted && isPrintOf(node, trustKey(dict, trusted, plainDialect(node)))
      ? { ...trusted, optional: true }
      : undefined;
  }
  const guess = guessKey(node, dict);
  return guess && isPrintOf(node, readKey(dict, guess, plainDialect(node))) ? guess : undefined;
}

export function isTrusted(node: ts.Node): boolean {
  const method = ts.findAncestor(node, isMethod);
  return method !== undefined && trustsInput(method);
}

/** Whether `readTree` or `writeTree`, for a recursive or shared type, and its partner in the other method are as printed. */
export function isGeneratedConverter(node: ts.FunctionDeclaration): boolean {
  const name = /^(?:read|write)(\p{Lu}.*)/u.exec(node.name?.text ?? "")?.[1];
  const functions = findAll(ts.findAncestor(node, ts.isClassLike) ?? node, ts.isFunctionDeclaration);
  const [read, write] = ["read", "write"].map((verb) => {
    const body = [node, ...functions].find((each) => each.name?.text === verb + (name ?? ""))?.body;
    return body && resultOf(body);
  });

  if (name === undefined || !read) return false;
  const [conversion, dialect] = [guessValue(read), plainDialect(node)];
  // A subclass only reads the fields that its base writes.
  const isWriteOurs = write
    ? isPrintOf(write, writeValue(conversion, "value", dialect))
    : !functions.some((each) => each.name?.text === `write${name}`);
  return isWriteOurs && isPrintOf(read, readValue(conversion, dialect));
}

/** What each local function of a fromDict seems to convert by, under the name of its type. */
export function functionsIn(method: Method | undefined): Map<string, Conversion> {
  const functions = method?.body.statements.filter(ts.isFunctionDeclaration) ?? [];
  return new Map(
    functions.flatMap(({ name, body }) => {
      const result = body && resultOf(body);
      return name?.text.startsWith("read")
        ? [[name.text.slice("read".length), result ? guessValue(result) : UNKNOWN]]
        : [];
    }),
  );
}

/** No declared type says that a Date holds a day. Its code is kept as the user's is. */
function kindOf(helper: string | undefined, column: keyof Form): Conversion["kind"] | undefined {
  const kinds = Object.keys(FORMS) as Conversion["kind"][];
  return kinds.find((kind) => kind !== "day" && helper !== undefined && FORMS[kind][column] === helper);
}

function guessKey(wrapped: ts.Expression, dict: string): KeyConversion | undefined {
  const node = bare(wrapped);
  if (ts.isAsExpression(node)) {
    const inner = guessKey(node.expression, dict);
    if (!inner || (inner.item.kind === "unknown" && node.type.getText() !== "{}")) return undefined;
    if (inner.optional || inner.item.kind === "nullable") return { ...inner, forced: node.type.getText() };
    return { ...inner, item: { kind: "cast", code: node.type.getText(), item: inner.item } };
  }
  const value = ts.isCallExpression(node) && keyRead(node, dict) === undefined ? node.arguments[0] : node;
  const key = value && keyRead(bare(value), dict);
  if (!value || key === undefined) return undefined;
  return value === node ? { name: key, key, item: UNKNOWN, optional: false } : checkOn(value, key);
}

/** What the helper that takes `value` makes of it, whatever else the user has changed in that call. */
export function checkOn(value: ts.Node, key = ""): KeyConversion | undefined {
  const call = value.parent;
  const helper = helperCalled(call);
  if (!helper || !ts.isCallExpression(call)) return undefined;
  const [, , ...readers] = call.arguments;
  const item = guessParts(kindOf(helper, "atKey"), readers) ?? guessReader(readers[0]);
  return { name: key, key, item, optional: helper === "asOptional" };
}

/** From `asList(value, "", reader)`, `reader(value)` or `value`. */
export function guessValue(wrapped: ts.Expression): Conversion {
  const node = bare(wrapped);
  if (!ts.isCallExpression(node)) return UNKNOWN;
  return helperCalled(node) === "asList"
    ? { kind: "list", item: guessReader(node.arguments[2]) }
    : guessReader(node.expression);
}

function guessReader(wrapped: ts.Expression | undefined): Conversion {
  const node = wrapped && bare(wrapped);
  if (!node) return UNKNOWN;
  if (ts.isPropertyAccessExpression(node)) return guessClass(node);
  if (ts.isArrowFunction(node)) return guessFunction(node);
  if (ts.isIdentifier(node)) {
    if (isDeclaredInMethod(node)) return { kind: "converter", name: node.text.slice("read".length) };
    const helper = helperNamed(node.text);
    return guessParts(helper === "asDict" ? "record" : kindOf(helper, "reader"), []) ?? UNKNOWN;
  }
  if (!ts.isCallExpression(node)) return UNKNOWN;
  const library = guessLibraryType(node);
  if (library) return library;
  if (helperCalled(node) === "partialEnumRecordOf") return { ...guessEnumRecord(node.arguments), optional: true };
  if (helperCalled(node) === "numberMapOf") {
    const [key, item] = node.arguments;
    return { kind: "pairs", key: guessReader(key), item: guessReader(item), orObject: true };
  }
  const [length, items] = node.arguments;
  const isOpen = helperCalled(node) === "byTagOr";
  if (isOpen || helperCalled(node) === "byOptionalTag") {
    const [tagged, other] = [guessParts("byTag", node.arguments), guessReader(node.arguments[1])];
    if (tagged?.kind !== "byTag") return UNKNOWN;
    return asItShows({ ...tagged, ...(isOpen ? { otherwise: other } : { untagged: other }) });
  }
  return helperCalled(node) === "partialTupleOf"
    ? { kind: "tuple", minLength: Number(length?.getText()), items: elementsOf(items).map(guessReader) }
    : (guessParts(kindOf(helperCalled(node), "reader"), node.arguments) ?? UNKNOWN);
}

function guessEnumRecord([name, reader]: readonly ts.Expression[]): Conversion & { kind: "enumRecord" } {
  const inner =
    reader && ts.isCallExpression(reader) && helperCalled(reader) === "optionalOf" ? reader.arguments[0] : undefined;
  const optional = inner !== undefined;
  return {
    kind: "enumRecord",
    name: name?.getText() ?? "",
    item: guessReader(inner ?? reader),
    optional,
    explicit: optional,
  };
}

/** Rows that share a reader print alike, but for the test in a union, so the name decides between those. */
function guessLibraryType(call: ts.CallExpression): Conversion | undefined {
  const name = call.arguments[0]?.getText() ?? "";
  const rows = Object.entries(LIBRARY_TYPES).filter(([, { reader }]) => reader === helperCalled(call));
  const [row, library] = rows.find(([, each]) => each.package === name) ?? rows[0] ?? [];
  return library && { kind: "wrapped", name, row, item: conversionOf(jsonFormOf(library)) };
}

/** The user's own functions live outside the method. */
function isDeclaredInMethod(name: ts.Identifier): boolean {
  const method = ts.findAncestor(name, isMethod);
  const declared = method ? [...method.parameters, ...method.body.statements.filter(ts.isFunctionDeclaration)] : [];
  return declared.some((declaration) => declaration.name?.getText() === name.text);
}

function guessFunction({ parameters, body: whole }: ts.ArrowFunction): Conversion {
  const result = resultOf(whole);
  if (!result) return UNKNOWN;
  const body = bare(result);
  if (parameters.length === 0) return { kind: "undefined" };
  if (ts.isAsExpression(body)) return { kind: "cast", code: body.type.getText(), item: guessValue(body.expression) };
  if (ts.isNewExpression(body) && body.arguments?.[0]) {
    return { kind: "wrapped", name: body.expression.getText(), item: guessValue(body.arguments[0]) };
  }
  if (!ts.isCallExpression(body)) return UNKNOWN;
  const { expression: callee, arguments: given } = body;
  // In JavaScript, a cast is only a comment.
  if (!ts.isPropertyAccessExpression(callee)) return { kind: "cast", code: "unknown", item: guessValue(body) };
  const typed = given[0] !== undefined && ts.isAsExpression(given[0]);
  const methods =
    callee.name.text === "fromJSON"
      ? ({ read: "fromJSON", write: "toJSON", typed } as const)
      : ({ read: "fromDict", write: "toDict", typed } as const);
  return { ...guessClass(callee), methods, items: given.slice(1).map(guessReader) };
}

/** Only a write shows that a class has the static form. */
function guessClass(method: ts.PropertyAccessExpression): Conversion & { kind: "class" } {
  const name = method.expression.getText();
  return { kind: "class", name, items: [], isStatic: isCalledIn(method, `${name}.toDict`) };
}

function isCalledIn(place: ts.Node, callee: string): boolean {
  const owner = ts.findAncestor(place, ts.isClassLike);
  const toDict = owner && methodNamed(owner, "toDict");
  const calls = toDict ? findAll(toDict, ts.isCallExpression) : [];
  return calls.some(({ expression }) => expression.getText() === callee);
}

/** The conversion of that kind whose helper has the arguments `given`. */
function guessParts(kind: Conversion["kind"] | undefined, given: readonly ts.Expression[]): Conversion | undefined {
  const [first, second] = given;
  switch (kind) {
    case "string":
    case "number":
    case "integer":
    case "anyNumber":
    case "boolean":
    case "date":
    case "instant":
    case "bigint":
    case "seconds":
    case "milliseconds":
    case "integerText":
    case "url":
    case "dateOrText":
    case "bytes":
    case "buffer":
      return { kind };
    case "list":
    case "set":
    case "record":
    case "nullable":
    case "orUndefined":
      return { kind, item: guessReader(first) };
    case "map":
    case "pairs":
      return { kind, key: guessReader(first), item: guessReader(second) };
    case "enumRecord":
      return guessEnumRecord(given);
    case "enum":
    case "converted":
      return { kind, name: first?.getText() ?? "" };
    case "tuple":
      return { kind, items: given.map(guessReader) };
    case "oneOf":
      return first?.getText() === "null" ? { kind: "null" } : { kind, values: given.map(literalOf) };
    case "object":
      return { kind, members: first && ts.isArrowFunction(first) ? guessMembers(first) : [] };
    case "byFit":
      return trialOf(given.map(guessTried));
    case "byKey":
      return choice(
        kind,
        given.map(elementsOf).map(([key, reader]) => [literalOf(key), reader]),
      );
    case "byType":
    case "byTag": {
      const cases = propertiesOf(given.at(-1)).map(({ key = "", value }): Case => [{ value: key }, value]);
      return asItShows({ ...choice(kind, cases), ...(second && { key: String(literalOf(first).value) }) });
    }
    default:
      return undefined;
  }
}

function guessTried(node: ts.Expression): Omit<Choice["cases"][number], "when"> {
  const [type, keys, needed] = elementsOf(node);
  const [, reader] = propertiesOf(type);
  const texts = (list: ts.Node | undefined): string[] => elementsOf(list).map((key) => String(literalOf(key).value));
  const item: Conversion = reader
    ? guessReader(reader.value)
    : { kind: "class", name: type?.getText() ?? "", items: [] };
  return { item, keys: texts(keys), needed: texts(needed) };
}

type Case = [Literal, ts.Expression | undefined];

function choice(kind: Choice["kind"], given: Case[]): Choice {
  const cases = given.map(([when, reader]) => ({ when, item: guessReader(reader) }));
  return { kind, cases, items: cases.map(({ item }) => item) };
}

function guessMembers({ parameters: [dict], body }: ts.ArrowFunction): KeyConversion[] {
  const result = resultOf(body);
  return propertiesOf(result && bare(result)).flatMap(({ key: name = "", value, guard }) => {
    const member = value && guessKey(value, dict?.name.getText() ?? "");
    return member ? [{ ...member, name, optional: member.optional || !!guard, explicit: member.optional }] : [];
  });
}

/** The value of an enum member is not known, and printing does not need it. */
function literalOf(node: ts.Expression | undefined): Literal {
  const text = node?.getText() ?? "";
  if (node && ts.isStringLiteralLike(node)) return { value: node.text };
  if (/^(?:true|false)$/.test(text)) return { value: text === "true" };
  return /^[^.[(]+[.[]/.test(text) && Number.isNaN(Number(text))
    ? { value: text, code: text }
    : { value: Number(text) };
}

function elementsOf(node: ts.Node | undefined): readonly ts.Expression[] {
  return node && ts.isArrayLiteralExpression(node) ? node.elements : [];
}

function propertiesOf(node: ts.Node | undefined): ReturnType<typeof entryOf>[] {
  return node && ts.isObjectLiteralExpression(node) ? node.properties.map(entryOf) : [];
}
