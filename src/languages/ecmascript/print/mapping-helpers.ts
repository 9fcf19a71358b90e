// The helpers for `@jsonPath`, `@backReference` and `@jsonIdentity`, under the rules of `helper-table.ts`.
import type { MAPPING_HELPER_NAMES } from "./helper-names";
import type { Helper } from "./helper-table";

const DICT = "Record<string, unknown>";
const GRAPHS = "Map<string, Map<unknown, unknown>>";
const DIRECTION = 'direction: "read" | "write"';

export const MAPPING_HELPERS: Readonly<Record<(typeof MAPPING_HELPER_NAMES)[number], Helper>> = {
  flattenKeys: {
    parameters: "parents: string[]; value: unknown",
    returns: DICT,
    summary: "A copy in which each key inside one of `parents` stands under its whole path.",
    body: `
return parents.reduce((dict, parent) => {
  const inner = asOptional(ownValue(dict, parent), parent, (item) => asDict(item)) ?? {};
  const others = Object.keys(dict).filter((key) => !\`\${key}.\`.startsWith(\`\${parent}.\`));
  return entriesToJson([
    ...others.map((key) => [key, dict[key]]),
    ...Object.keys(inner).map((key) => [\`\${parent}.\${key}\`, inner[key]]),
  ]);
}, asDict(value));`,
  },
  nestKeys: {
    parameters: `parents: string[]; flat: ${DICT}`,
    returns: DICT,
    summary: "Moves each key that is a path into the objects that `parents` names.",
    body: `
const result = as<${DICT}>({});
const own = { enumerable: true, writable: true, configurable: true };
for (const key of Object.keys(flat)) {
  let holder = result;
  let start = 0;
  for (const parent of parents.filter((each) => key.startsWith(\`\${each}.\`))) {
    const name = parent.slice(start);
    holder = holder[name] = asDict(ownValue(holder, name) ?? {});
    start = parent.length + 1;
  }
  Object.defineProperty(holder, key.slice(start), { ...own, value: flat[key] });
}
return result;`,
  },
  setBackReference: {
    parameters: "held: unknown; type: { prototype: object }; name: string; holder: object",
    returns: "void",
    summary: "Points the field `name` of each instance of `type` in `held` at `holder`.",
    body: `
const items = new Set([held]);
for (const item of items) {
  if (typeof item !== "object" || item === null) continue;
  if (Object.prototype.isPrototypeOf.call(type.prototype, item)) {
    Reflect.set(item, name, holder);
  } else if (Array.isArray(item) || item instanceof Set || item instanceof Map) {
    for (const inner of item) items.add(inner);
  } else if (Object.getPrototypeOf(item) === Object.prototype) {
    for (const key of Object.keys(item)) items.add(Reflect.get(item, key));
  }
}`,
  },
  setByHolder: {
    parameters: "",
    returns: "never",
    summary: "Stands in for a back reference until the holder sets it.",
    body: "return as<never>(undefined);",
  },
  isInGraph: {
    parameters: DIRECTION,
    returns: "boolean",
    body: "return openGraphs().has(direction);",
  },
  inNewGraph: {
    generics: "T",
    parameters: `${DIRECTION}; run: () => T`,
    returns: "T",
    summary: "Ids are valid until `run` ends.",
    body: `
openGraphs().set(direction, new Map());
try {
  return run();
} finally {
  openGraphs().delete(direction);
}`,
  },
  hasGraphId: {
    parameters: "instance: object",
    returns: "boolean",
    body: 'return openGraphs().get("write")?.has(instance) === true;',
  },
  graphIdOf: {
    parameters: "instance: object",
    returns: "unknown",
    body: `
const ids = openGraphs().get("write");
if (ids && !ids.has(instance)) ids.set(instance, ids.size + 1);
return ids?.get(instance);`,
  },
  resolveRefs: {
    parameters: "value: unknown",
    returns: "unknown",
    summary: "A copy in which each $ref has given way to the dict with that $id.",
    body: `
const root = { value };
const places = as<[${DICT}, string, string][]>([[root, "value", ""]]);
const refs = places.slice(1);
const copies = new Map();
const byId = new Map();
for (const [holder, key, path] of places) {
  const item = holder[key];
  const isArray = Array.isArray(item);
  if (!isArray && Object.prototype.toString.call(item) !== "[object Object]") continue;
  const dict = as<${DICT}>(item);
  const prefix = path && \`\${path}.\`;
  const id = dict["$id"];
  if (byId.has(id)) throw mismatch(\`\${prefix}$id\`, "an id that no other object has", id);
  if (typeof dict["$ref"] === "number") {
    refs.push([holder, key, \`\${prefix}$ref\`]);
    continue;
  }
  if (!copies.has(item)) {
    const copy = Array.isArray(item) ? item.slice() : mapValues(dict, (inner) => inner);
    const inside = as<${DICT}>(copy);
    copies.set(item, copy);
    if (typeof id === "number") byId.set(id, copy);
    for (const name of Object.keys(dict)) {
      places.push([inside, name, isArray ? \`\${path}[\${name}]\` : prefix + name]);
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
  },
  isRestored: {
    parameters: `dict: ${DICT}`,
    returns: "boolean",
    body: `
if (dict["$ref"] !== undefined) throw mismatch("$ref", "the $id of an object", dict["$ref"]);
const id = dict["$id"];
return id !== undefined && openGraphs().get("read")?.has(asNumber(id, "$id")) === true;`,
  },
  restoredAs: {
    generics: "T extends object",
    parameters: `dict: ${DICT}; type: { prototype: T }`,
    returns: "T",
    body: `
const instance = openGraphs().get("read")?.get(dict["$id"]);
if (!Object.prototype.isPrototypeOf.call(type.prototype, Object(instance))) {
  throw mismatch("", "the id of an object of the class that belongs here", dict["$id"]);
}
return as<T>(instance);`,
  },
  noteRestored: {
    parameters: `dict: ${DICT}; instance: object`,
    returns: "boolean",
    summary: "Gives false if a circle through the arguments of `instance` has made another first.",
    body: `
if (isRestored(dict)) return false;
if (dict["$id"] !== undefined) openGraphs().get("read")?.set(dict["$id"], instance);
return true;`,
  },
  openGraphs: {
    parameters: "",
    returns: GRAPHS,
    summary: "The objects of the call that is running. The helpers of all files share them.",
    body: `
const key = Symbol.for("json-class.graphs");
if (!Reflect.has(globalThis, key)) Reflect.set(globalThis, key, new Map());
return as<${GRAPHS}>(Reflect.get(globalThis, key));`,
  },
};
