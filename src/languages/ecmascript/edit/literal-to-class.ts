// Declares the classes for an object literal, and has it call their constructors.
import ts from "typescript";
import type { Revision } from "../../../files/revision";
import type { ClassModel, Field } from "../../../model/classes";
import { JsonClassError } from "../../../model/errors";
import { insertion, type TextEdit } from "../../../model/text-edit";
import { firstFree } from "../../../model/words";
import { isUnavailable } from "../../../samples/model";
import { classNameFor } from "../../../samples/names/class-names";
import type { Declared } from "../../language";
import { printClass } from "../print/declarations";
import { isUsableFieldName } from "../print/names";
import { openProject } from "../read/service";
import { findAll, hasModifier, nameText, unwrap } from "../read/syntax";
import { declare, startOfStatement, surroundingsOf } from "./declare";
import { dialectFor } from "./helpers";

export type LiteralVariable = ts.VariableDeclaration & { name: ts.Identifier; initializer: ts.ObjectLiteralExpression };

/** The variables whose object literal can become an instance and behave as before. */
export function convertibleLiterals(source: ts.SourceFile): LiteralVariable[] {
  return findAll(source, ts.isVariableDeclaration).filter((node): node is LiteralVariable => {
    const { name, initializer } = node;
    return (
      ts.isIdentifier(name) &&
      initializer !== undefined &&
      ts.isObjectLiteralExpression(initializer) &&
      initializer.properties.length > 0 &&
      isPlainData(initializer)
    );
  });
}

function isPlainData(node: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPlainData);
  if (!ts.isObjectLiteralExpression(node)) return !ts.isFunctionLike(unwrap(node)) && !ts.isClassExpression(node);
  const names = node.properties.map(({ name }) =>
    name && !ts.isComputedPropertyName(name) ? nameText(name) : undefined,
  );
  const isPlain = (property: ts.ObjectLiteralElementLike): boolean =>
    ts.isShorthandPropertyAssignment(property) ||
    (ts.isPropertyAssignment(property) && isPlainData(property.initializer));
  return (
    node.properties.every(isPlain) &&
    new Set(names).size === names.length &&
    names.every((name) => name !== undefined && isUsableFieldName(name))
  );
}

export function declareLiteral(revision: Revision, file: string, offset: number): Declared {
  const { checker, source } = openProject(revision, file);
  const variable = convertibleLiterals(source).find(({ name }) => name.getStart() === offset);
  if (!variable) throw new JsonClassError("There is no object literal of plain data here any more.");
  const dialect = dialectFor(source, revision);
  const surroundings = surroundingsOf(revision, source, dialect);
  const classes: ClassModel[] = [];
  const edits: TextEdit[] = [];
  const keys = new Map<string, string>();

  /** Declares one class for `literals`, which have the same keys, and gives its name. */
  function convert(literals: ts.ObjectLiteralExpression[], type: ts.Type, wish: string, parent: string): string {
    const isTaken = (name: string): boolean =>
      isUnavailable(name, surroundings) ||
      classes.some((model) => model.name === name) ||
      checker.resolveName(name, variable, ts.SymbolFlags.All, true) !== undefined;
    const name = firstFree(isTaken(wish) && parent !== "" ? parent + wish : wish, isTaken);
    const model: ClassModel = {
      name,
      typeParameters: [],
      fields: [],
      construction: { kind: "abstract" },
      unknownKeys: "ignore",
      inherited: [],
    };
    classes.push(model);
    for (const literal of literals) {
      edits.push(insertion(literal.getStart(), `new ${name}(`), insertion(literal.end, ")"));
    }
    for (const key of keysOf(literals[0])) {
      const property = checker.getNonNullableType(type).getProperty(key);
      const code = fieldType(
        literals.flatMap((literal) => valueAt(literal, key)),
        property ? checker.getTypeOfSymbol(property) : checker.getUnknownType(),
        key,
        name,
        false,
      );
      model.fields.push({
        name: key,
        key,
        type: { kind: "branded", base: { kind: "unknown" }, code },
        optional: false,
        role: "argument",
      } satisfies Field);
      keys.set(`${name}.${key}`, key);
    }
    return name;
  }

  function fieldType(values: ts.Expression[], type: ts.Type, key: string, parent: string, isItem: boolean): string {
    const literals = values.filter(ts.isObjectLiteralExpression);
    const shapes = new Set(literals.map((literal) => keysOf(literal).toSorted().join()));
    const isMap = checker.getIndexInfosOfType(type).length > 0;
    if (literals.length === values.length && shapes.size === 1 && !shapes.has("") && !isMap) {
      return convert(literals, type, classNameFor(key, isItem), parent);
    }
    const item = checker.isArrayType(type) ? checker.getTypeArguments(type as ts.TypeReference)[0] : undefined;
    const elements = values.every(ts.isArrayLiteralExpression) ? values.flatMap((list) => [...list.elements]) : [];
    if (item && elements.length > 0 && !item.isUnion()) return `${fieldType(elements, item, key, parent, true)}[]`;
    const text = checker.typeToString(
      type,
      variable,
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
    );
    return text === "{}" ? dialect.dictType : text.replace(/^(?:never|any)\[\]$/, "unknown[]");
  }

  convert(
    [variable.initializer],
    checker.getTypeAtLocation(variable.name),
    classNameFor(variable.name.text, false),
    "",
  );
  const isExported = hasModifier(variable.parent.parent, ts.SyntaxKind.ExportKeyword);
  const paragraphs = classes.map((model) => printClass(model, dialect, { exported: isExported, methods: false }));
  declare(revision, source, { offset: startOfStatement(variable), paragraphs, exports: [], edits }, dialect);
  return { classes: classes.map(({ name }) => name), keys, warnings: [] };
}

function keysOf(literal: ts.ObjectLiteralExpression | undefined): string[] {
  return literal?.properties.flatMap(({ name }) => nameText(name) ?? []) ?? [];
}

function valueAt(literal: ts.ObjectLiteralExpression, key: string): ts.Expression[] {
  const property = literal.properties.find(({ name }) => nameText(name) === key);
  return property && ts.isPropertyAssignment(property)
    ? [property.initializer]
    : property && ts.isShorthandPropertyAssignment(property)
      ? [property.name]
      : [];
}
