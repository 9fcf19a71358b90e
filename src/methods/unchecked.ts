// With `checks: "none"`, a tree keeps only the conversions that change a value.
import { type Conversion, isPlain, type KeyConversion, partsOf } from "./conversions";

/** `hasTuples` says that the language does not hold a tuple or a readonly list as a JSON list. */
export function unchecked(conversion: Conversion, hasTuples = false): Conversion {
  if (isJson(conversion, hasTuples)) return { kind: "asIs" };
  const { kind } = conversion;
  const isContainer = kind === "list" || kind === "record" || kind === "nullable";
  return isContainer ? { ...conversion, item: unchecked(conversion.item, hasTuples), isUnchecked: true } : conversion;
}

/** A value of unknown type stays that, since its key is written only when it is there. */
export function uncheckedKey(key: KeyConversion, hasTuples = false): KeyConversion {
  return key.item.kind === "unknown" ? key : { ...key, item: unchecked(key.item, hasTuples), forced: undefined };
}

function isJson(conversion: Conversion, hasTuples: boolean): boolean {
  const { kind } = conversion;
  if (hasTuples && (kind === "tuple" || (kind === "list" && conversion.readonly))) return false;
  const isContainer = ["list", "record", "tuple", "nullable", "byType", "cast"].includes(kind);
  return isContainer ? partsOf(conversion).every((part) => isJson(part, hasTuples)) : isPlain(conversion);
}
