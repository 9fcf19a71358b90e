// Keys that could each be a field, and that only together, over values of one type, look like those of a map.
import type { Dict } from "../values";
import type { Column } from "./column";
import { isDataKey, MANY_KEYS, SCOPED_KEY, valuesShareShape } from "./maps";

/** `varying` keys differ from object to object. With `doubtful` ones the class stays, and the user is told. */
export type MapEvidence = "codes" | "varying" | "doubtful";

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const LANGUAGES = words(`ar bg bn ca cs da de el en es et eu fa fi fr gl hr hu hy ja ka kk ko lv mk nb nl nn pl pt ro ru
  sk sl sq sr sv sw ta th tr uk ur vi zh`);
/** Language codes that are everyday keys too, and so prove nothing. */
const WORDLIKE_LANGUAGES = words("af am be he hi id is it lt ms my no");
const CURRENCIES = new Set(Intl.supportedValuesOf("currency").concat("BTC", "ETH", "USDT", "USDC"));
const WORDLIKE_CURRENCIES = words("all top try cup pen mad mop gel sos bob rub cad");

const LOCALE = /^([a-z]{2})((?:[-_][A-Z][a-z]{3})?(?:[-_](?:[A-Z]{2}|\d{3}))?|-[a-z]{2})$/;
const NUMBERED = /^(\D+?)(\d+)$/;

export function mapEvidence(objects: Dict[], fields: Map<string, Column>): MapEvidence | undefined {
  const [keys, columns] = [[...fields.keys()], [...fields.values()]];
  if (!haveOneType(objects, columns)) return undefined;
  const holdsObjects = columns.some((column) => column.objects);
  const numbers = numbersAfterOnePrefix(keys);
  const areIds = numbers?.every((number) => /^0\d|\d{4}/.test(number) || (holdsObjects && number.length > 2));
  if (areIds || areLocales(keys) || areCurrencies(keys) || keys.some((key) => SCOPED_KEY.test(key))) return "codes";

  const filled = objects.filter(hasKey).length;
  const varies = filled > 1 && keys.length > 2 && keysVary(columns, filled);
  if (varies && filled > 2 && keys.length > 3 && columns.every(({ count }) => count < filled)) return "varying";
  const isDoubtful =
    varies ||
    keys.length >= (holdsObjects || numbers ? 3 : MANY_KEYS) ||
    keys.filter((key) => isDataKey(key) || LANGUAGES.has(key) || CURRENCIES.has(key)).length * 2 > keys.length;
  return isDoubtful ? "doubtful" : undefined;
}

function hasKey(object: Dict): boolean {
  for (const key in object) if (Object.hasOwn(object, key)) return true;
  return false;
}

function haveOneType(objects: Dict[], columns: Column[]): boolean {
  const kindsIn = (column: Column | undefined, depth = 0): string[] =>
    column ? [...column.kinds.map((kind) => `${depth}${kind}`), ...kindsIn(column.items, depth + 1)] : [];
  const kinds = new Set<string>();
  for (const column of columns) {
    for (const kind of kindsIn(column)) kinds.add(kind);
    // Each level of lists may hold one kind, so that string[] and an empty list agree.
    if (new Set([...kinds].map((kind) => parseInt(kind))).size < kinds.size) return false;
  }
  return kinds.size > 0 && (!kinds.has("0object") || valuesShareShape(objects, 1));
}

/** user_1041 and user_2210 give their numbers. */
function numbersAfterOnePrefix(keys: string[]): string[] | undefined {
  const matches = keys.map((key) => NUMBERED.exec(key));
  const prefix = matches[0]?.[1];
  const agree = keys.length > 1 && prefix !== undefined && matches.every((match) => match?.[1] === prefix);
  return agree ? matches.map((match) => match?.[2] ?? "") : undefined;
}

function areLocales(keys: string[]): boolean {
  let proof = 0;
  for (const key of keys.filter((key) => key !== "default")) {
    const [, language = "", region] = LOCALE.exec(key) ?? [];
    if (!LANGUAGES.has(language) && !WORDLIKE_LANGUAGES.has(language)) return false;
    proof += (LANGUAGES.has(language) ? 2 : 1) + (region ? 1 : 0);
  }
  return proof > 2;
}

function areCurrencies(keys: string[]): boolean {
  return (
    keys.every((key) => CURRENCIES.has(key.toUpperCase())) &&
    keys.length > 1 &&
    keys.some((key) => !WORDLIKE_CURRENCIES.has(key))
  );
}

/** Keys that were seen once tell how likely the next object is to bring a new one. */
function keysVary(columns: Column[], objectCount: number): boolean {
  const seenOnce = columns.filter(({ count }) => count === 1).length;
  const entries = columns.reduce((sum, { count }) => sum + count, 0);
  const isSparse = columns.length >= MANY_KEYS && entries * 4 <= columns.length * objectCount;
  return seenOnce * 2 > (isSparse ? columns.length : entries);
}

/** From this many keys on, what the values of a map have in common is no accident. */
const TELLING_KEYS = 3;

/** One annotation that holds a time says nothing of the next, however many objects have it. */
export function hasFewKeys(objects: Dict[]): boolean {
  const keys = new Set<string>();
  for (const object of objects) {
    for (const key in object) if (object[key] !== null && keys.add(key).size === TELLING_KEYS) return false;
  }
  return true;
}
