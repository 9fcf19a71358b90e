import { type Dict, isDict } from "../values";

/** From this many keys on, objects of one shape are the entries of a map. */
export const MANY_KEYS = 20;

/** Keys with a scope or a domain, such as @acme/ui, example.org/tier and org.example.tier. No API names a field so. */
export const SCOPED_KEY = /^(?:@[\w.-]+\/|(?:[a-z\d-]+\.)+[a-z]{2,}\/|(?:com|org|net|io)\.[\w-]+\.)[\w.-]+$/;

/** The keys that only their case tells from words. */
const CASED_DATA_KEY = new RegExp(
  [
    /(?=(?:\D*\d){2})(?=.*\d[A-Z]|(?:\D*\d){5})[A-Z][A-Z\d]{7,}/, // ids such as C024BE91L
    /(?:[a-z]{1,12}[_-]){1,2}(?=(?:.*?\d[A-Za-z]){2}|(?=.*\d)(?:.*?[a-z\d][A-Z]){4}|(?:\D*\d){5})[A-Za-z\d]{6,}/, // ids with a prefix
    /(?!(?:SHA|UTF|UCS|ISO|AES|RSA|CRC|MD|IEEE|COVID)-)[A-Z][A-Z\d]{1,9}-(?:\d{4}-)?\d+/, // ticket numbers
  ]
    .map(({ source }) => `^(?:${source})$`)
    .join("|"),
);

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

export function isDataKey(key: string): boolean {
  return (
    key.length < 2048 && (DATA_KEY.test(key) || (key.length < 64 && CASED_DATA_KEY.test(key)) || SCOPED_KEY.test(key))
  );
}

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
      (isDataKey(key) ? data : words).add(key);
      if (words.size > 2 && words.size * 9 > data.size) return false;
      if (data.size >= 1000) return true;
    }
    if (words.size > 0 && data.size === 0) return false;
  }
  if (data.size === 0 && hasDefault) return false;
  return words.size === 0 || (data.size >= MANY_KEYS && words.size * 9 <= data.size);
}

/** Whether there are enough keys, and their values are objects that have most of their keys in common. */
export function valuesShareShape(objects: Dict[], fewestKeys = MANY_KEYS): boolean {
  const keys = new Set<string>();
  let common: string[] | undefined;
  let entries = 0;
  let innerKeys = 0;
  for (const object of objects) {
    for (const key in object) {
      const value = object[key];
      if (value === null) continue;
      if (!isDict(value)) return false;
      if (keys.size < fewestKeys) keys.add(key);
      const own = Object.keys(value);
      if (!common?.every((name) => Object.hasOwn(value, name))) {
        common = common?.filter((name) => Object.hasOwn(value, name)) ?? own;
        if (common.length === 0) return false;
      }
      entries++;
      innerKeys += own.length;
    }
  }
  return keys.size >= fewestKeys && (common?.length ?? 0) * entries * 2 >= innerKeys;
}
