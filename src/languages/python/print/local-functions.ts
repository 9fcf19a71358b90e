// A TypedDict that is held in several places is converted once in each method.
//
//   read_spot = _shape_of({"x": _as_int})
//
//   def write_spot(value: Spot) -> object:
//       return {"x": value["x"]}
import { type Conversion, conversionOf, conversionsWithin } from "../../../methods/conversions";
import { type Alias, childrenOf, localFunctionFor, type Type } from "../../../model/types";
import { block, type Code } from "../../layout";
import type { PythonDialect } from "./dialect";
import { converterName, readerOf } from "./readers";
import { writeValue } from "./writers";

/** Each comes after those that it holds. */
export function sharedIn(types: readonly Type[], found = new Set<Alias>()): Alias[] {
  for (const type of types) {
    const alias = localFunctionFor(type);
    if (alias && found.has(alias)) continue;
    sharedIn(alias ? [alias.type] : childrenOf(type), found);
    if (alias) found.add(alias);
  }
  return [...found];
}

/** With those inside its local functions. */
export function allConversionsOf(type: Type): Conversion[] {
  return [type, ...sharedIn([type]).map((alias) => alias.type)].flatMap((each) =>
    conversionsWithin(conversionOf(each)),
  );
}

export function localReader({ name, type }: Alias, dialect: PythonDialect): Code {
  return [`${converterName("read", name)} = `, readerOf(conversionOf(type), dialect)];
}

export function localWriter({ name, code = name, type }: Alias, dialect: PythonDialect): Code {
  const head = `def ${converterName("write", name)}(value: ${code}) -> ${dialect.builtin("object")}:`;
  return block(head, [["return ", writeValue(conversionOf(type), "value", dialect)]], "");
}
