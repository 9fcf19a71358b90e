// The types of the standard library that have a JSON form.
import type { Type, WrappedForm } from "../../../../model/types";
import { defaultDictOf } from "./default-dicts";

export const UNKNOWN: Type = { kind: "unknown" };
const TEXT: Type = { kind: "string" };

/** `named` gives the name that code calls the type by. */
type Make = (given: Type[], named: () => string) => Type;

const text =
  (form: WrappedForm): Make =>
  (_, named) => ({ kind: "wrapped", form, name: form === "text" ? named() : "", base: TEXT });
const list = ([item = UNKNOWN]: Type[]): Type => ({ kind: "list", item });
const dict = ([key = TEXT, value = UNKNOWN]: Type[]): Type =>
  key.kind === "string" || key.kind === "unknown" ? { kind: "record", value } : { kind: "map", key, value };
const madeFrom =
  (base: (given: Type[]) => Type): Make =>
  (given, named) => ({ kind: "wrapped", form: "call", name: named(), base: base(given) });

/** By name without `builtins.`, `typing.` or `collections.abc.`. */
const STANDARD: [names: RegExp, make: Make][] = [
  [/^(?:object|Any|Hashable|pydantic\.JsonValue)$/, () => UNKNOWN],
  [/^(?:str|LiteralString|Text)$/, () => TEXT],
  [/^int$/, () => ({ kind: "number", float: false })],
  [/^float$/, () => ({ kind: "number", float: true })],
  [/^bool$/, () => ({ kind: "boolean" })],
  [/^bytes$/, () => ({ kind: "bytes" })],
  [/^types\.NoneType$/, () => ({ kind: "null" })],
  [/^datetime\.date$/, () => ({ kind: "date", dayOnly: true })],
  [/^datetime\.datetime$/, text("anyDateTime")],
  [/^datetime\.time$/, text("time")],
  [/^datetime\.timedelta$/, text("duration")],
  [/^decimal\.Decimal$/, text("decimal")],
  [/^(?:uuid\.UUID|pathlib\.\w*Path|fractions\.Fraction|ipaddress\.IPv[46]\w+)$/, text("text")],
  [/^(?:list|List|(?:Mutable)?Sequence|Iterable|Collection)$/, list],
  [/^(?:tuple|Tuple)$/, ([item = UNKNOWN]) => ({ kind: "list", item, readonly: true })],
  [/^(?:set|(?:Mutable|Abstract)?Set)$/, ([item = UNKNOWN]) => ({ kind: "set", item })],
  [/^(?:frozenset|FrozenSet)$/, ([item = UNKNOWN]) => ({ kind: "set", item, readonly: true })],
  [/^(?:dict|Dict|(?:Mutable)?Mapping)$/, dict],
  [/^collections\.deque$/, madeFrom(list)],
  [/^(?:collections\.defaultdict|DefaultDict)$/, (given) => defaultDictOf(dict(given))],
  [/^collections\.OrderedDict$/, madeFrom(dict)],
  [/^collections\.Counter$/, madeFrom(([key = TEXT]) => dict([key, { kind: "number", float: false }]))],
];

export function shortName(name: string): string {
  return name.replace(/^(?:builtins|typing|collections\.abc)\./, "");
}

export function standardType(name: string): Make | undefined {
  return STANDARD.find(([names]) => names.test(shortName(name)))?.[1];
}
