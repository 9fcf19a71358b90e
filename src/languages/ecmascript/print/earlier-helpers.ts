// The bodies that earlier releases wrote. A file's copy with one of these is still ours, to remove or to share.
import type { HelperName } from "./helper-names";

export const EARLIER_HELPERS: Partial<Record<HelperName, readonly string[]>> = {
  asDate: [
    String.raw`
const form = /^[-+\d]{10,13}T[\d:]{8}(?:\.\d{1,3}0*)?(?:Z|[-+]\d\d:\d\d)$/;
if (typeof value === "string" && form.test(value)) {
  const date = new Date(value);
  const day = value.slice(0, value.indexOf("T"));
  const exists = day.slice(-2) < "29" || new Date(day).getUTCDate() > 28;
  if (exists && !Number.isNaN(date.getTime())) return date;
}
throw mismatch(key, "a date such as 2030-01-31T09:30:00Z", value);`,
  ],
  asInstant: [
    String.raw`
if (typeof value !== "string") return asDate(value, key);
const text = value.toUpperCase().replace(" ", "T");
return asDate(text.replace(/(\.\d{3})\d+/, "$1").replace(/(T\d\d:\d\d):60/, "$1:59"), key);`,
  ],
  asList: [
    `
if (!Array.isArray(value)) throw mismatch(key, "a list", value);
return value.map((item, index) => {
  try {
    return read(item);
  } catch (error) {
    throw atKey(\`\${key}[\${index}]\`, error);
  }
});`,
  ],
  mapOf: [
    "return (value) => new Map(Object.entries(asDict(value)).map(([key, item]) => [asField(key, key, readKey), asField(item, key, read)]));",
  ],
  tupleOf: [
    `
return (value) => {
  if (!Array.isArray(value) || value.length !== reads.length) {
    throw mismatch("", \`a list of \${reads.length}\`, value);
  }
  const items = reads.map((read, index) => asField(value[index], \`[\${index}]\`, read));
  return as<T>(items);
};`,
  ],
  byType: [
    `
return (value) => {
  const read = reads[value === null ? "null" : Array.isArray(value) ? "list" : typeof value];
  if (!read) throw mismatch("", Object.keys(reads).join(" or "), value);
  return as<ReturnType<R[keyof R]>>(read(value));
};`,
  ],
  byTag: [
    `
return (value) => {
  const tag = asDict(value)[key];
  const read = typeof tag === "object" ? undefined : ownValue(reads, String(tag));
  if (!read) throw mismatch(key, \`one of \${Object.keys(reads).join(", ")}\`, tag);
  return as<ReturnType<R[keyof R]>>(read(value));
};`,
  ],
  byTagOr: [
    `
return (value) => {
  const tag = asDict(value)[key];
  const read = (typeof tag === "string" && ownValue(reads, tag)) || other;
  return as<ReturnType<R[keyof R]> | T>(read(value));
};`,
  ],
  otherKeys: ["return Object.fromEntries(Object.entries(dict).filter(([key]) => !known.includes(key)));"],
  mapValues: [
    `
const result = as<Record<string, U>>({});
const own = { enumerable: true, writable: true, configurable: true };
for (const key of Object.keys(record)) {
  const item = as<T>(record[key]);
  // Otherwise the key __proto__ would set the prototype.
  if (key in result) Object.defineProperty(result, key, own);
  result[key] = convert(item, key);
}
return result;`,
    "return Object.fromEntries(Object.entries(record).map(([key, item]) => [key, convert(item, key)]));",
  ],
  atKey: [
    `
if (!key || !(error instanceof TypeError) || !/(^|: )expected /.test(error.message)) return error;
const { message } = error;
const joint = message.startsWith("expected ") ? ": " : message.startsWith("[") ? "" : ".";
return new TypeError(key + joint + message);`,
  ],
  mismatch: [
    `
let found = Array.isArray(value) ? "a list" : "an object";
if (typeof value === "string") found = JSON.stringify(value.slice(0, 80));
else if (value === undefined) found = "nothing";
else if (value === null || typeof value !== "object") found = String(value);
return new TypeError(\`\${key && \`\${key}: \`}expected \${expected}, found \${found}\`);`,
  ],
  resolveRefs: [
    `
const root = { value };
const places = as<[Record<string, unknown>, string, string][]>([[root, "value", ""]]);
const refs = places.slice(1);
const copies = new Map();
const byId = new Map();
for (const [holder, key, path] of places) {
  const item = holder[key];
  const isArray = Array.isArray(item);
  if (!isArray && Object.prototype.toString.call(item) !== String({})) continue;
  const dict = as<Record<string, unknown>>(item);
  const prefix = path && \`\${path}.\`;
  const id = dict["$id"];
  if (byId.has(id)) throw mismatch(\`\${prefix}$id\`, "an id that no other object has", id);
  if (typeof dict["$ref"] === "number") {
    refs.push([holder, key, \`\${prefix}$ref\`]);
    continue;
  }
  if (!copies.has(item)) {
    const copy = Array.isArray(item) ? item.slice() : mapValues(dict, (inner) => inner);
    copies.set(item, copy);
    if (typeof id === "number") byId.set(id, copy);
    for (const name of Object.keys(dict)) {
      places.push([copies.get(item), name, isArray ? \`\${path}[\${name}]\` : prefix + name]);
    }
  }
  holder[key] = copies.get(item);
}
for (const [holder, key, path] of refs) {
  const id = asDict(holder[key])["$ref"];
  if (!byId.has(id)) throw mismatch(path, "the $id of an object", id);
  holder[key] = byId.get(id);
}
return root.value;`,
  ],
};
