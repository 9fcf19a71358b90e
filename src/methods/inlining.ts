// A read as it would be without the method's local functions, for the rules that ask what it allows.
import type { Conversion } from "./conversions";
import type { Present } from "./present";

/** A recursive function is entered once. */
export function inlined(conversion: Conversion, functions: Present["functions"], open: string[] = []): Conversion {
  if (!functions?.size) return conversion;
  const inner = (part: Conversion): Conversion => inlined(part, functions, open);
  if (conversion.kind === "converter") {
    const body = open.includes(conversion.name) ? undefined : functions.get(conversion.name);
    return body ? inlined(body, functions, [...open, conversion.name]) : conversion;
  }
  if ("members" in conversion) {
    return { ...conversion, members: conversion.members.map((member) => ({ ...member, item: inner(member.item) })) };
  }
  if ("items" in conversion) return { ...conversion, items: conversion.items.map(inner) };
  if (!("item" in conversion)) return conversion;
  return "key" in conversion
    ? { ...conversion, key: inner(conversion.key), item: inner(conversion.item) }
    : { ...conversion, item: inner(conversion.item) };
}
