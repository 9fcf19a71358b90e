// The type of a property as source code in another declaration, with the imports that this takes.
import ts from "typescript";
import { applyEdits } from "../../../../model/text-edit";
import { declaredSymbol, isBuiltIn } from "../lineage";
import { findAll, spanOf } from "../syntax";
import type { Project } from "../service";
import type { Names } from "../types/names";
import { typeArgumentsOf } from "../types/type-code";
import { unionParts } from "../types/union-parts";
import type { TypeDeclaration } from "./declarations";

export interface Site {
  project: Project;
  scope: TypeDeclaration;
  names: Names;
  /** The code that was handed out by `names`. */
  mentioned: Set<string>;
}

const NAMED = ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.Enum;
const PREFIX = "type T = ";

/** The user's own spelling is kept wherever it still means the same. */
export function propertyCode(site: Site, property: ts.Symbol): string {
  const { checker, source } = site.project;
  const type = checker.getTypeOfSymbol(property);
  const written = property.declarations?.find(ts.isPropertySignature)?.type;
  const declared = written && checker.getTypeFromTypeNode(written);
  const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0;
  const partsOf = (whole: ts.Type): ts.Type[] =>
    unionParts(whole).filter(({ flags }) => !isOptional || !(flags & ts.TypeFlags.Undefined));
  const [actual, given] = [partsOf(type), declared ? partsOf(declared) : []];
  const isSame = actual.length === given.length && actual.every((part) => given.includes(part));
  if (written && isSame && written.getSourceFile() === source) return written.getText();
  const code = codeOf(site, declared && isSame ? declared : type, written);
  return isOptional && !isSame ? code.replace(/ \| undefined$/, "") : code;
}

/** `written` has names that the checker prints and does not show, such as that of a union inside another. */
export function codeOf(site: Site, type: ts.Type, written?: ts.TypeNode): string {
  const { project, scope, names, mentioned } = site;
  const { checker, program } = project;
  const text =
    PREFIX +
    checker.typeToString(
      type,
      undefined,
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
    );
  const referenced = (written ? findAll(written, ts.isIdentifier) : [])
    .flatMap((name) => checker.getSymbolAtLocation(name) ?? [])
    .map((symbol) => declaredSymbol(checker, symbol));
  const symbols = [...symbolsIn(checker, type), ...referenced].filter(
    (symbol) => symbol.flags & NAMED && !isBuiltIn(program, symbol),
  );
  const references = findAll(
    ts.createSourceFile("type.ts", text, ts.ScriptTarget.Latest, true),
    ts.isTypeReferenceNode,
  );
  const edits = references.flatMap(({ typeName }) => {
    const [first = typeName] = findAll(typeName, ts.isIdentifier);
    const symbol = symbols.find(
      (each) => ts.getNameOfDeclaration(each.declarations?.[0])?.getText() === first.getText(),
    );
    const local = symbol && names.of(symbol, "type", scope);
    if (local === undefined) return [];
    mentioned.add(local);
    return [{ ...spanOf(first), text: local }];
  });
  return applyEdits(text, edits).slice(PREFIX.length);
}

/** Those that the printed type can name. A named type is not entered, apart from its arguments. */
function symbolsIn(checker: ts.TypeChecker, root: ts.Type): ts.Symbol[] {
  const [types, symbols] = [new Set([root]), [] as ts.Symbol[]];
  for (const type of types) {
    const owner = type.flags & ts.TypeFlags.EnumLiteral ? checker.getBaseTypeOfLiteralType(type) : type;
    const symbol = owner.aliasSymbol ?? owner.getSymbol();
    const isNamed = symbol !== undefined && (symbol.flags & NAMED) !== 0;
    if (isNamed) symbols.push(symbol);
    const isAnonymous = !isNamed && type.flags & ts.TypeFlags.Object && !checker.isTupleType(type);
    const inner = [
      ...typeArgumentsOf(checker, type),
      ...(!isNamed && type.isUnionOrIntersection() ? type.types : []),
      ...(isAnonymous ? type.getProperties().map((property) => checker.getTypeOfSymbol(property)) : []),
      ...(isAnonymous ? checker.getIndexInfosOfType(type).map((info) => info.type) : []),
    ];
    for (const each of inner) types.add(each);
  }
  return symbols;
}
