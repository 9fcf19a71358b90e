// The facts about a class, with the nodes and symbols that they come from.
import ts from "typescript";
import type { ClassFacts, FieldFacts, LostParameter } from "../../../fields/facts";
import { asPartOfHeld, heldSlots, kindOf, lostIn } from "../../../fields/kinds";
import type { Computed, Held, Slot } from "../../../fields/values";
import type { Span } from "../../../model/text-edit";
import { ECMASCRIPT_WORDS } from "../words";
import { contentOf, isComputedCell, ownCellOf } from "./cells";
import { backReferencesIn, laterChanges, setsByName } from "./changes";
import { decoratorHints } from "./decorators";
import { exposedAccessors, exposedGetters } from "./exposed";
import { anchorOf, classNameOf, type ClassNode, constructorOf, innerNameOf, isAbstract, isStatic } from "./find";
import { followConstructor, type Parameter } from "./flow/construct";
import { nodeOf, typeOfSlot } from "./flow/origins";
import { isData } from "./flow/properties";
import { infiniteFields } from "./infinity";
import { effectiveConstructor, isAmbient, isBuiltIn, type Lineage, lineageOf } from "./lineage";
import { partsOf } from "./parts";
import { isUnchecked, type Project } from "./service";
import { findAll, hasModifier, locationOf, nameText, spanOf } from "./syntax";
import { hasIdentity, tagsOf } from "./tags";
import { seenContents } from "./untyped";

export interface SourceField extends FieldFacts {
  symbol: ts.Symbol;
  declaration: ts.Declaration;
  /** The class that declares it. A field of a base without source has none. */
  owner: ClassNode | undefined;
}

export interface Analysis extends ClassFacts {
  node: ClassNode;
  lineage: Lineage;
  parameters: (Parameter & { mark: Span })[];
  fields: SourceField[];
}

export function analyse(project: Project, node: ClassNode): Analysis {
  const { checker } = project;
  const lineage = lineageOf(checker, node);
  const flow = followConstructor(project, lineage);
  const changes = laterChanges(lineage.classes, flow.visited);
  const backReferences = backReferencesIn(checker, lineage.classes);
  const all = heldSlots(flow.fields.values());
  const held = heldSlots([...flow.fields.values()].map((value) => asPartOfHeld(value, all)));
  const seen = isUnchecked(project, node) ? seenContents(checker, lineage.classes) : undefined;
  const symbols = checker.getPropertiesOfType(lineage.instance);
  const accessors = new Set(symbols.filter(({ flags }) => flags & ts.SymbolFlags.Accessor).map(({ name }) => name));
  const markFor = (declaration: ts.Declaration): Span =>
    spanOf(ts.findAncestor(declaration, ts.isClassLike) === node ? nameNode(declaration) : anchorOf(node));
  const infinite = infiniteFields(checker, lineage, flow);
  const exposed = exposedAccessors(lineage.classes);
  const whole: SourceField[] = [];
  const functions: string[] = [];

  for (const symbol of symbols) {
    const value = asPartOfHeld(flow.fields.get(symbol), all);
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
    if (!declaration || !isField(project, symbol, declaration, value)) continue;
    const type = checker.getTypeOfSymbol(symbol);
    const [cell, isComputed] = [ownCellOf(type, value), value?.kind !== "held" && isComputedCell(type)];
    const present = checker.getNonNullableType(type);
    const isFunction = value?.kind !== "held" && present.getCallSignatures().length > 0;
    if (value && (isFunction || cell)) functions.push(`"${symbol.name}"`);
    // A function with properties has state, as an observable or an input has.
    if (isFunction && !isComputed && present.getProperties().length === 0) continue;

    const flags = ts.getCombinedModifierFlags(declaration);
    const readonly = !cell && (flags & ts.ModifierFlags.Readonly) !== 0;
    const name = isSymbolKeyed(symbol) ? nameNode(declaration).getText() : symbol.name;
    const isPrivateName = ts.isPrivateIdentifier(nameNode(declaration));
    const tags = tagsOf(symbol.declarations ?? []);
    const declaring = ts.findAncestor(declaration, ts.isClassLike);
    const owner = lineage.classes.find((candidate) => candidate === declaring);
    const base = declaring ? classNameOf(declaring).replace("(anonymous)", "a mixin") : lineage.opaque?.name;
    const [changedBy, isFixed, hints] = [
      changes.get(name) ?? [],
      // Without strictNullChecks, a field of one literal may start as null and get that literal later.
      readonly || (type.isLiteral() && !/^(?:null|undefined)$/.test(nodeOf(value)?.getText() ?? "")),
      decoratorHints(declaration, exposed.get(name)),
    ];
    whole.push({
      ...hints,
      ...(!project.isStrict && { mayBeNull: true, mayBeUnset: true }),
      seenToHold: seen?.get(name),
      mayBeInfinite: infinite.has(symbol),
      ...tags,
      name,
      kind: isComputed && tags.tag !== "transient" ? "derived" : kindOf(value, isFixed, tags),
      cell,
      ...(isComputed && { excludedBy: "computed()" }),
      isFixed,
      isChecked: !seen,
      isInternal:
        (flags & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 ||
        isPrivateName ||
        accessors.has(name.replace(/^_+/, "")),
      value,
      readonly,
      visibility:
        isPrivateName || flags & ts.ModifierFlags.Private
          ? "private"
          : flags & ts.ModifierFlags.Protected
            ? "protected"
            : "public",
      isPrivateName,
      inheritedFrom: owner === node ? undefined : base,
      isFromOpaqueBase: !owner,
      holds: contentsOf(checker, cell ? contentOf(checker, symbol) : type),
      isBackReference: backReferences.has(declaration),
      changedBy,
      location: locationOf(nameNode(declaration)),
      mark: markFor(declaration),
      symbol,
      declaration,
      owner,
    });
  }

  const level = ({ owner }: SourceField): number => (owner ? lineage.classes.indexOf(owner) : lineage.classes.length);
  whole.sort((a, b) => level(b) - level(a) || a.declaration.pos - b.declaration.pos);
  const parameters = flow.parameters.map((parameter) => ({ ...parameter, mark: markFor(parameter.declaration) }));
  const lostWith = (kept: ReadonlySet<Slot>): LostParameter[] =>
    parameters.flatMap((parameter) =>
      lostIn(parameter.slot, kept, (slot) => optionsOf(project, slot, lineage)).map((name) => ({ name, parameter })),
    );
  // Parts cannot be restored without the constructor, so they count only where that can then run.
  const parts = whole.flatMap(
    (field) => partsOf(checker, lineage.classes, field, flow.objects.get(field.symbol), held) ?? field,
  );
  const lost = lostWith(held);
  const takesParts = lost.length > 0 && lostWith(heldSlots(parts.map(({ value }) => value))).length === 0;
  const members = lineage.classes.flatMap((each) => [...each.members]);
  const privateNames = members
    .filter((member) => !hasModifier(member, ts.SyntaxKind.StaticKeyword))
    .flatMap(({ name }) => (name && ts.isPrivateIdentifier(name) ? [`the private member ${name.text}`] : []));
  return {
    name: classNameOf(node),
    words: ECMASCRIPT_WORDS,
    isAbstract: isAbstract(node),
    ancestry: lineage.classes,
    hasIdentity: hasIdentity(lineage.classes),
    parameters,
    fields: takesParts ? parts : whole,
    lost: takesParts ? [] : lost,
    members: new Set(symbols.map(({ name }) => name)),
    unfollowed: flow.unfollowed,
    madeByConstructor: [
      ...privateNames,
      ...functions,
      ...(lineage.opaque ? [`the state of ${lineage.opaque.name}`] : []),
    ],
    isFrozen: lineage.classes.some((each) => constructorOf(each)?.getText().includes("Object.freeze(this)")),
    hasIndexSignature: members.some(ts.isIndexSignatureDeclaration),
    mayHoldMore:
      lineage.opaque !== undefined || members.some(setsByName) || (seen !== undefined && members.length === 0),
    isStrict: project.isStrict,
    factories: factoriesOf(lineage),
    exposedGetters: exposedGetters(checker, exposed.get(undefined) ?? []),
    node,
    lineage,
  };
}

function contentsOf(checker: ts.TypeChecker, type: ts.Type): FieldFacts["holds"] {
  if (checker.isTypeAssignableTo(type, checker.getStringType())) return "text";
  if (checker.getNonNullableType(type).getSymbol()?.name === "Date") return "date";
  return type.getCallSignatures().length > 0 ? "function" : "other";
}

function factoriesOf(lineage: Lineage): string[] {
  const [constructor, node] = [effectiveConstructor(lineage), lineage.classes[0]];
  if (
    !constructor ||
    !node ||
    !(ts.getCombinedModifierFlags(constructor) & ts.ModifierFlags.NonPublicAccessibilityModifier)
  ) {
    return [];
  }
  const creates = ({ expression }: ts.NewExpression): boolean =>
    ["this", innerNameOf(node)].includes(expression.getText());
  return node.members
    .filter(
      (member) =>
        ts.isMethodDeclaration(member) && isStatic(member) && findAll(member, ts.isNewExpression).some(creates),
    )
    .flatMap(({ name }) => nameText(name) ?? [])
    .filter((name) => name !== "fromDict");
}

function nameNode(declaration: ts.Declaration): ts.Node {
  return ts.getNameOfDeclaration(declaration) ?? declaration;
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

/** `Partial<A>` also has the methods, getters and functions of A, which are no options. */
function optionsOf({ checker }: Project, slot: Slot, { classes }: Lineage): string[] {
  const isOption = (property: ts.Symbol): boolean => {
    const isMember = property.declarations?.some((node) => classes.some((owner) => owner === node.parent)) ?? false;
    const isFunction = checker.getNonNullableType(checker.getTypeOfSymbol(property)).getCallSignatures().length > 0;
    return isData(property) && !(isMember && (isFunction || property.declarations?.some(ts.isAccessor)));
  };
  const properties = checker.getPropertiesOfType(checker.getNonNullableType(typeOfSlot(slot)));
  return properties.filter(isOption).map(({ name }) => name);
}
