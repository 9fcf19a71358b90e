// Says once what methods would repeat: the members of an enum, and an interface that is held in several places.
//
//   oneOf(Hue.Red, Hue.Green)            ──▶  enumOf(Hue)
//   objectOf((dict) => ({ red: … }))     ──▶  enumRecordOf(Hue, asNumber)
//   objectOf((dict) => ({ x: … })) twice ──▶  readSpot
//
// An entry or a local function that has the long form keeps it, so that it is not stale.
import { type Conversion, conversionsWithin } from "../methods/conversions";
import type { Present } from "../methods/present";
import { argumentsIn, type Construction, type Field } from "../model/classes";
import { remembered } from "../model/memo";
import { type Alias, childrenOf, type Literal, localFunctionFor, type ObjectType, type Type } from "../model/types";
import { capitalised } from "../model/words";
import type { Draft } from "./draft";

/** A type as one entry or one local function converts it. */
export interface Usage {
  type: Type;
  /** What the present code there converts by. */
  present: Conversion | undefined;
  /** It is the type of a parameter, which is read in place of that of its field. */
  isParameter?: boolean;
}

interface Occurrence<T extends Type = Type> {
  type: T;
  usage: Usage;
}

/** The usages in a whole class, once its fields have their keys. */
export function usagesIn({ reads }: Present, fields: Field[], construction: Construction): Usage[] {
  const presentAt = ({ key }: Field): Conversion | undefined => reads.get(key)?.core?.item;
  return [
    ...fields.filter(({ role }) => role !== "tag").map((field) => ({ type: field.type, present: presentAt(field) })),
    ...argumentsIn(construction).flatMap(({ field, type }) =>
      type && type !== field.type ? [{ type, present: presentAt(field), isParameter: true }] : [],
    ),
  ];
}

/** Marks the types that get a short form. */
export function chooseShortForms({ subject, present }: Pick<Draft, "subject" | "present">, usages: Usage[]): void {
  // An unchecked read does not show its form.
  if (present.checks === "none") return;
  // A local function is known again by its read, and a hand-written method is compared with the long form.
  if (!subject.isAbstract && !present.keepsToDict && present.origin !== "handwritten") shareObjects(usages, present);
  for (const { type, usage } of occurrencesIn(usages, present)) {
    if (type.kind === "object") type.loopsOverKeys = loopsOverKeys(type, usage);
    if (type.kind !== "literal") continue;
    for (const literal of type.values) literal.isUnlisted = isUnlisted(literal, type.values, usage);
  }
}

function presentParts({ present }: Usage): Conversion[] {
  return present ? conversionsWithin(present) : [];
}

function calls(usage: Usage, kind: Conversion["kind"], name: string): boolean {
  return presentParts(usage).some((part) => part.kind === kind && "name" in part && part.name === name);
}

/** One common key is enough, since the type may have changed since. */
function spellsOut(usage: Usage, { members }: ObjectType): boolean {
  const keys = new Set(members.map(({ key }) => key));
  return presentParts(usage).some((part) => part.kind === "object" && part.members.some(({ key }) => keys.has(key)));
}

function isUnlisted({ enumeration }: Literal, values: Literal[], usage: Usage): boolean {
  if (!enumeration) return false;
  const isMember = ({ code }: Literal): boolean => code !== undefined && values.some((each) => each.code === code);
  const isListed = presentParts(usage).some((part) => part.kind === "oneOf" && part.values.some(isMember));
  return !isListed || calls(usage, "enum", enumeration.name);
}

function loopsOverKeys(type: ObjectType, usage: Usage): boolean {
  return type.keyEnum !== undefined && (!spellsOut(usage, type) || calls(usage, "enumRecord", type.keyEnum));
}

/** Each type as often as it is printed: the body of a local function, and the values of a loop, count once. */
function occurrencesIn(usages: Usage[], { functions }: Present): Occurrence[] {
  const entered = new Set<Alias>();
  const found = usages.map((usage): Occurrence => ({ type: usage.type, usage }));
  for (const { type, usage } of found) {
    const alias = localFunctionFor(type);
    if (!alias) {
      const isLoop = type.kind === "object" && loopsOverKeys(type, usage);
      found.push(
        ...childrenOf(type)
          .slice(0, isLoop ? 1 : undefined)
          .map((child) => ({ type: child, usage })),
      );
    } else if (!entered.has(alias)) {
      entered.add(alias);
      found.push({ type: alias.type, usage: { type: alias.type, present: functions?.get(capitalised(alias.name)) } });
    }
  }
  return found;
}

function shareObjects(usages: Usage[], present: Present): void {
  const types = occurrencesIn(usages, present).map(({ type }) => type);
  const taken = new Set(
    types.flatMap((type) => (type.kind === "parameter" ? type.name : (functionNameOf(type) ?? []))),
  );
  const signatures = new Map(types.flatMap((type) => (isNamed(type) ? [[type, signatureOf(type)] as const] : [])));
  // Outer types come first, since what they hold is printed once from then on.
  const outerFirst = [...signatures].sort(([, a], [, b]) => b.length - a.length);
  for (const name of new Set(outerFirst.map(([type]) => capitalised(type.declared.name)))) {
    if (taken.has(name)) continue;
    const groups = new Map<string | undefined, Occurrence<NamedObject>[]>();
    for (const { type, usage } of occurrencesIn(usages, present)) {
      if (!isNamed(type) || capitalised(type.declared.name) !== name || loopsOverKeys(type, usage)) continue;
      if (spellsOut(usage, type) && !calls(usage, "converter", name)) continue;
      remembered(groups, signatures.get(type), () => []).push({ type, usage });
    }
    const [largest = []] = [...groups.values()].sort((a, b) => b.length - a.length);
    const [first, second] = largest.filter(({ usage }) => !usage.isParameter);
    const code = second || present.functions?.has(name) ? first?.type.declared.code() : undefined;
    if (!first || code === undefined) continue;
    const shared: Alias = { name, code, conversion: "shared", type: { kind: "object", members: first.type.members } };
    for (const { type } of largest) type.shared = shared;
  }
}

type NamedObject = ObjectType & Required<Pick<ObjectType, "declared">>;

function isNamed(type: Type): type is NamedObject {
  return type.kind === "object" && type.declared !== undefined;
}

function functionNameOf(type: Type): string | undefined {
  const alias = localFunctionFor(type);
  return alias && capitalised(alias.name);
}

/** One interface can convert in several ways: by its type arguments, or by a field's converter. */
function signatureOf(type: NamedObject): string {
  return JSON.stringify(type, (key, value: unknown) => (key === "target" ? (value as { name: string }).name : value));
}
