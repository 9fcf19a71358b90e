/** Those that only `@jsonPath`, `@backReference` and `@jsonIdentity` need. */
export const MAPPING_HELPER_NAMES = [
  ...(["flattenKeys", "nestKeys", "setBackReference", "setByHolder"] as const),
  ...(["isInGraph", "inNewGraph", "hasGraphId", "graphIdOf", "resolveRefs"] as const),
  ...(["isRestored", "restoredAs", "noteRestored", "openGraphs"] as const),
] as const;

/** Those that only existing classes need, for the types of libraries and for maps with number keys. */
export const LIBRARY_HELPER_NAMES = [
  ...(["luxonTimeOf", "luxonTimeToJson", "luxonSpanOf", "momentOf", "momentToJson", "temporalOf"] as const),
  ...(["intArrayOf", "floatArrayOf", "bigIntArrayOf", "numbersToJson", "bigIntsToJson", "numberMapOf"] as const),
] as const;

/** Those that only existing classes need, for enums. */
export const ENUM_HELPER_NAMES = [
  ...(["enumOf", "enumRecordOf", "partialEnumRecordOf", "optionalOf", "isEnumName", "definedValues"] as const),
] as const;

/** Those that only the overrides `seconds`, `milliseconds` and `bigint` need. */
export const ENCODING_HELPER_NAMES = ["asSeconds", "asMilliseconds", "asIntegerText", "secondsToJson"] as const;

/** Those that only the alternatives of a schema need. */
export const TRIAL_HELPER_NAMES = ["byFit", "outcomeOf", "withOutcomes"] as const;

/** The functions that generated code calls, in the order that they are printed in. */
export const HELPER_NAMES = [
  ...([
    "asDict",
    "asString",
    "asNumber",
    "asInteger",
    "asAnyNumber",
    "asBoolean",
    "asDate",
    "asInstant",
    "asDay",
    "asDateOrText",
  ] as const),
  ...(["asBigInt", "asUrl", "asBytes", "asBuffer", "asList"] as const),
  ...(["asOptional", "asNullable", "asField", "listOf", "setOf", "recordOf", "orNull", "orUndefined"] as const),
  ...([
    "mapOf",
    "pairsOf",
    "tupleOf",
    "partialTupleOf",
    "objectOf",
    "oneOf",
    "byType",
    "byTag",
    "byTagOr",
    "byOptionalTag",
    "byKey",
  ] as const),
  ...TRIAL_HELPER_NAMES,
  ...(["otherKeys", "rejectOtherKeys", "ownValue", "mapValues", "entriesToJson", "bytesToJson"] as const),
  ...ENCODING_HELPER_NAMES,
  ...ENUM_HELPER_NAMES,
  ...LIBRARY_HELPER_NAMES,
  "convertedBy",
  ...MAPPING_HELPER_NAMES,
  ...(["numberToJson", "isList", "mismatch", "atKey"] as const),
] as const;

export type HelperName = (typeof HELPER_NAMES)[number];

/** The helper that a name in a file stands for. It has a number where the user had the plain name first. */
export function helperNamed(local: string): HelperName | undefined {
  const plain = local.replace(/\d+$/, "");
  return HELPER_NAMES.find((name) => name === plain);
}
