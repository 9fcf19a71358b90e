import { type Dict, isDict } from "./values";

/** From this many keys on, objects of one shape are the entries of a map. */
const MANY_KEYS = 20;

const DATA_KEY = new RegExp(
  [
    /[+-]?\d+(?:[.,:/_-]\d+)*/, // numbers, dates, times, versions, IPv4 addresses
    /\d{4}-(?:\d\d-\d\d[T ][\d:.+Z-]+|[QW]\d\d?)/, // instants, quarters, weeks
    /v?\d+\.\d+\.\d+[\w.+-]*/, // versions with a suffix
    /\{?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\}?/, // UUIDs
    /0x[\da-f]+|#[\da-f]{6}|(?=.*\d)(?:[\da-f]{7,}|[\da-f]{2}(?:[:-][\da-f]{2}){5})/, // hashes, colours, MAC addresses
    /(?=(?:\D*\d+[a-z]){3})[\w-]{12,}/, // random ids
    /[a-z][a-z+.-]*:\/\/\S+|[^\s@]+@[^\s@]+\.\w+/, // URLs, e-mail addresses
    /(?:\.{0,2}\/|[a-z]:\\).*|[\w@.-]+(?:[/\\][\w@.+{}*-]+){2,}/, // paths
    /(?:node_modules|application|text|image|audio|video|multipart|@[\w-]+)\/\S+/, // packages, media types
    /[\w@/\\.-]+\.(?:[cm]?[jt]sx?|json|css|html?|md|txt|py|rs|java|png|jpe?g|svg|ya?ml|csv|pdf|com|org|net|io)/, // files, hosts
  ]
    .map(({ source }) => `^(?:${source})$`)
    .join("|"),
  "i",
);

/** Whether the keys are ids, dates, paths and the like. Among many such keys, one in ten may be a word. */
export function keysAreData(objects: Dict[]): boolean {
  const words = new Set<string>();
  const data = new Set<string>();
  let hasDefault = false;
  for (const object of objects) {
    for (const key in object) {
      // Among status codes or ids, "default" is one more entry.
      if (key === "default") hasDefault = true;
      if (key === "default" || data.has(key) || words.has(key)) continue;
      (key.length < 2048 && DATA_KEY.test(key) ? data : words).add(key);
      if (words.size > 2 && words.size * 9 > data.size) return false;
      if (data.size >= 1000) return true;
    }
    if (words.size > 0 && data.size === 0) return false;
  }
  if (data.size === 0 && hasDefault) return false;
  return words.size === 0 || (data.size >= MANY_KEYS && words.size * 9 <= data.size);
}

/** Whether there are many keys, and their values are objects that have most of their keys in common. */
export function valuesShareShape(objects: Dict[]): boolean {
  const keys = new Set<string>();
  let common: string[] | undefined;
  let entries = 0;
  let innerKeys = 0;
  for (const object of objects) {
    for (const key in object) {
      const value = object[key];
      if (value === null) continue;
      if (!isDict(value)) return false;
      if (keys.size < MANY_KEYS) keys.add(key);
      const own = Object.keys(value);
      if (!common?.every((name) => Object.hasOwn(value, name))) {
        common = common?.filter((name) => Object.hasOwn(value, name)) ?? own;
        if (common.length === 0) return false;
      }
      entries++;
      innerKeys += own.length;
    }
  }
  return keys.size >= MANY_KEYS && (common?.length ?? 0) * entries * 2 >= innerKeys;
}
