import type { Route } from "../../model/paths";
import { Column, objectsAt } from "./column";
import { tagKeys } from "./tags";
import type { Dict } from "../values";

const MAX_ROUTE = 4;
const COMPARED_LEVELS = 3;

/** The objects of `column` and all those inside them that have the same shape, or undefined if there are none. */
export function poolRecursive(column: Column): Column | undefined {
  const routes: Route[] = [];
  let pool = column;
  for (let route; (route = findRoute(pool, routes));) {
    routes.push(route);
    const objects = new Set(column.objects);
    for (const object of objects) {
      for (const known of routes) for (const inner of objectsAt(object, known)) objects.add(inner);
    }
    pool = Column.of([...objects], column.keepsValues);
  }
  return routes.length > 0 ? pool : undefined;
}

/** The shortest new route to objects that look like the outer ones and can themselves go on along that route. */
function findRoute(outer: Column, known: Route[]): Route | undefined {
  const knownRoutes = new Set(known.map((route) => JSON.stringify(route)));
  const queue = [{ column: outer, route: [] as Route }];
  for (const { column, route } of queue) {
    const { layout } = column;
    const [first] = route;
    const goesOn =
      typeof first === "string" && layout.kind === "fields" && (known.length > 0 || layout.fields.has(first));
    if (goesOn && (looksAlike(outer, column) || sharesVariant(outer, column))) return route;
    if (route.length === MAX_ROUTE) continue;
    for (const [step, child] of layout.kind === "map" ? [[null, layout.values] as const] : layout.fields) {
      for (let inner: Column | undefined = child; inner; inner = inner.items) {
        if (!inner.objects) continue;
        const longer = [...route, step];
        if (known.length === 0 || !knownRoutes.has(JSON.stringify(longer))) {
          queue.push({ column: inner, route: longer });
        }
      }
    }
  }
  return undefined;
}

function looksAlike(a: Column, b: Column): boolean {
  return hasRequiredKeysOf(a, b) && hasRequiredKeysOf(b, a) && objectsAgree(a, b, COMPARED_LEVELS);
}

/** One key in four may be missing, as when only the top of a tree has a version. */
function hasRequiredKeysOf({ layout }: Column, other: Column): boolean {
  if (layout.kind === "map" || other.layout.kind === "map") return true;
  let required = 0;
  let missing = 0;
  for (const [key, { count }] of other.layout.fields) {
    if (count !== other.objects?.length) continue;
    required++;
    if (!layout.fields.has(key)) missing++;
  }
  return missing * 4 <= required;
}

function objectsAgree({ layout: a }: Column, { layout: b }: Column, levels: number): boolean {
  if (a.kind === "map" || b.kind === "map") return true;
  const shared = [...a.fields].filter(([key]) => b.fields.has(key));
  if (shared.length === 0) return levels < COMPARED_LEVELS;
  return shared.every(([key, column]) => valuesAgree(column, b.fields.get(key) ?? column, levels));
}

/** Deeper down, one side may be the leaves of the tree, which lack the keys that lead on. */
function valuesAgree(a: Column, b: Column, levels: number): boolean {
  if (a.items && b.items) return valuesAgree(a.items, b.items, levels);
  if (a.objects && b.objects) {
    return levels === 1 || ((hasRequiredKeysOf(a, b) || hasRequiredKeysOf(b, a)) && objectsAgree(a, b, levels - 1));
  }
  const overlap = (a.hasString && b.hasString) || (a.hasNumber && b.hasNumber) || (a.hasBoolean && b.hasBoolean);
  return overlap || a.isBlank || b.isBlank;
}

/** In a syntax tree the levels hold different variants, so one variant on both levels is the evidence. */
function sharesVariant(a: Column, b: Column): boolean {
  if (a.layout.kind === "map" || b.layout.kind === "map") return false;
  const [outer = [], inner = []] = [a.objects, b.objects];
  const innerTags = tagKeys(inner, b.layout.fields);
  const tag = tagKeys(outer, a.layout.fields).find((key) => innerTags.includes(key));
  if (tag === undefined) return false;
  const variantOf = (object: Dict): string => JSON.stringify([object[tag], ...Object.keys(object).sort()]);
  const variants = new Set(outer.map(variantOf));
  return inner.some((object) => variants.has(variantOf(object)));
}
