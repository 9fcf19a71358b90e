// The helpers for the types in library-types.ts. The rules at the top of helper-table.ts hold for these too.
//
// None imports its library. Each is given the class, and names only the members that it uses.
import type { LIBRARY_HELPER_NAMES } from "./helper-names";
import type { Helper } from "./helper-table";

const MOMENT = "{ toDate(): Date, utcOffset(): number, isLocal?(): boolean, $u?: boolean, $offset?: number }";
/** Linters ask for a capital after `new`, and the name of a parameter may not change. */
const CAPITAL = "const Kind = kind;";

function maker(generics: string, parameters: string, body: string, made = "T"): Helper {
  return { generics, parameters, returns: `(value: unknown) => ${made}`, body };
}

/** A typed array would wrap an item that is out of its range. */
function exactItems(item: string, read: string): Helper {
  const body = `
${CAPITAL}
return (value) => {
  const items = asList(value, "", ${read});
  const array = new Kind(items);
  items.forEach((item, index) => {
    if (array[index] === item) return;
    const given = asList(value, "", (each) => each)[index];
    throw mismatch(\`[\${String(index)}]\`, \`an integer that fits \${kind.name}\`, given);
  });
  return array;
};`;
  return maker(`T extends ArrayLike<${item}>`, `kind: new (items: ${item}[]) => T`, body);
}

export const LIBRARY_HELPERS: Readonly<Record<(typeof LIBRARY_HELPER_NAMES)[number], Helper>> = {
  luxonTimeOf: {
    summary: "Keeps the zone or the offset in the text. An offset that is the local one gives a local time.",
    ...maker(
      "T extends { isValid: boolean, offset: number }",
      "kind: { fromISO(text: string, options: { zone?: string, setZone?: boolean }): T }",
      String.raw`
return (value) => {
  // Luxon reads a zone in brackets too, but then takes the wrong hour when the clocks go back.
  const [, text = "", zone] = /^(.*?)(?:\[(.+)\])?$/.exec(asString(value)) ?? [];
  const zoned = kind.fromISO(text, zone ? { zone } : { setZone: true });
  if (!zoned.isValid) throw mismatch("", "a time such as 2030-01-31T09:30:00Z", value);
  const local = kind.fromISO(text, {});
  const time = !zone && /\d$/.test(text) && local.offset === zoned.offset ? local : zoned;
  return as<T & { isValid: true }>(time);
};`,
      "T & { isValid: true }",
    ),
  },
  luxonTimeToJson: {
    parameters: "time: { zone: { type: string, name: string }, toISO(): string | null }",
    returns: "string",
    summary: "A named zone follows the offset: 2030-01-31T09:30:00.000+01:00[Europe/Paris].",
    body: `
const text = time.toISO();
if (text === null) throw new RangeError("Invalid time value");
return time.zone.type === "iana" ? \`\${text}[\${time.zone.name}]\` : text;`,
  },
  luxonSpanOf: maker(
    "T extends { isValid: boolean }",
    "kind: { fromISO(text: string): T }",
    `
return (value) => {
  const span = kind.fromISO(asString(value));
  if (!span.isValid) throw mismatch("", "a duration such as P1DT30S", value);
  return as<T & { isValid: true }>(span);
};`,
    "T & { isValid: true }",
  ),
  momentOf: {
    summary: "Z gives a local time, as it does for a Date. Any other offset is kept.",
    ...maker(
      "T extends { utcOffset(offset: string): unknown }",
      "make: (date: Date) => T",
      String.raw`
return (value) => {
  const time = make(asInstant(value));
  const [offset] = /[-+]\d\d:\d\d$/.exec(asString(value)) ?? [];
  // Without its utc plugin, Day.js has only local times, and gives a number here.
  const fixed = offset && time.utcOffset(offset);
  if (typeof fixed !== "object") return time;
  return as<T>(fixed);
};`,
    ),
  },
  momentToJson: {
    parameters: `time: ${MOMENT}`,
    returns: "string",
    summary: "A local time is written with Z, as its toJSON does, and any other with its offset.",
    body: `
if (time.isLocal?.() ?? (!time.$u && time.$offset === undefined)) return time.toDate().toISOString();
const offset = Math.round(time.utcOffset()) * 60000;
const zone = (offset < 0 ? "-" : "+") + new Date(Math.abs(offset)).toISOString().slice(11, 16);
return new Date(Number(time) + offset).toISOString().replace("Z", zone);`,
  },
  temporalOf: maker(
    "T",
    "kind: { from(text: string): T }",
    `
return (value) => {
  try {
    return kind.from(asString(value));
  } catch {
    throw mismatch("", "ISO text for this Temporal type", value);
  }
};`,
  ),
  intArrayOf: exactItems("number", "(item) => asInteger(item)"),
  floatArrayOf: maker(
    "T",
    "kind: new (items: number[]) => T",
    `${CAPITAL}\nreturn (value) => new Kind(asList(value, "", (item) => asAnyNumber(item)));`,
  ),
  bigIntArrayOf: exactItems("bigint", "(item) => asBigInt(item)"),
  numbersToJson: {
    parameters: "items: ArrayLike<number>",
    returns: "(number | string)[]",
    body: "return Array.from(items, (item) => numberToJson(item));",
  },
  bigIntsToJson: {
    parameters: "items: ArrayLike<bigint>",
    returns: "string[]",
    body: "return Array.from(items, (item) => item.toString());",
  },
  numberMapOf: {
    generics: "K; V",
    parameters: "readKey: (value: unknown) => K; read: (value: unknown) => V",
    returns: "(value: unknown) => Map<K, V>",
    summary: "Takes a list of pairs, or an object whose keys are numbers.",
    body: String.raw`
const fromObject = mapOf((key) => readKey(/^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(String(key)) ? Number(key) : key), read);
return (value) => (Array.isArray(value) ? pairsOf(readKey, read)(value) : fromObject(value));`,
  },
};
