// The helpers that generated code calls. A body is TypeScript with two-space indents, double quotes and semicolons,
// which the printer adapts to the file. `as<T>(x)` marks a cast.
//
// Files keep the helpers that earlier releases wrote. They are known again by their names, their parameters' names and
// what they call, and later pastes use them. So none of these may change, nor what a helper promises. When a body
// changes, the one that was released goes to earlier-helpers.ts.
//
// A body uses only the library of ES2015, apart from the class of the value that it makes, and from `newer`.

import { ENCODING_HELPERS } from "./encoding-helpers";
import { ENUM_HELPERS } from "./enum-helpers";
import type { HelperName } from "./helper-names";
import { LIBRARY_HELPERS } from "./library-helpers";
import { MAPPING_HELPERS } from "./mapping-helpers";
import { TRIAL_HELPERS } from "./trial-helpers";

export interface Helper {
  generics?: string;
  /** Separated by semicolons. */
  parameters: string;
  returns: string;
  summary?: string;
  body: string;
  /** For a project with the library of that year, where linters ask for what it adds. */
  newer?: { since: number; body: string };
}

const DICT = "Record<string, unknown>";
const SCALAR = 'value: unknown; key: string = ""';
const reader = (type: string): string => `(value: unknown) => ${type}`;
/** A second `value` would count as a shadow for some linters. */
const AT_KEY = "value: unknown; key: string; read: (item: unknown) => T";
const READERS = `R extends Record<string, ${reader("unknown")}>`;
const PAIR = {
  generics: "K; V",
  parameters: `readKey: ${reader("K")}; read: ${reader("V")}`,
  returns: reader("Map<K, V>"),
};

/** A body that makes an object in a loop, which gives `key` the value `value`. */
function collecting(type: string, loop: string, value: string): string {
  return `
const result = as<${type}>({});
const own = { enumerable: true, writable: true, configurable: true };
${loop}
  // Otherwise the key __proto__ would set the prototype.
  if (key in result) Object.defineProperty(result, key, own);
  result[key] = ${value};
}
return result;`;
}

const DIGITS = 'const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";';

function primitive(type: string): Helper {
  const body = `
if (typeof value === "${type}") return value;
throw mismatch(key, "a ${type}", value);`;
  return { parameters: SCALAR, returns: type, body };
}

function wrapper(returns: string, body: string): Helper {
  return { generics: "T", parameters: `read: ${reader("T")}`, returns: reader(returns), body };
}

export const HELPERS: Readonly<Record<HelperName, Helper>> = {
  ...MAPPING_HELPERS,
  ...LIBRARY_HELPERS,
  ...ENUM_HELPERS,
  ...ENCODING_HELPERS,
  ...TRIAL_HELPERS,
  asDict: {
    parameters: "value: unknown",
    returns: DICT,
    body: `
if (typeof value !== "object" || value === null || Array.isArray(value)) {
  throw mismatch("", "an object", value);
}
return as<${DICT}>(value);`,
  },
  asString: primitive("string"),
  asNumber: primitive("number"),
  asInteger: {
    parameters: SCALAR,
    returns: "number",
    body: `
if (typeof value === "number" && Number.isInteger(value)) return value;
throw mismatch(key, "an integer", value);`,
  },
  asAnyNumber: {
    parameters: SCALAR,
    returns: "number",
    body: `
const isName = value === "Infinity" || value === "-Infinity" || value === "NaN";
return isName ? Number(value) : asNumber(value, key);`,
  },
  asBoolean: primitive("boolean"),
  asDate: {
    parameters: SCALAR,
    returns: "Date",
    summary: "Takes only what a Date holds unchanged: a real day, with a zone, to the millisecond.",
    body: String.raw`
const form = /^([-+\d]{10,13})T[\d:]{8}(?:\.\d{1,3}(\d*))?(Z|[-+]\d\d:\d\d)?$/;
const match = typeof value === "string" ? form.exec(value) : null;
if (!match) throw mismatch(key, "a date such as 2030-01-31T09:30:00Z", value);
const [text = "", day = "", finer, zone] = match;
if (!zone) throw mismatch(key, "a date with a zone, such as Z", value);
if (Number(finer) > 0) throw mismatch(key, "a date no finer than a millisecond", value);
const date = new Date(text);
const exists = day.slice(-2) < "29" || new Date(day).getUTCDate() > 28;
if (exists && !Number.isNaN(date.getTime())) return date;
throw mismatch(key, "a date that exists", value);`,
  },
  asInstant: {
    parameters: SCALAR,
    returns: "Date",
    summary: "Takes any RFC 3339 instant, and keeps it to the millisecond.",
    body: String.raw`
if (typeof value !== "string") return asDate(value, key);
const text = value.toUpperCase().replace(" ", "T");
try {
  return asDate(text.replace(/(\.\d{3})\d+/, "$1").replace(/(T\d\d:\d\d):60/, "$1:59"));
} catch {
  // This fails too, and quotes the value as it came.
  return asDate(value, key);
}`,
  },
  asDay: {
    parameters: SCALAR,
    returns: "Date",
    summary: "A day as its midnight in UTC.",
    body: `
const date = new Date(typeof value === "string" ? value : NaN);
if (!Number.isNaN(date.getTime()) && date.toISOString().slice(0, 10) === value) return date;
throw mismatch(key, "a day such as 2030-01-31", value);`,
  },
  asDateOrText: {
    parameters: SCALAR,
    returns: "Date | string",
    summary: "A Date for the text that toISOString gives. Any other text stays as it is.",
    body: `
const text = asString(value, key);
const date = new Date(text);
return !Number.isNaN(date.getTime()) && date.toISOString() === text ? date : text;`,
  },
  asBigInt: {
    parameters: SCALAR,
    returns: "bigint",
    body: String.raw`
if (typeof value === "string" && /^-?\d+$/.test(value)) return BigInt(value);
throw mismatch(key, "an integer in a string", value);`,
  },
  asUrl: {
    parameters: SCALAR,
    returns: "URL",
    body: `
try {
  return new URL(asString(value));
} catch {
  throw mismatch(key, "a URL", value);
}`,
  },
  asBytes: {
    parameters: SCALAR,
    // That is Uint8Array<ArrayBuffer>, which a field without an annotation needs, and TypeScript before 5.7 cannot spell.
    returns: "ReturnType<typeof Uint8Array.of>",
    body: String.raw`
if (typeof value !== "string" || value.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(value)) {
  throw mismatch(key, "base64 text", value);
}
${DIGITS}
const text = value.replace(/=+$/, "");
const digitAt = (index = 0) => digits.indexOf(text.charAt(index));
return new Uint8Array(Math.floor(text.length * 0.75)).map((_, index) => {
  const start = Math.floor((index * 4) / 3);
  return ((digitAt(start) << 6) | digitAt(start + 1)) >> (4 - (index % 3) * 2);
});`,
  },
  asBuffer: {
    parameters: SCALAR,
    returns: "ReturnType<typeof Buffer.from>",
    body: "return Buffer.from(asBytes(value, key));",
  },
  asList: {
    generics: "T",
    parameters: AT_KEY,
    returns: "T[]",
    body: `
if (!Array.isArray(value)) throw mismatch(key, "a list", value);
return value.map((item, index) => {
  try {
    return read(item);
  } catch (error) {
    throw atKey(\`\${key}[\${String(index)}]\`, error);
  }
});`,
  },
  asOptional: {
    generics: "T",
    parameters: AT_KEY,
    returns: "T | undefined",
    body: "return value === undefined ? undefined : asField(value, key, read);",
  },
  asNullable: {
    generics: "T",
    parameters: AT_KEY,
    returns: "T | null",
    body: "return value === null ? null : asField(value, key, read);",
  },
  asField: {
    generics: "T",
    parameters: AT_KEY,
    returns: "T",
    body: `
try {
  return read(value);
} catch (error) {
  throw atKey(key, error);
}`,
  },
  convertedBy: {
    generics: "T",
    parameters: "converter: { fromDict: (value: never) => T }",
    returns: reader("T"),
    summary: "Turns an error in a converter into a mismatch, which gets the JSON path.",
    body: `
return (value) => {
  const given = as<never>(value);
  try {
    return converter.fromDict(given);
  } catch (error) {
    if (error instanceof TypeError && /(^|: )expected /.test(error.message)) throw error;
    const expected = \`another value (\${String(error)})\`;
    throw Object.assign(mismatch("", expected, value), { cause: error });
  }
};`,
  },
  listOf: wrapper("T[]", 'return (value) => asList(value, "", read);'),
  setOf: wrapper("Set<T>", 'return (value) => new Set(asList(value, "", read));'),
  recordOf: wrapper(
    "Record<string, T>",
    "return (value) => mapValues(asDict(value), (item, key) => asField(item, key, read));",
  ),
  orNull: wrapper("T | null", "return (value) => (value === null ? null : read(value));"),
  orUndefined: wrapper(
    "T | undefined",
    "return (value) => (value === null || value === undefined ? undefined : read(value));",
  ),
  mapOf: {
    ...PAIR,
    body: `
return (value) => {
  const dict = asDict(value);
  return new Map(
    Object.keys(dict).map((key) => [asField(key, key, readKey), asField(dict[key], key, read)]),
  );
};`,
  },
  pairsOf: { ...PAIR, body: 'return (value) => new Map(asList(value, "", tupleOf(readKey, read)));' },
  tupleOf: {
    generics: "T extends unknown[]",
    parameters: `...reads: { [I in keyof T]: ${reader("T[I]")} }`,
    returns: reader("T"),
    body: `
return (value) => {
  if (!Array.isArray(value) || value.length !== reads.length) {
    throw mismatch("", \`a list of \${String(reads.length)}\`, value);
  }
  const items = reads.map((read, index) => asField(value[index], \`[\${String(index)}]\`, read));
  return as<T>(items);
};`,
  },
  partialTupleOf: {
    parameters: `minLength: number; reads: (${reader("unknown")})[]`,
    returns: reader("unknown"),
    body: `
return (value) => {
  const length = Array.isArray(value) ? Math.max(value.length, minLength) : minLength;
  return tupleOf(...reads.slice(0, length))(value);
};`,
  },
  objectOf: {
    generics: "T",
    parameters: `read: (dict: ${DICT}) => T`,
    returns: reader("T"),
    body: "return (value) => read(asDict(value));",
  },
  oneOf: {
    generics: "T extends (string | number | boolean | null)[]",
    parameters: "...choices: T",
    returns: reader("T[number]"),
    body: `
return (value) => {
  for (const choice of choices) if (choice === value) return choice;
  throw mismatch("", choices.map((choice) => JSON.stringify(choice)).join(" or "), value);
};`,
  },
  byType: {
    generics: READERS,
    parameters: "reads: R",
    returns: reader("ReturnType<R[keyof R]>"),
    body: `
return (value) => {
  const type = Array.isArray(value) ? "list" : typeof value;
  const read = reads[value === null ? "null" : type];
  if (typeof read !== "function") throw mismatch("", Object.keys(reads).join(" or "), value);
  return as<ReturnType<R[keyof R]>>(read(value));
};`,
  },
  byTag: {
    generics: READERS,
    parameters: "key: string; reads: R",
    returns: reader("ReturnType<R[keyof R]>"),
    body: `
return (value) => {
  const tag = asDict(value)[key];
  const isScalar = typeof tag === "string" || typeof tag === "number" || typeof tag === "boolean";
  const read = isScalar ? ownValue(reads, String(tag)) : undefined;
  if (!read) throw mismatch(key, \`one of \${Object.keys(reads).join(", ")}\`, tag);
  return as<ReturnType<R[keyof R]>>(read(value));
};`,
  },
  byTagOr: {
    generics: `${READERS}; T`,
    parameters: `key: string; other: ${reader("T")}; reads: R`,
    returns: reader("ReturnType<R[keyof R]> | T"),
    body: `
return (value) => {
  const tag = asDict(value)[key];
  const read = (typeof tag === "string" ? ownValue(reads, tag) : undefined) ?? other;
  return as<ReturnType<R[keyof R]> | T>(read(value));
};`,
  },
  byOptionalTag: {
    generics: `${READERS}; T`,
    parameters: `key: string; untagged: ${reader("T")}; reads: R`,
    returns: reader("ReturnType<R[keyof R]> | T"),
    body: `
const tagged = byTag(key, reads);
return (value) => (ownValue(asDict(value), key) === undefined ? untagged(value) : tagged(value));`,
  },
  byKey: {
    generics: `R extends [string, ${reader("unknown")}][]`,
    parameters: "...cases: R",
    returns: reader("ReturnType<R[number][1]>"),
    body: `
return (value) => {
  const read = cases.find(([key]) => ownValue(asDict(value), key) !== undefined)?.[1];
  if (!read) throw mismatch("", \`the key \${cases.map(([key]) => key).join(" or ")}\`, value);
  return as<ReturnType<R[number][1]>>(read(value));
};`,
  },
  otherKeys: {
    parameters: `dict: ${DICT}; known: string[]`,
    returns: DICT,
    body: collecting(
      DICT,
      "for (const key of Object.keys(dict).filter((key) => known.indexOf(key) < 0)) {",
      "dict[key]",
    ),
    newer: {
      since: 2016,
      body: collecting(
        DICT,
        "for (const key of Object.keys(dict).filter((key) => !known.includes(key))) {",
        "dict[key]",
      ),
    },
  },
  rejectOtherKeys: {
    parameters: `dict: ${DICT}; known: string[]`,
    returns: "void",
    body: `
const key = Object.keys(dict).find((key) => known.indexOf(key) < 0);
if (key !== undefined) throw mismatch(key, "no such key", dict[key]);`,
    newer: {
      since: 2016,
      body: `
const key = Object.keys(dict).find((key) => !known.includes(key));
if (key !== undefined) throw mismatch(key, "no such key", dict[key]);`,
    },
  },
  ownValue: {
    generics: "T",
    parameters: "dict: Record<string, T>; key: string",
    returns: "T | undefined",
    body: "return Object.prototype.hasOwnProperty.call(dict, key) ? dict[key] : undefined;",
    newer: { since: 2022, body: "return Object.hasOwn(dict, key) ? dict[key] : undefined;" },
  },
  mapValues: {
    generics: "T; U",
    parameters: "record: Record<string, T>; convert: (item: T, key: string) => U",
    returns: "Record<string, U>",
    // A cast of `record[key]` is needed under noUncheckedIndexedAccess, and a linter's complaint without it.
    body: collecting(
      "Record<string, U>",
      `const items = as<${DICT}>(record);\nfor (const key of Object.keys(items)) {\n  const item = as<T>(items[key]);`,
      "convert(item, key)",
    ),
  },
  entriesToJson: {
    parameters: "entries: Iterable<readonly unknown[]>",
    returns: DICT,
    body: collecting(DICT, "for (const [name, value] of entries) {\n  const key = String(name);", "value"),
  },
  bytesToJson: {
    parameters: "bytes: Uint8Array",
    returns: "string",
    body: `
${DIGITS}
let text = "";
for (let bit = 0; bit < bytes.length * 8; bit += 6) {
  const pair = ((bytes[bit >>> 3] ?? 0) << 8) | (bytes[(bit >>> 3) + 1] ?? 0);
  text += digits.charAt((pair >> (10 - (bit % 8))) & 63);
}
return text + "=".repeat((4 - (text.length % 4)) % 4);`,
  },
  numberToJson: {
    parameters: "value: number",
    returns: "number | string",
    summary: "JSON has no number for Infinity and NaN.",
    body: "return Number.isFinite(value) ? value : String(value);",
  },
  isList: {
    parameters: "value: unknown",
    returns: "value is readonly unknown[]",
    body: "return Array.isArray(value);",
  },
  mismatch: {
    parameters: "key: string; expected: string; value: unknown",
    returns: "TypeError",
    body: `
const type = value === null ? "null" : typeof value;
const container = Array.isArray(value) ? "a list" : "an object";
let found = type === "object" ? container : String(value);
if (typeof value === "string") found = JSON.stringify(value.slice(0, 80));
else if (value === undefined) found = "nothing";
return new TypeError(\`\${key && \`\${key}: \`}expected \${expected}, found \${found}\`);`,
  },
  atKey: {
    parameters: "key: string; error: unknown",
    returns: "unknown",
    summary: "Puts `key` in front of the path in a mismatch. Other errors pass unchanged.",
    body: `
if (!key || !(error instanceof TypeError) || !/(^|: )expected /.test(error.message)) return error;
const { message } = error;
const dot = message.startsWith("[") ? "" : ".";
return new TypeError(key + (message.startsWith("expected ") ? ": " : dot) + message);`,
  },
};
