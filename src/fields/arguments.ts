// The constructor call in fromDict: which field goes to which parameter.
import type { ArgumentPath } from "../methods/present";
import type { Argument, Field, FieldArgument } from "../model/classes";
import type { Type } from "../model/types";
import { hasStringKeys, includesKind } from "../model/unions";
import { checkStandIn } from "./back-references";
import { convertField, type Draft, excluderOf, warn } from "./draft";
import type { ClassFacts, FieldFacts, Place } from "./facts";
import { isKeyOf } from "./keys";
import { loosened } from "./looseness";
import { Refusal } from "./refusals";
import { lossOf } from "./report";
import { isLeftOutByTag } from "./tags";
import { tidiedSlotOf } from "./tidying";
import { isWithin, type Slot } from "./values";

/** A refusal that writing all fields, and making the object without its constructor, gets past. */
export class LostParameter extends Refusal {
  constructor(
    { subject }: Draft,
    problem: string,
    readonly advice: string,
    field?: string,
  ) {
    super(subject, problem, `${advice}, or use all fields.`, field, { remedy: "allFields" });
  }
}

/** How a place is reached, and whether an object on the way may be left out. */
interface Route {
  path: ArgumentPath;
  inOptional: boolean;
}

/** `unfilled` gets the slots that are left out. */
export function planArguments(draft: Draft, unfilled: Slot[]): Argument[] | LostParameter {
  const { places, required } = draft.types.signature((slot) => holderOf(draft, slot));
  const planned: Argument[] = [];
  for (const [index, place] of places.entries()) {
    const argument = argumentFor(draft, place, { path: [index], inOptional: false }, unfilled);
    if (argument instanceof LostParameter) return argument;
    planned.push(argument);
  }
  return planned.slice(0, Math.max(required, planned.findLastIndex(({ kind }) => kind !== "absent") + 1));
}

/** The slot that a field is passed back as. A tidied one that fromDict assigns already goes on being assigned. */
function slotKeptBy(draft: Draft, field: FieldFacts): Slot | undefined {
  if (tidiedSlotOf(field) && (isAssigned(draft, field) || excluderOf(draft, field))) return undefined;
  return field.value?.kind === "held" ? field.value.slot : undefined;
}

export function isAssigned({ present }: Draft, { name }: FieldFacts): boolean {
  const write = present.writes.get(name);
  return write !== undefined && present.reads.get(write.key)?.receiver === name;
}

/** Of several fields that hold a slot, the one that nothing changes later is the true argument. */
function holderOf(draft: Draft, slot: Slot | undefined): FieldFacts | undefined {
  const holders = slot ? draft.subject.fields.filter((field) => slotKeptBy(draft, field) === slot) : [];
  const rank = (field: FieldFacts): number =>
    excluderOf(draft, field)
      ? 4
      : field.kind === "derived"
        ? 3
        : field.readonly
          ? 0
          : field.changedBy.length === 0
            ? 1
            : 2;
  return holders.toSorted((a, b) => rank(a) - rank(b))[0];
}

function argumentFor(draft: Draft, place: Place, route: Route, unfilled: Slot[]): Argument | LostParameter {
  const { subject, present } = draft;
  const { slot } = place;
  const optional = place.optional || (!place.isOpen && place.takesUndefined);
  const holder = holderOf(draft, slot);
  const code = present.ownArgument(route.path);
  if (code !== undefined && !(holder && present.writes.has(holder.name))) {
    if (holder) draft.dropped.add(holder);
    return { kind: "own", code };
  }

  if (holder?.tag === "backReference" && !optional) {
    checkStandIn(subject, holder, place);
    return { kind: "holder" };
  }
  const excluder = holder && excluderOf(draft, holder);
  if (holder && excluder) {
    if (optional) return { kind: "absent" };
    const cause = holder.tag ? "is marked @transient" : `is hidden by ${excluder}`;
    const problem = `the field "${holder.name}" ${cause}, but the constructor needs it as "${place.name}"`;
    if (draft.format?.isKept && !isLeftOutByTag(holder)) {
      const omission = `its hand-written ${excluder} does not plainly write the field "${holder.name}", which the constructor needs`;
      throw new Refusal(subject, omission, `Write it there, or write ${subject.words.fromDict} by hand.`);
    }
    if (!holder.tag) {
      return new LostParameter(draft, problem, "Give that parameter a default, tag the field @persist", holder.name);
    }
    throw new Refusal(subject, problem, "Give that parameter a default, or remove the tag.", holder.name);
  }
  const argument = holder
    ? fieldArgument(draft, holder, place, optional, route)
    : optionsArgument(draft, place, route, unfilled);
  if (argument) return argument;
  if (slot) unfilled.push(slot);
  if (optional) return { kind: "absent" };
  // A constructor that copies whatever it is given runs on nothing, and the fields are assigned afterwards.
  if (slot && place.takesEmpty && subject.fields.length > 0 && isCopiedBlindly(subject, slot)) {
    return { kind: "object", members: [] };
  }
  const tidied = slot && subject.fields.find((field) => tidiedSlotOf(field) === slot && !excluderOf(draft, field));
  const needed = tidied && fieldArgument(draft, tidied, place, false, route);
  if (needed) {
    unfilled.pop();
    return needed;
  }
  const lost = { name: place.name, parameter: subject.parameters[route.path[0]] };
  return new LostParameter(draft, lossOf(lost, subject), "Store it in a field");
}

function optionsArgument(
  draft: Draft,
  place: Place,
  route: Route,
  unfilled: Slot[],
): Argument | LostParameter | undefined {
  const { slot } = place;
  const kept = draft.subject.fields.map((field) => slotKeptBy(draft, field));
  const { present } = draft;
  const isRead = (inner: Slot | undefined): boolean =>
    slot !== undefined && inner !== undefined && isWithin(inner, slot);
  const isPayload =
    place.isOpen && route.path.length === 1 && [...(slot?.children.values() ?? [])].some(({ isUsed }) => isUsed);
  const mayPass = !present.hasFromDict || present.passesObjectAt(route.path);
  // An instance that may be left out needs no stand-in: its fields are assigned afterwards.
  if ((!kept.some(isRead) && !(isPayload && mayPass)) || (slot?.isInstance && place.optional)) return undefined;
  const before = unfilled.length;
  const order = (option: Place): number => kept.findIndex((inner) => inner && inner === option.slot);
  const members: { name: string; value: Argument }[] = [];
  for (const [name, option] of [...place.options()].sort(([, a], [, b]) => order(a) - order(b))) {
    const inner: Route = { path: [...route.path, name], inOptional: place.optional || route.inOptional };
    const value = argumentFor(draft, option, inner, unfilled);
    if (value instanceof LostParameter) return value;
    if (value.kind !== "absent" || !option.optional) members.push({ name, value });
  }
  // `json.items.map(…)` would throw if only the stored options were passed.
  const used = isPayload && !present.hasFromDict ? unfilled.slice(before).filter(({ isUsed }) => isUsed) : [];
  const missing = used.find((inner) => !draft.subject.fields.some((field) => isKeyOf(field, inner)));
  if (missing) return new LostParameter(draft, lossOf(missing, draft.subject), "Store it in a field");
  const spreadsDict = used.length > 0;
  return { kind: "object", members, spreadsDict, cast: place.classCode() };
}

/** Whether the constructor hands a slot to code that sets fields which it does not name. */
export function isCopiedBlindly({ unfollowed }: ClassFacts, slot: Slot): boolean {
  return slot.children.size === 0 && unfollowed.some(({ isBase, slots }) => !isBase && slots.includes(slot));
}

function fieldArgument(
  draft: Draft,
  holder: FieldFacts,
  place: Place,
  mayLack: boolean,
  route: Route,
): FieldArgument | LostParameter | undefined {
  const held = holder.value?.kind === "held" ? holder.value : undefined;
  // `Partial<A>` takes the functions of A too, but the class gives itself those.
  if (mayLack && held?.defaulted && held.merged && holder.holds === "function") {
    draft.dropped.add(holder);
    return undefined;
  }
  // A parameter that may be left out need not take what it is tidied into, since the field can be assigned.
  if (mayLack && held?.tidiedWith && ["wider", "other"].includes(place.fitOf(holder))) return undefined;
  const field = convertField(draft, holder, "argument", mayLack ? undefined : "the constructor needs", place);
  if (!field) return undefined;
  const spread = place.slot?.isRest === true;
  const isLoose = field.optional && field.declared?.optional === false;
  const optional =
    !spread && ((mayLack && !isDemanded(draft, holder, field, route)) || (place.isOpen && field.optional) || isLoose);
  const omitWhenAbsent = mayLack && (held?.merged === true || !place.takesUndefined);
  if (isLoose && !mayLack && draft.subject.isStrict) field.forced = draft.types.codeOf(holder);
  const argument: FieldArgument = { kind: "field", field, optional, spread, omitWhenAbsent };
  if (spread && field.type.kind === "record") argument.orEmpty = !isReadAsRequired(draft, holder);
  // A parameter that is left out leaves the field undefined, whatever its declaration says.
  if (optional && held && !held.defaulted && !held.tidiedWith) field.optional = true;
  if (field.optional && !optional && route.inOptional) {
    const problem = `the field "${holder.name}" is undefined when the object around "${place.name}" is left out, but that object needs it`;
    return new LostParameter(draft, problem, "Make that option optional", holder.name);
  }
  if (field.optional && !optional && !spread) {
    warn(draft, holder, "may be undefined, but the constructor needs it, so such an object cannot be loaded");
  }

  const fit = field.ownRead ? "fits" : place.fitOf(holder);
  if (fit === "fits") return argument;
  if (fit === "fitsButNull" && !draft.subject.isStrict && field.declared) return argument;
  if (fit === "fitsButNull" && optional) return { ...argument, nullAsUndefined: true };
  // The type to read is then the parameter's: a list for a Set, or a narrower type.
  const type = place.type(holder);
  if (type && isListed(type) && isListed((field.declared ?? field).type)) {
    return { ...argument, type: field.declared ? loosened(draft, holder, { type, optional: false }).type : type };
  }
  if (!type || fit === "other") {
    const problem = `the field "${holder.name}" does not fit the type of the parameter "${place.name}"`;
    return new LostParameter(draft, problem, "Give both the same type", holder.name);
  }
  if (field.type.kind !== "unknown") {
    warn(
      draft,
      holder,
      `has a wider type than the parameter "${place.name}", so only what that parameter takes can be loaded`,
    );
  }
  return { ...argument, type };
}

/** An option that its field declares as required is so behind `Partial<A>` or `any` too, unless fromDict does without it. */
function isDemanded(
  { present }: Draft,
  { name, value, isChecked }: FieldFacts,
  field: Field,
  { path }: Route,
): boolean {
  const hasDefault =
    value?.kind !== "held" ||
    value.tidiedWith !== undefined ||
    (value.defaulted && (value.replaces !== "nothing" || includesKind(field.type, "null")));
  const key = present.writes.get(name)?.key;
  const read = key === undefined ? undefined : present.reads.get(key);
  const isTolerated = read !== undefined && read.core?.optional !== false;
  return (
    path.length > 1 && isChecked && !hasDefault && !field.optional && field.type.kind !== "unknown" && !isTolerated
  );
}

function isReadAsRequired({ present }: Draft, { name }: FieldFacts): boolean {
  const write = present.writes.get(name);
  return write !== undefined && present.reads.get(write.key)?.core?.optional === false;
}

function isListed(type: Type): boolean {
  return type.kind === "list" || type.kind === "set" || (type.kind === "map" && !hasStringKeys(type));
}
