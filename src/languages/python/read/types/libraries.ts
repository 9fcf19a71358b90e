// The types of other packages that have a JSON form.
import type { Type, WrappedType } from "../../../../model/types";
import type { Node } from "../syntax";
import type { Names } from "./names";
import { UNKNOWN } from "./standard";

type Make = (name: string, names: Names, written: Node | undefined) => WrappedType;

/** Its constructor takes what `str` gives. */
const text: Make = (name, names, written) => ({
  kind: "wrapped",
  form: "text",
  name: names.of({ kind: "external", name }, written),
  base: { kind: "string" },
});

const array: Make = (_, names) => ({
  kind: "wrapped",
  form: "array",
  name: names.ofModule("numpy"),
  base: { kind: "record", value: UNKNOWN },
});

const LIBRARY_TYPES: [names: RegExp, make: Make][] = [
  [/^numpy\.(?:ndarray|typing\.NDArray)$/, array],
  [/^packaging\.(?:version\.Version|specifiers\.SpecifierSet)$/, text],
];

/** The functions that give an array, whatever their arguments. */
const ARRAY_MAKERS = /^numpy\.(?:(?:as)?array|arange|eye|identity|(?:zeros|ones|empty|full)(?:_like)?)$/;

export function libraryType(name: string, names: Names, written?: Node): Type | undefined {
  const made = LIBRARY_TYPES.find(([pattern]) => pattern.test(name))?.[1](name, names, written);
  return made && { ...made, isLate: true };
}

/** The type of what a library's function gives, for a field with no annotation. */
export function madeByLibrary(maker: string, names: Names): Type | undefined {
  return ARRAY_MAKERS.test(maker) ? array(maker, names, undefined) : undefined;
}
