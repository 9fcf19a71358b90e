// The constructor call in fromDict: which field goes to which parameter.
import ts from "typescript";
import type { Argument, FieldArgument } from "../../../../model/classes";
import type { Type } from "../../../../model/types";
import { hasStringKeys } from "../../../../model/unions";
import type { FieldFacts } from "../analyse";
import { typeParametersOf } from "../find";
import { optionName } from "../flow/properties";
import { isWithin, type Slot } from "../flow/values";
import { classDeclaring, staticTypeOf } from "../lineage";
import { ownArgument } from "../methods/methods";
import { lossOf } from "../report";
import { unionParts } from "../types/union-parts";
import { convertField, type Draft, takesUndefined, warn } from "./draft";
import { NoJsonForm, Refusal, Unresolved } from "./refusals";
import { typeArgumentsOf } from "../types/type-code";

/** A refusal that writing all fields, and making the object without its constructor, gets past. */
export class LostParameter extends Refusal {}

/** A parameter, or an option inside one, as the signature that is called declares it. */
interface Place {
  slot: Slot | undefined;
  name: string;
  type: ts.Type;
  optional: boolean;
  /** It is an option in an object that may be left out. */
  inOptional?: boolean;
  path: [number, ...string[]];
}

/** The arguments for the first signature that the fields can fill, longest first. `unfilled` gets the slots left out. */
export function planArguments(draft: Draft, unfilled: Slot[]): Argument[] {
  const { checker } = draft.project;
  const { node, flow } = draft.analysis;
  const declared = staticTypeOf(checker, node).getConstructSignatures();
  const signatures = declared.toSorted((a, b) => b.parameters.length - a.parameters.length);
  const fitting = signatures.find((signature) => signatures.length === 1 || fits(draft, signature)) ?? signatures[0];
  const planned = flow.parameters.map(({ slot, declaration }, index) => {
    const symbol = fitting?.parameters[index];
    const own =
      symbol?.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : declaration;
    const optional =
      !symbol || checker.isOptionalParameter(own) || own.initializer !== undefined || own.dotDotDotToken !== undefined;
    // A subclass without a constructor has a signature with type parameters of its own, where its base is generic too.
    const type = symbol && !own.dotDotDotToken ? checker.getTypeOfSymbol(symbol) : slot.type;
    return argumentFor(
      draft,
      { slot: symbol || slot.isRest ? slot : undefined, name: slot.name, type, optional, path: [index] },
      unfilled,
    );
  });
  const required = (index: number): boolean => {
    const declaration = flow.parameters[index]?.declaration;
    return (
      declaration !== undefined &&
      !declaration.dotDotDotToken &&
      !checker.isOptionalParameter(declaration) &&
      index < (fitting?.parameters.length ?? 0)
    );
  };
  return planned.slice(
    0,
    planned.findLastIndex((argument, index) => argument.kind !== "absent" || required(index)) + 1,
  );
}

function fits(draft: Draft, { parameters }: ts.Signature): boolean {
  const { checker } = draft.project;
  return parameters.every((symbol, index) => {
    const holder = holderOf(draft, draft.analysis.flow.parameters[index]?.slot);
    const type = holder && checker.getNonNullableType(checker.getTypeOfSymbol(holder.symbol));
    return type
      ? checker.isTypeAssignableTo(type, checker.getTypeOfSymbol(symbol))
      : takesUndefined(checker, checker.getTypeOfSymbol(symbol));
  });
}

/** The slot that a field can be passed back as. One that is only tidied can, if its tag or fromDict says so. */
function slotKeptBy({ present }: Draft, { name, value, tag }: FieldFacts): Slot | undefined {
  if (value?.kind === "held") return value.slot;
  const write = present.writes.get(name);
  const isPassed = write !== undefined && Array.isArray(present.reads.get(write.key)?.receiver);
  return tag === "persist" || isPassed ? value?.tidied : undefined;
}

/** Of several fields that hold a slot, the one that nothing changes later is the true argument. */
function holderOf(draft: Draft, slot: Slot | undefined): FieldFacts | undefined {
  const holders = slot ? draft.analysis.fields.filter((field) => slotKeptBy(draft, field) === slot) : [];
  const rank = ({ tag, kind, readonly, changedBy }: FieldFacts): number =>
    tag === "transient" ? 4 : kind === "derived" ? 3 : readonly ? 0 : changedBy.length === 0 ? 1 : 2;
  return holders.toSorted((a, b) => rank(a) - rank(b))[0];
}

function argumentFor(draft: Draft, place: Place, unfilled: Slot[]): Argument {
  const { analysis, project, present } = draft;
  const { slot } = place;
  const isUntyped = (place.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  const optional = place.optional || (!isUntyped && takesUndefined(project.checker, place.type));
  const holder = holderOf(draft, slot);
  const own = ownArgument(present, place.path);
  if (own && !(holder && present.writes.has(holder.name))) {
    if (holder) draft.dropped.add(holder);
    return { kind: "own", code: own.getText() };
  }

  if (holder?.tag === "transient") {
    if (optional) return { kind: "absent" };
    const problem = `the field "${holder.name}" is marked @transient, but the constructor needs it as "${place.name}"`;
    throw new Refusal(analysis.node, problem, "Give that parameter a default, or remove the tag.", holder.name);
  }
  const argument = holder
    ? fieldArgument(draft, holder, { ...place, optional })
    : slot && optionsArgument(draft, slot, place, unfilled);
  if (argument) return argument;
  if (slot) unfilled.push(slot);
  if (optional) return { kind: "absent" };
  const lost = { name: place.name, parameter: analysis.flow.parameters[place.path[0]] };
  const tidy = slot && analysis.fields.find(({ value }) => value?.kind === "computed" && value.tidied === slot);
  throw new LostParameter(
    analysis.node,
    lossOf(lost, analysis),
    `${tidy ? `Tag ${tidy.name} @persist to pass that field in its place` : "Store it in a field"}, or use all fields.`,
    undefined,
    "allFields",
  );
}

function optionsArgument(draft: Draft, slot: Slot, place: Place, unfilled: Slot[]): Argument | undefined {
  const { checker } = draft.project;
  const kept = draft.analysis.fields.map((field) => slotKeptBy(draft, field));
  if (!kept.some((inner) => inner && isWithin(inner, slot))) return undefined;
  const type = checker.getApparentType(checker.getNonNullableType(place.type));
  const properties = checker.getPropertiesOfType(type);
  const isOpen = properties.length === 0 || (slot.type.flags & ts.TypeFlags.Any) !== 0;
  const names = [...new Set([...properties.map(({ name }) => name), ...(isOpen ? slot.children.keys() : [])])];
  const order = (name: string): number => kept.findIndex((inner) => inner && inner === slot.children.get(name));
  const members = names
    .toSorted((a, b) => order(a) - order(b))
    .flatMap((name) => {
      const property = checker.getPropertyOfType(type, name);
      const child = slot.children.get(name);
      const optional = !property || (property.flags & ts.SymbolFlags.Optional) !== 0;
      const inner: Place = {
        slot: child,
        name: child?.name ?? optionName(slot, name),
        type: property ? checker.getTypeOfSymbol(property) : checker.getAnyType(),
        optional,
        inOptional: place.optional || place.inOptional,
        path: [...place.path, name],
      };
      const value = argumentFor(draft, inner, unfilled);
      return value.kind === "absent" && optional ? [] : [{ name, value }];
    });
  return { kind: "object", members };
}

function fieldArgument(draft: Draft, holder: FieldFacts, place: Place): FieldArgument | undefined {
  const { checker } = draft.project;
  const fieldType = checker.getTypeOfSymbol(holder.symbol);
  const isUntyped = isVague(checker, fieldType) && !isVague(checker, place.type);
  // `Partial<A>` takes the functions of A too, but the class gives itself those.
  if (
    place.optional &&
    holder.value?.kind === "held" &&
    holder.value.defaulted &&
    holder.value.merged &&
    fieldType.getCallSignatures().length > 0
  ) {
    draft.dropped.add(holder);
    return undefined;
  }
  const field = convertField(
    draft,
    holder,
    "argument",
    place.optional ? undefined : "the constructor needs",
    isUntyped ? place.type : undefined,
  );
  if (!field) return undefined;
  const spread = place.slot?.isRest === true;
  const isMerged = holder.value?.kind === "held" && holder.value.merged === true;
  const isOpen = (place.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  const optional = !spread && (place.optional || (isOpen && field.optional));
  const argument: FieldArgument = {
    kind: "field",
    field,
    optional,
    spread,
    omitWhenAbsent: isMerged || !takesUndefined(checker, place.type),
  };
  // `Partial<A>` lets a field stay undefined, whatever its declaration says.
  if (optional && holder.value?.kind === "held" && !holder.value.defaulted) field.optional = true;
  if (field.optional && !optional && place.inOptional) {
    const problem = `the field "${holder.name}" is undefined when the object around "${place.name}" is left out, but that object needs it`;
    throw new LostParameter(
      draft.analysis.node,
      problem,
      "Make that option optional, or use all fields.",
      holder.name,
      "allFields",
    );
  }
  if (field.optional && !optional && !spread) {
    warn(draft, holder, "may be undefined, but the constructor needs it, so such an object cannot be loaded");
  }

  const parts = unionParts(fieldType).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
  const misfits = parts.filter((part) => !checker.isTypeAssignableTo(part, place.type));
  if (misfits.length === 0 || field.ownRead !== undefined || isGeneric(draft) || draft.types.isUnchecked) {
    return argument;
  }
  if (optional && misfits.every(({ flags }) => flags & ts.TypeFlags.Null)) {
    return { ...argument, nullAsUndefined: true };
  }
  return { ...argument, type: parameterType(draft, holder, field.type, place) };
}

/** `any`, or a class of it, such as `Box<any>`. */
function isVague(checker: ts.TypeChecker, type: ts.Type): boolean {
  const given = unionParts(type).flatMap((part) => (classDeclaring(part) ? typeArgumentsOf(checker, part) : [part]));
  return given.some(({ flags }) => flags & ts.TypeFlags.Any);
}

/** Type parameters of an inherited signature are copies of the class's own, which the checker does not relate. */
function isGeneric({ analysis: { node, flow } }: Draft): boolean {
  return typeParametersOf(node).length > 0 && flow.parameters[0]?.declaration.parent.parent !== node;
}

/** The type to read where the field's does not fit the parameter: a list for a Set, or a narrower type. */
function parameterType(draft: Draft, holder: FieldFacts, fieldType: Type, place: Place): Type {
  const { checker } = draft.project;
  const wanted = checker.getNonNullableType(place.type);
  const refusal = new LostParameter(
    draft.analysis.node,
    `the field "${holder.name}" does not fit the type of the parameter "${place.name}"`,
    "Give both the same type, or use all fields.",
    holder.name,
    "allFields",
  );
  let type: Type;
  try {
    ({ type } = draft.types.member(place.type));
  } catch (error) {
    throw error instanceof NoJsonForm || error instanceof Unresolved ? refusal : error;
  }
  const isListed = (candidate: Type): boolean =>
    candidate.kind === "list" || candidate.kind === "set" || (candidate.kind === "map" && !hasStringKeys(candidate));
  if (isListed(type) && isListed(fieldType)) return type;
  if (!checker.isTypeAssignableTo(wanted, checker.getTypeOfSymbol(holder.symbol))) throw refusal;
  if (fieldType.kind === "unknown") return type;
  warn(
    draft,
    holder,
    `has a wider type than the parameter "${place.name}", so only what that parameter takes can be loaded`,
  );
  return type;
}
