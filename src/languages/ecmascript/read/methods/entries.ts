// One field's code in fromDict and in toDict, with what the printer and the compiler say about it.
import ts from "typescript";
import type { KeyConversion } from "../../../../methods/conversions";
import type { Read, Write } from "../../../../methods/present";
import type { Cell } from "../../../../model/classes";
import type { JsonKind } from "../../../../model/unions";
import { cellValue, signalLocal } from "../../print/cells";
import { FORMS } from "../../print/forms";
import { trustKey } from "../../print/trusting";
import { writeKey } from "../../print/writers";
import { cellOf } from "../cells";
import { ownAccesses } from "../changes";
import { namesDeclaredBy, referencedNames } from "../scope";
import { errorsAsConfigured, type Project } from "../service";
import { type Access, accessedName, findAll, isAccess } from "../syntax";
import { unionParts } from "../types/union-parts";
import { dictNameAt, type Entry, type Guard, isMethod, keyRead, keysRead, signalsUsedBy } from "./anatomy";
import { checkOn, conversionRead, isTrusted, plainDialect } from "./conversions";
import { isPrintOf } from "./fingerprint";

export interface SourceRead extends Read {
  value: ts.Expression;
}

export interface SourceWrite extends Write, Omit<Entry, "key"> {}

/** Without a project, all code counts as compiling. */
export function readOf(value: ts.Expression, receiver: Read["receiver"], guard?: Guard, project?: Project): SourceRead {
  const dict = dictNameAt(value);
  const guarded = (read: KeyConversion | undefined, test: Guard | undefined): KeyConversion | undefined => {
    const takesNull = test === "undefined" || read?.item.kind === "nullable";
    return read && test
      ? { ...read, optional: true, item: takesNull ? read.item : { kind: "nullable", item: read.item } }
      : read;
  };
  const conversion = guard === "own" ? undefined : guarded(conversionRead(value), guard);
  const [only, second] = conversion
    ? []
    : findAll(value, ts.isExpression).filter((node) => keyRead(node, dict) !== undefined);
  // `dict["key"] ?? fallback` takes what a guard would.
  const isFilled = only && ts.isBinaryExpression(only.parent);
  const core = only && !second ? guarded(checkOn(isFilled ? only.parent : only), isFilled ? "own" : guard) : conversion;
  return {
    value,
    receiver,
    conversion,
    core,
    code: splitAt(value, dict),
    usesLocals: usesLocals(value, dict),
    checksIntegers: () => findAll(value, ts.isIdentifier).some(({ text }) => text === FORMS.integer.atKey),
    isUncheckedPrintOf: isTrusted(value)
      ? (wanted) => isPrintOf(value, trustKey(dict, { ...wanted, key: keysRead(value)[0] ?? "" }, plainDialect(value)))
      : undefined,
    compiles: () => compiles(value, project),
  };
}

/** With `isPart`, it writes a property of the object in a field: `this.props.code`. */
export function writeOf(entry: Entry, key: string, project?: Project, isPart = false): SourceWrite {
  const { node, value } = entry;
  const types = (): readonly ts.Type[] =>
    value && project ? unionParts(project.checker.getTypeAtLocation(value)) : [];
  const [access] = ownAccesses(node);
  const [signal] = access ? [] : signalsUsedBy(node);
  const member = (): string | undefined => {
    if (signal) return signalLocal(accessedName(signal) ?? "");
    return access && (isPart ? access.parent.getText() : cellValue(access.getText(), cellIn(access, project)));
  };
  return {
    ...entry,
    key,
    code: node.getText().replaceAll("\r\n", "\n"),
    isConditional: ts.isSpreadAssignment(node),
    converterNames: () =>
      findAll(node, ts.isCallExpression).flatMap(({ expression, arguments: given }) =>
        isAccess(expression) && accessedName(expression) === "toDict" && given.length === 1
          ? [expression.expression.getText()]
          : [],
      ),
    isPrintOf: (conversion) => {
      const code = member();
      return (
        code !== undefined && isPrintOf(node, writeKey({ ...conversion, name: key, key }, code, plainDialect(node)))
      );
    },
    compiles: () => compiles(node, project),
    mayBeAbsent: () => ts.isSpreadAssignment(node) || types().some(({ flags }) => flags & ts.TypeFlags.Undefined),
    jsonKinds: () => types().flatMap(jsonKindOf),
  };
}

/** The kind of cell that a member is. Of one that is gone, only its use can tell. */
export function cellIn(member: Access, project: Project | undefined): Cell | undefined {
  const { parent } = member;
  const use =
    ts.isCallExpression(parent) && parent.expression === member
      ? "()"
      : isAccess(parent)
        ? accessedName(parent)
        : undefined;
  const cell = use === "value" ? "ref" : use === "()" || use === "set" ? "signal" : undefined;
  if (!cell || !project) return undefined;
  const { checker } = project;
  const isGone = ts.isPropertyAccessExpression(member) && !checker.getSymbolAtLocation(member);
  return isGone ? cell : cellOf(checker.getTypeAtLocation(member));
}

function usesLocals(node: ts.Node, dict: string): boolean {
  const statements = ts.findAncestor(node, isMethod)?.body.statements ?? [];
  const locals = statements.flatMap(namesDeclaredBy).filter(({ text }) => text !== dict);
  return locals.length > 0 && locals.some(({ text }) => referencedNames(node).has(text));
}

function splitAt(node: ts.Node, variable: string): string[] {
  const { text } = node.getSourceFile();
  const uses = findAll(node, ts.isIdentifier).filter(
    (name) => name.text === variable && (name.parent as ts.NamedDeclaration).name !== name,
  );
  const starts = [node.getStart(), ...uses.map(({ end }) => end)];
  return starts.map((start, index) => text.slice(start, uses[index]?.getStart() ?? node.end).replaceAll("\r\n", "\n"));
}

function jsonKindOf({ flags }: ts.Type): JsonKind[] {
  const { Null, StringLike, NumberLike, BooleanLike, Object } = ts.TypeFlags;
  const kinds = [
    [Null, "null"],
    [StringLike, "string"],
    [NumberLike, "number"],
    [BooleanLike, "boolean"],
    [Object, "object"],
  ] as const;
  return kinds.flatMap(([mask, kind]) => (flags & mask ? [kind] : []));
}

/** A value of the wrong type is reported on the property or the field that receives it, so those count too. */
function compiles(node: ts.Node, project: Project | undefined): boolean {
  const receives = ts.isPropertyAssignment(node.parent) || ts.isBinaryExpression(node.parent);
  const scope = receives ? node.parent : node;
  return !(project ? errorsAsConfigured(project, node.getSourceFile()) : []).some(
    ({ start = -1, code }) => scope.getStart() <= start && start < scope.end && TYPE_ERRORS.has(code),
  );
}

/** Not assignable, no such property, wrong argument, no overload, wrong operand, possibly null or undefined. */
const TYPE_ERRORS = new Set([
  2322, 2339, 2345, 2349, 2362, 2363, 2365, 2375, 2379, 2412, 2531, 2532, 2533, 2551, 2739, 2740, 2741, 2769, 18047,
  18048, 18049,
]);
