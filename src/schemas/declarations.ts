// From all that a translation has declared to a model: shared, named, and fitted into its file.
import { inPattern } from "../model/class-pattern";
import type { Model } from "../model/classes";
import type { Settings } from "../model/options";
import { type Declaration, declarationOf, declarationsIn } from "../model/order";
import { ROOT_PATH } from "../model/paths";
import type { Alias, Type } from "../model/types";
import { assemble, isUnavailable, type Surroundings } from "../samples/model";
import type { Place } from "../samples/types/infer";
import { assembleBodies } from "./bodies";
import { chooseNames } from "./names/choose";
import { definitionWishes } from "./names/qualified";
import type { Top } from "./names/uses";
import { fitIntoFile } from "./reuse/fit";
import { type Origins, shareDeclarations } from "./sharing";

/** Stands as the parent of each definition but the first, since only the root may have none. */
export const DOCUMENT: Alias = { name: "", type: { kind: "unknown" }, conversion: "companion" };

export interface Asked {
  tops: Top[];
  /** The bodies of operations. Where there are any, the first takes the place of `root`. */
  wholes: { name: string; type: Type }[];
  /** It goes by the name that is given, or else by that of its definition. */
  root: { type: Type; given: string | undefined; definition: string | undefined };
}

export function declare(
  translated: Origins,
  { tops, wholes: bodies, root }: Asked,
  settings: Settings,
  surroundings: Surroundings,
): { model: Model; warnings: string[] } {
  // The names of the file come last, so that a second paste arrives at the names of the first.
  const empty = { ...surroundings, names: new Set<string>() };
  const { classPattern: pattern } = settings;
  const wholes = bodies.map(({ name, type }) => ({ name: inPattern(pattern, name), type }));
  const types = [...tops, ...wholes].map(({ type }) => type);
  const first = wholes.length > 0 ? undefined : rootDeclaration(root, translated);
  const origin = first && translated.get(first);
  if (origin) Object.assign(origin, { given: root.given, definition: root.definition ?? origin.definition });
  const origins = shareDeclarations(translated, types, settings.shareClasses);
  const bodyNames = new Set(wholes.map(({ name }) => name));
  const names = chooseNames(
    origins,
    tops,
    pattern,
    (name, isStated) => isUnavailable(name, empty, isStated) || (!isStated && bodyNames.has(name)),
  );

  const wanted = inPattern(
    pattern,
    root.given ?? definitionWishes(root.definition ?? "", pattern)[0] ?? settings.rootName,
  );
  const named = rootDeclaration(root, origins) ?? [...names].find(([, { name }]) => name === wanted)?.[0];
  const rootName = (named && names.get(named)?.name) ?? wanted;
  const places = new Map(
    [...origins.keys()].map((declaration): [Declaration, Place[]] => {
      const parent = declaration === named && wholes.length === 0 ? undefined : DOCUMENT;
      return [declaration, [{ path: ROOT_PATH, isItem: false, name: names.get(declaration)?.name, parent }]];
    }),
  );
  const collected = { places, settings: { ...settings, rootName } };
  const assembled =
    wholes.length > 0 ? assembleBodies(collected, wholes, empty) : assemble(collected, root.type, empty);
  const { model, warnings } = fitIntoFile(assembled.model, names, types, pattern, surroundings);
  const isLost = origin?.given !== undefined && isUnavailable(wanted, empty, true);
  const lost = isLost ? [`The name ${wanted} is taken, so the class is ${rootName}.`] : [];
  return { model, warnings: [...lost, ...assembled.warnings, ...warnings] };
}

/** Where a whole schema is a list or a map, its items get the name, as those of a sample do. */
function rootDeclaration({ type, definition }: Asked["root"], origins: Origins): Declaration | undefined {
  const isOwn = (each: Declaration): boolean =>
    definition === undefined || origins.get(each)?.definition === definition;
  return declarationOf(type) ?? declarationsIn(type).find(isOwn);
}
