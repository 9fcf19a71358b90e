// The types of libraries that have a JSON form. The printer, the reader of types and the reader of methods go by this.
import type { Conversion } from "../../../methods/conversions";
import type { Type } from "../../../model/types";
import type { HelperName } from "./helper-names";

export interface LibraryType {
  /** The package that declares it. Without one, it is the platform's, or that of any polyfill. */
  package?: string;
  /** Its name, with that of its namespace. */
  names: RegExp;
  /** Makes its reader from its class, or from the function that the package is. */
  reader: HelperName;
  /** The helper that writes it, or what follows a value to do so. */
  writer: HelperName | `.${string}`;
  /** Where the package is a function that makes the values: its method that tells them from others. */
  guard?: string;
  json: "string" | "list";
}

export const LIBRARY_TYPES: Readonly<Record<string, LibraryType>> = {
  luxonTime: {
    package: "luxon",
    names: /^DateTime$/,
    reader: "luxonTimeOf",
    writer: "luxonTimeToJson",
    json: "string",
  },
  luxonSpan: { package: "luxon", names: /^Duration$/, reader: "luxonSpanOf", writer: ".toISO()", json: "string" },
  dayjs: {
    package: "dayjs",
    names: /\bDayjs$/,
    reader: "momentOf",
    writer: "momentToJson",
    guard: "isDayjs",
    json: "string",
  },
  moment: {
    package: "moment",
    names: /\bMoment$/,
    reader: "momentOf",
    writer: "momentToJson",
    guard: "isMoment",
    json: "string",
  },
  temporal: {
    names: /^Temporal\.(?:Instant|Duration|ZonedDateTime|Plain(?:Date|Time|DateTime|YearMonth|MonthDay))$/,
    reader: "temporalOf",
    writer: ".toJSON()",
    json: "string",
  },
  integers: {
    names: /^(?:Int(?:8|16|32)|Uint(?:8Clamped|16|32))Array$/,
    reader: "intArrayOf",
    writer: "numbersToJson",
    json: "list",
  },
  floats: { names: /^Float(?:16|32|64)Array$/, reader: "floatArrayOf", writer: "numbersToJson", json: "list" },
  bigints: { names: /^Big(?:Int|Uint)64Array$/, reader: "bigIntArrayOf", writer: "bigIntsToJson", json: "list" },
};

export function libraryTypeOf(conversion: Conversion): LibraryType | undefined {
  return conversion.kind === "wrapped" && conversion.row !== undefined ? LIBRARY_TYPES[conversion.row] : undefined;
}

export function jsonFormOf({ json }: LibraryType): Type {
  return json === "list" ? { kind: "list", item: { kind: "number" } } : { kind: json };
}
