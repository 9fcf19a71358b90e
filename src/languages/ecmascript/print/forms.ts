// The form of each conversion. The printer writes code from this table, and `read/methods` finds the way back in it.
import type { Conversion } from "../../../methods/conversions";
import { type HelperName, helperNamed } from "./helper-names";
import { libraryTypeOf } from "./library-types";

export interface Form {
  /** The helper that is the reader, or that makes one from the readers of the parts. */
  reader?: HelperName;
  /** The helper that reads it under a key, where there is a shorter way than `asField`. */
  atKey?: HelperName;
  /** What follows a value to write it, or the helper that does. */
  suffix?: string;
  writer?: HelperName;
  /** The global class that tells such a value from others. */
  instanceOf?: string;
}

const scalar = (helper: HelperName, more?: Form): Form => ({ reader: helper, atKey: helper, ...more });

export function formOf(conversion: Conversion): Form {
  const writer = libraryTypeOf(conversion)?.writer;
  if (writer === undefined) return FORMS[conversion.kind];
  const helper = helperNamed(writer);
  return helper ? { writer: helper } : { suffix: writer };
}

export const FORMS: Readonly<Record<Conversion["kind"], Form>> = {
  string: scalar("asString"),
  number: scalar("asNumber"),
  integer: scalar("asInteger"),
  anyNumber: scalar("asAnyNumber", { writer: "numberToJson" }),
  boolean: scalar("asBoolean"),
  date: scalar("asDate", { suffix: ".toISOString()", instanceOf: "Date" }),
  instant: scalar("asInstant", { suffix: ".toISOString()", instanceOf: "Date" }),
  day: scalar("asDay", { suffix: ".toISOString().slice(0, 10)", instanceOf: "Date" }),
  bigint: scalar("asBigInt", { suffix: ".toString()" }),
  seconds: scalar("asSeconds", { writer: "secondsToJson", instanceOf: "Date" }),
  milliseconds: scalar("asMilliseconds", { suffix: ".getTime()", instanceOf: "Date" }),
  integerText: scalar("asIntegerText", { suffix: ".toString()" }),
  url: scalar("asUrl", { suffix: ".href", instanceOf: "URL" }),
  dateOrText: scalar("asDateOrText"),
  bytes: scalar("asBytes", { writer: "bytesToJson", instanceOf: "Uint8Array" }),
  buffer: scalar("asBuffer", { writer: "bytesToJson", instanceOf: "Uint8Array" }),
  oneOf: { reader: "oneOf" },
  enum: { reader: "enumOf" },
  enumRecord: { reader: "enumRecordOf" },
  list: { reader: "listOf", atKey: "asList" },
  set: { reader: "setOf", instanceOf: "Set" },
  record: { reader: "recordOf" },
  map: { reader: "mapOf", instanceOf: "Map" },
  pairs: { reader: "pairsOf", instanceOf: "Map" },
  tuple: { reader: "tupleOf" },
  object: { reader: "objectOf" },
  nullable: { reader: "orNull", atKey: "asNullable" },
  orUndefined: { reader: "orUndefined" },
  byType: { reader: "byType" },
  byTag: { reader: "byTag" },
  byKey: { reader: "byKey" },
  byFit: { reader: "byFit" },
  unknown: {},
  asIs: {},
  undefined: {},
  null: {},
  class: {},
  companion: {},
  wrapped: { suffix: ".toJSON()" },
  converter: {},
  converted: { reader: "convertedBy" },
  cast: {},
};
