// Sorts the fields of a class into stored, derived, constant and transient.
import ts from "typescript";
import type { FieldKind } from "../../../model/report";
import { laterChanges } from "./changes";
import type { ClassNode } from "./find";
import { type Flow, followConstructor, type Parameter } from "./flow/construct";
import { isData, optionName } from "./flow/properties";
import { type Computed, type Held, isWithin, type Slot } from "./flow/values";
import { isAmbient, isBuiltIn, type Lineage, lineageOf } from "./lineage";
import type { Project } from "./service";
import { hasModifier } from "./syntax";
import { type Tags, tagsOf } from "./tags";

export interface FieldFacts extends Tags {
  name: string;
  kind: FieldKind;
  symbol: ts.Symbol;
  declaration: ts.Declaration;
  /** The class that declares it. A field of a base without source has none. */
  owner: ClassNode | undefined;
  /** What the constructor leaves in it, if anything. */
  value: Held | Computed | undefined;
  readonly: boolean;
  visibility: "public" | "protected" | "private";
  changedBy: string[];
}

export interface LostParameter {
  name: string;
  parameter: Parameter;
}

export interface Analysis {
  node: ClassNode;
  lineage: Lineage;
  flow: Flow;
  fields: FieldFacts[];
  /** The fields that hold a function which the class gives them. They are not data. */
  functions: string[];
  lost: LostParameter[];
}

export function analyse(project: Project, node: ClassNode): Analysis {
  const { checker } = project;
  const lineage = lineageOf(checker, node);
  const flow = followConstructor(project, lineage);
  const changes = laterChanges(lineage.classes, flow.visited);
  const heldSlots = new Set([...flow.fields.values()].flatMap((value) => (value.kind === "held" ? [value.slot] : [])));
  const fields: FieldFacts[] = [];
  const functions: string[] = [];

  for (const symbol of checker.getPropertiesOfType(lineage.instance)) {
    const value = asPartOfHeld(flow.fields.get(symbol), heldSlots);
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
    if (!declaration || !isField(project, symbol, declaration, value)) continue;
    const type = checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
    if (value?.kind !== "held" && type.getCallSignatures().length > 0) {
      if (value) functions.push(symbol.name);
      continue;
    }
    const flags = ts.getCombinedModifierFlags(declaration);
    const readonly = (flags & ts.ModifierFlags.Readonly) !== 0;
    const name = isSymbolKeyed(symbol) ? (ts.getNameOfDeclaration(declaration)?.getText() ?? symbol.name) : symbol.name;
    const tags = tagsOf(symbol.declarations ?? []);
    const isFixed = readonly || checker.getTypeOfSymbol(symbol).isLiteral();
    fields.push({
      ...tags,
      name,
      kind: tags.tag === "transient" ? "transient" : kindOf(value, isFixed),
      symbol,
      declaration,
      owner: lineage.classes.find((candidate) => ts.findAncestor(declaration, ts.isClassLike) === candidate),
      value,
      readonly,
      visibility:
        name.startsWith("#") || flags & ts.ModifierFlags.Private
          ? "private"
          : flags & ts.ModifierFlags.Protected
            ? "protected"
            : "public",
      changedBy: changes.get(name) ?? [],
    });
  }

  const level = ({ owner }: FieldFacts): number => (owner ? lineage.classes.indexOf(owner) : lineage.classes.length);
  fields.sort((a, b) => level(b) - level(a) || a.declaration.pos - b.declaration.pos);
  const lost = flow.parameters.flatMap((parameter) =>
    lostIn(project, parameter.slot, heldSlots, lineage).map((name) => ({ name, parameter })),
  );
  return { node, lineage, flow, fields, functions, lost };
}

export function isSymbolKeyed(symbol: ts.Symbol): boolean {
  return String(symbol.escapedName).startsWith("__@");
}

function isField(
  { program }: Project,
  symbol: ts.Symbol,
  declaration: ts.Declaration,
  value: Held | Computed | undefined,
): boolean {
  if (ts.isAutoAccessorPropertyDeclaration(declaration)) return true;
  if (
    symbol.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor) ||
    hasModifier(declaration, ts.SyntaxKind.AbstractKeyword)
  ) {
    return false;
  }
  // A declaration file writes a private method just as it writes a private field.
  if (
    isAmbient(declaration) &&
    declaration.getSourceFile().isDeclarationFile &&
    hasModifier(declaration, ts.SyntaxKind.PrivateKeyword)
  ) {
    return false;
  }
  if (declaration.getSourceFile().isDeclarationFile && symbol.name === "#private") return false;
  return !isBuiltIn(program, symbol) || value?.kind === "held" || (value?.from.length ?? 0) > 0;
}

/** Where a field holds a whole options object, one that holds a part of it is rebuilt from that. */
function asPartOfHeld(value: Held | Computed | undefined, held: Set<Slot>): Held | Computed | undefined {
  if (value?.kind !== "held") return value;
  for (let outer = value.slot.parent; outer; outer = outer.parent) {
    if (held.has(outer)) return { kind: "computed", from: [value.slot] };
  }
  return value;
}

function kindOf(value: Held | Computed | undefined, isFixed: boolean): FieldKind {
  if (value?.kind === "held") return "stored";
  if (value && value.from.length > 0) return "derived";
  return value?.literal && isFixed ? "constant" : "transient";
}

/** A parameter of which nothing is kept is lost whole. Of an options object that is kept in part, the rest is lost. */
function lostIn(project: Project, slot: Slot, held: Set<Slot>, lineage: Lineage): string[] {
  if (held.has(slot)) return [];
  if (![...held].some((other) => isWithin(other, slot))) return [slot.name];
  const { checker } = project;
  const declared = checker
    .getPropertiesOfType(checker.getNonNullableType(slot.type))
    .filter((property) => isOption(project, property, lineage));
  return [...new Set([...declared.map(({ name }) => name), ...slot.children.keys()])].flatMap((name) => {
    const child = slot.children.get(name);
    if (child && declared.length > 0 && !declared.some((property) => property.name === name)) return [];
    return child ? lostIn(project, child, held, lineage) : [optionName(slot, name)];
  });
}

/** `Partial<A>` also has the methods, getters and functions of A, which are no options. */
function isOption({ checker }: Project, property: ts.Symbol, { classes }: Lineage): boolean {
  const isMember = property.declarations?.some((node) => classes.some((owner) => owner === node.parent)) ?? false;
  const isCode = property.declarations?.some(ts.isAccessor) ?? false;
  return (
    isData(property) &&
    !(
      isMember &&
      (isCode || checker.getNonNullableType(checker.getTypeOfSymbol(property)).getCallSignatures().length > 0)
    )
  );
}
