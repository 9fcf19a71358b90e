// Finds the instances of a class in a sample: the whole of it, a list or a map of them, or inside an envelope.
import type { ClassModel } from "../../model/classes";
import { JsonClassError, listed } from "../../model/errors";
import { keyPath, ROOT_PATH } from "../../model/paths";
import { fits } from "../matching/fit";
import { type Dict, isDict } from "../values";

/** As deep as `{ "data": { "repository": { "issues": { "nodes": [ … ] } } } }`. */
const MOST_ENVELOPES = 4;

interface Found {
  items: unknown[];
  /** The most keys of the class that one of them has. */
  shared: number;
  note?: string;
}

export function instancesIn(
  root: Pick<ClassModel, "name" | "fields">,
  values: unknown[],
): { objects: Dict[]; warnings: string[] } {
  const keys = new Set(
    root.fields.filter(({ role }) => role !== "unknownKeys").map(({ key, parents }) => parents?.[0] ?? key),
  );
  const found = values.map((value) => search(value, ROOT_PATH, 0, root.name, keys));
  const items = found.flatMap((each) => each.items);
  const tags = root.fields.filter(({ role }) => role === "tag");
  const objects = items
    .filter(isDict)
    .filter((object) => tags.every(({ key, type }) => !Object.hasOwn(object, key) || fits(type, object[key])));
  if (objects.length === 0) {
    throw new JsonClassError(
      `The sample holds no object${tags[0] ? ` with the ${tags[0].key}` : " for the fields"} of ${root.name}.`,
    );
  }
  if (keys.size > 0 && found.every(({ shared }) => shared === 0)) {
    throw new JsonClassError(
      `The sample has none of the keys of ${root.name} (${listed([...keys], "or", 4)}), so nothing was changed. Copy a sample of ${root.name}, or paste this one as a new class.`,
    );
  }
  const skipped = items.length - objects.length;
  const warnings = [
    ...found.flatMap(({ note }) => note ?? []).slice(0, 1),
    ...(skipped > 0 ? [`The sample's items that are no ${root.name} were skipped: ${skipped}.`] : []),
  ];
  return { objects, warnings };
}

function search(value: unknown, path: string, depth: number, name: string, keys: ReadonlySet<string>): Found {
  if (Array.isArray(value)) return joined(value.map((item) => search(item, `${path}[*]`, depth, name, keys)));
  const sharedBy = (object: unknown): number =>
    isDict(object) ? Object.keys(object).filter((key) => keys.has(key)).length : 0;
  const whole: Found = { items: [value], shared: sharedBy(value) };
  if (!isDict(value) || depth === MOST_ENVELOPES) return whole;

  const others = Object.keys(value).filter((key) => !keys.has(key));
  const inside = others.map((key) => ({ key, ...search(value[key], keyPath(path, key), depth + 1, name, keys) }));
  const best = inside.reduce<(typeof inside)[number] | undefined>(
    (a, b) => (a && a.shared >= b.shared ? a : b),
    undefined,
  );
  // An envelope may have an id or a status too, and a new field may hold another instance.
  if (!best || best.shared <= whole.shared * 2) return whole;
  const isEntry = (entry: unknown): boolean =>
    entry === null || (isDict(entry) && sharedBy(entry) * 2 > Math.min(Object.keys(entry).length, best.shared));
  if (whole.shared === 0 && others.length > 1 && Object.values(value).every(isEntry)) {
    const note = `The sample was read as a map, with a ${name} under ${listed(others, "and", 3)}.`;
    return { items: Object.values(value), shared: best.shared, note };
  }
  return {
    ...best,
    note: best.note ?? `Only what is under ${keyPath(path, best.key)} was read, as that has the keys of ${name}.`,
  };
}

function joined(all: Found[]): Found {
  const { note } = all.find((each) => each.note) ?? {};
  return {
    items: all.flatMap(({ items }) => items),
    shared: all.reduce((most, { shared }) => Math.max(most, shared), 0),
    ...(note !== undefined && { note }),
  };
}
