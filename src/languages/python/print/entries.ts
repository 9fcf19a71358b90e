// One field's entry in each method.
import { type Conversion, conversionOf, isPlain } from "../../../methods/conversions";
import { unchecked } from "../../../methods/unchecked";
import type { Field } from "../../../model/classes";
import type { Checks } from "../../../model/options";
import type { Type } from "../../../model/types";
import { includesKind } from "../../../model/unions";
import { type Code, commaList, parts } from "../../layout";
import type { PythonDialect } from "./dialect";
import { readerOf } from "./readers";
import { trustValue } from "./trusting";
import { conditional, writeValue } from "./writers";

/** What stands for a missing key: None, ABSENT where the value can be null too, or no attribute at all. */
export type Absence = "None" | "ABSENT" | "unset";

export function absenceOf({
  optional,
  type,
  mayBeUnset,
}: Pick<Field, "optional" | "type" | "mayBeUnset">): Absence | undefined {
  if (!optional) return undefined;
  return mayBeUnset ? "unset" : type.kind === "unknown" || includesKind(type, "null") ? "ABSENT" : "None";
}

/** Whether null loads as the None that stands for a missing key. */
export function loadsNullAsNone(field: Field): boolean {
  return field.nullAsAbsent === true && absenceOf(field) === "None";
}

export function conversionFor(type: Type, checks: Checks | undefined): Conversion {
  return checks === "none" ? unchecked(conversionOf(type), true) : conversionOf(type);
}

export interface Entry {
  key: string;
  item: Conversion;
  absence: Absence | undefined;
  /** Null counts as a missing key. */
  takesNull?: boolean;
}

export function printRead(
  { key, item, absence, takesNull }: Entry,
  data: string,
  dialect: PythonDialect,
  reader = readerOf(item, dialect),
): Code {
  const orNone = takesNull ? "_nullable" : "_optional";
  const helper = dialect.helper(absence === "ABSENT" ? "_or_absent" : absence ? orNone : "_field");
  return commaList(`${helper}(`, [data, dialect.quote(key), reader], ")");
}

export function printTrustingRead(
  { key, item, absence, takesNull }: Entry,
  data: string,
  dialect: PythonDialect,
): Code {
  const quoted = dialect.quote(key);
  const read = trustValue(item, `${data}[${quoted}]`, dialect);
  if (!absence) return read;
  const absent = absence === "ABSENT" ? dialect.helper("ABSENT") : "None";
  if (isPlain(item)) return `${data}.get(${quoted}${absent === "None" ? "" : `, ${absent}`})`;
  return conditional([[absent, takesNull ? `${data}.get(${quoted}) is None` : `${quoted} not in ${data}`]], read);
}

/** Keyword arguments that have `name` only if the key is there. */
export function printIfPresent(
  { key, item, takesNull }: Entry,
  name: string,
  data: string,
  dialect: PythonDialect,
): Code {
  const reader = readerOf(takesNull ? { kind: "nullable", item } : item, dialect);
  const given = [data, dialect.quote(key), reader, ...(name === key ? [] : [dialect.quote(name)])];
  return commaList(`**${dialect.helper("_if_present")}(`, given, ")");
}

/** `value` is the attribute as code, and `name` its name at run time. */
export function printWrite({ key, item, absence }: Entry, value: string, name: string, dialect: PythonDialect): Code {
  const entry = [`${dialect.quote(key)}: `, writeValue(item, value, dialect)];
  if (!absence) return entry;
  const whole = parts("{", [entry], "}");
  if (absence !== "unset") {
    return parts(
      "**(",
      ["{}", `if ${value} is ${absence === "None" ? absence : dialect.helper(absence)}`, ["else ", whole]],
      ")",
    );
  }
  const test = `if ${dialect.builtin("hasattr")}(${value.replace(/\..*/, "")}, ${dialect.quote(name)})`;
  return parts("**(", [whole, test, "else {}"], ")");
}
