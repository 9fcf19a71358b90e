// Whose code an entry is. Generated code has no marker: it is ours only if the printer would write it.
import type { ClassModel, Field } from "../model/classes";
import { carrierOf, isEncoding } from "../model/encodings";
import type { JsonKind } from "../model/unions";
import { type Conversion, conversionsWithin, type KeyConversion, outcomesOf, partsOf } from "./conversions";
import type { Owner } from "./parts";
import type { Change, Present, Read, Write } from "./present";
import { unchecked } from "./unchecked";

const TEXT: Conversion = { kind: "string" };
const INSTANCE: Conversion = { kind: "class", name: "", items: [] };
/** With no read to ask, a write is known only in the forms that leave no doubt about its type. */
const EVIDENT: Conversion[] = [
  ...[TEXT, INSTANCE].flatMap((item): Conversion[] => [item, { kind: "list", item }, { kind: "record", item }]),
  { kind: "date" },
];

/**
 * Whether the printer would pair this write with that read. `this.id.toString()` is ours beside a read of a bigint,
 * and the user's beside a read of a number.
 */
export function isGeneratedWrite(write: Write, read: Read | undefined): boolean {
  if (!read?.core) return EVIDENT.some((item) => [false, true].some((optional) => write.isPrintOf({ item, optional })));
  const { item, optional } = read.core;
  // A parameter with a default reads a key that is always written, and one that takes a list may fill a Set.
  const items: Conversion[] = item.kind === "list" ? [item, { ...item, kind: "set" }] : [item];
  // Unchecked, a key that may be absent is read as one that may be null.
  if (read.isUncheckedPrintOf && item.kind === "nullable") items.push(item.item);
  return items.some((each) => [optional, false].some((may) => write.isPrintOf({ item: each, optional: may })));
}

export function ownerOfWrite({ writes, reads }: Present, key: string): Owner {
  const write = [...writes.values()].find((each) => each.key === key);
  return write && isGeneratedWrite(write, reads.get(key)) ? "generated" : "user";
}

export function ownerOfRead({ reads }: Present, key: string): Owner {
  return reads.get(key)?.conversion ? "generated" : "user";
}

/** An entry of updateFromDict is generated if it reads its key as fromDict does. Beside the user's read, it stays. */
export function ownerOfChange(
  { model, present }: { model: ClassModel; present: Present },
  key: string,
  { item, repeatsRead }: Change,
): Owner {
  if (repeatsRead) return "generated";
  if (!item || model.fields.some((field) => field.key === key && field.ownRead)) return "edited";
  const { core, isUncheckedPrintOf } = present.reads.get(key) ?? {};
  if (!core || (isUncheckedPrintOf && isSame(core.item, unchecked(item, true)))) return "generated";
  // A parameter that may be left out need not take null, and one that takes a list may fill a Set.
  const given = core.optional && item.kind === "nullable" ? [item, item.item] : [item];
  const alike = given.flatMap((each): Conversion[] =>
    each.kind === "set" ? [each, { ...each, kind: "list" }] : [each],
  );
  return alike.some((each) => isSame(core.item, each)) ? "generated" : "edited";
}

/**
 * The two entries of a field, if they are to stay as they are: the user has changed one, and the field's type has not
 * outgrown them since. `current` gives the conversion for that type, if it has one.
 */
export function keptEntries(
  write: Write,
  read: Read | undefined,
  current: () => KeyConversion | undefined,
): Pick<Field, "ownRead" | "ownWrite" | "needsFromDict"> {
  const isPair = (!read || read.conversion !== undefined) && isGeneratedWrite(write, read);
  if (isPair && !(read && mayBeDeliberate(write, read, current))) return {};
  const wanted = current();
  const given = read?.conversion;
  const isReadWanted =
    !read ||
    (wanted && read.isUncheckedPrintOf?.(wanted)) ||
    (given && wanted && isSame(given.item, wanted.item) && !given.forced === !wanted.forced);
  if (wanted && isReadWanted && write.isPrintOf(wanted)) return {};
  if (!write.compiles() || (read && !read.compiles())) return {};
  if (wanted && read?.core && isOutgrown(write, read.core, wanted)) return {};
  return { ownRead: read?.code, ownWrite: write.code, needsFromDict: read?.usesLocals };
}

/**
 * A cast, a list that is written as a set is, or a key that is written even when it is undefined, is as likely an edit
 * as what is left of an older type.
 */
function mayBeDeliberate(
  write: Write,
  { conversion, isUncheckedPrintOf }: Read,
  current: () => KeyConversion | undefined,
): boolean {
  if (!conversion || isUncheckedPrintOf) return false;
  if (conversion.forced || conversionsWithin(conversion.item).some(({ kind }) => kind === "cast")) return true;
  const isWrittenAsList = [true, false].some((optional) => write.isPrintOf({ item: conversion.item, optional }));
  if (conversion.item.kind === "list" && !isWrittenAsList) return current()?.item.kind === "list";
  const wanted = conversion.optional && !write.isPrintOf(conversion) ? current() : undefined;
  return wanted !== undefined && wanted.optional && isSame(conversion.item, wanted.item);
}

/** What a conversion tells apart or lists: its members, its cases or its values. */
function namedParts(conversion: Conversion): Map<string, Conversion | undefined> {
  if ("members" in conversion) return new Map(conversion.members.map(({ name, item }) => [name, item]));
  if ("cases" in conversion) {
    return new Map(conversion.cases.map(({ when, item, keys = [] }) => [[when.value, ...keys].join(), item]));
  }
  if ("values" in conversion) {
    return new Map(conversion.values.map(({ value, code }) => [code ?? String(value), undefined]));
  }
  if (conversion.kind === "companion") return new Map();
  if (conversion.kind === "enumRecord" && conversion.optional) {
    return new Map([
      ["0", conversion.item],
      ["optional", undefined],
    ]);
  }
  return new Map(partsOf(conversion).map((part, index) => [String(index), part]));
}

/** Whether two conversions read alike. A read does not show what is behind a companion. */
export function isSame(a: Conversion, b: Conversion): boolean {
  const head = (conversion: Conversion): string =>
    "name" in conversion ? conversion.name : "code" in conversion ? conversion.code : conversion.kind;
  const [left, right] = [namedParts(a), namedParts(b)];
  const isSamePart = ([name, part]: [string, Conversion | undefined]): boolean => {
    const other = right.get(name);
    return part && other ? isSame(part, other) : right.has(name);
  };
  return head(a) === head(b) && left.size === right.size && [...left].every(isSamePart);
}

/** Whether the field can now hold something that the entries would drop, or write and then reject. */
function isOutgrown(write: Write, read: KeyConversion, wanted: KeyConversion): boolean {
  const [taken, held] = [jsonKindsOf(read.item), jsonKindsOf(wanted.item)];
  const isRejected = (kind: JsonKind): boolean => held.includes(kind) && !taken.includes(kind);
  const lacksKey = wanted.optional && !read.optional && write.mayBeAbsent();
  return (taken.length > 0 && (lacksKey || write.jsonKinds().some(isRejected))) || hasGained(read.item, wanted.item);
}

/** Whether the check in a read turns down a missing key, a JSON type or a listed value that `wanted` takes. */
export function rejectsSome(read: KeyConversion, wanted: KeyConversion): boolean {
  const taken = jsonKindsOf(read.item);
  const lacksKind = jsonKindsOf(wanted.item).some((kind) => !taken.includes(kind));
  return (taken.length > 0 && (lacksKind || (wanted.optional && !read.optional))) || hasGained(read.item, wanted.item);
}

function hasGained(old: Conversion, wanted: Conversion): boolean {
  if (old.kind !== wanted.kind) return false;
  const before = namedParts(old);
  return [...namedParts(wanted)].some(([name, part]) => {
    const earlier = before.get(name);
    return part && earlier ? hasGained(earlier, part) : !before.has(name);
  });
}

/** Empty where any JSON may do. */
function jsonKindsOf(conversion: Conversion): JsonKind[] {
  return outcomesOf(conversion).flatMap((outcome): JsonKind[] => {
    const { kind } = outcome;
    if (kind === "cast" || kind === "wrapped") return jsonKindsOf(outcome.item);
    if (kind === "integer") return ["number"];
    if (isEncoding(kind)) return [carrierOf(kind)];
    if (kind === "enum") return ["string", "number"];
    if (kind === "oneOf") return outcome.values.map(({ value }) => typeof value as JsonKind);
    if (kind === "null" || kind === "string" || kind === "number" || kind === "boolean") return [kind];
    if (["date", "instant", "day", "bigint", "url", "bytes", "buffer"].includes(kind)) return ["string"];
    return kind === "unknown" || kind === "asIs" || kind === "converted" ? [] : ["object"];
  });
}
