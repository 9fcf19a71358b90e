import { type ClassModel, fieldsConstruction, type Model } from "../model/classes";
import { JsonClassError, listed } from "../model/errors";
import type { Settings } from "../model/options";
import type { Alias, Type } from "../model/types";
import { firstFree, nameProblem } from "../model/words";
import { nameClasses } from "./class-names";
import { nameFields } from "./field-names";
import { isLanguageName, isPlatformName } from "./globals";
import { infer, type Inferred } from "./infer";
import { readSamples } from "./read";

/** What the file that receives the classes has already. */
export interface Surroundings {
  /** The names that it declares or imports. */
  names: ReadonlySet<string>;
  /** Whether a platform global of this name must stay visible there. */
  needsGlobal?: (name: string) => boolean;
}

const NOWHERE: Surroundings = { names: new Set() };

/** Reads samples, infers their types and names them. */
export function modelFromSamples(
  texts: readonly string[],
  settings: Settings,
  surroundings = NOWHERE,
): { model: Model; warnings: string[] } {
  const problem = nameProblem(settings.rootName);
  if (problem) throw new JsonClassError(problem);
  const inferred = infer(readSamples(texts), settings);
  const { root, places } = inferred;
  if (places.size === 0 && !holdsEntries(root)) {
    throw new JsonClassError("The sample holds no object with a key, so there is nothing to make a class of.");
  }

  // A name that the user chose may hide a platform global, as a class written by hand could.
  const isUnavailable = (name: string): boolean =>
    surroundings.names.has(name) ||
    isLanguageName(name) ||
    (isPlatformName(name) && surroundings.needsGlobal?.(name) === true);
  const rootName = firstFree(settings.rootName, isUnavailable);
  const suffix = COMPANION_SUFFIXES[root.kind] ?? "Value";
  const isTaken = (name: string): boolean => isUnavailable(name) || isPlatformName(name);
  const companionName = firstFree(rootName + suffix, isTaken);
  const named = root.kind === "class" || root.kind === "alias";
  nameClasses(places, rootName, (name) => isTaken(name) || (!named && name === companionName));

  const classes = [...places.keys()].filter((declaration): declaration is ClassModel => "fields" in declaration);
  const aliases = [...places.keys()].filter((declaration): declaration is Alias => "conversion" in declaration);
  for (const model of classes) finishClass(model, settings);

  const warnings = warningsFor(inferred);
  if (rootName !== settings.rootName)
    warnings.push(`The name ${settings.rootName} is taken, so the class is ${rootName}.`);
  return {
    model: { classes, aliases, root: { name: named ? root.target.name : companionName, type: root } },
    warnings,
  };
}

const COMPANION_SUFFIXES: Partial<Record<Type["kind"], string>> = { list: "List", record: "Map" };

function holdsEntries(type: Type): boolean {
  if (type.kind === "union") return type.members.some(holdsEntries);
  if (type.kind === "list") return holdsEntries(type.item);
  return type.kind === "class" || (type.kind === "record" && !type.empty);
}

function finishClass(model: ClassModel, settings: Settings): void {
  const { fields } = model;
  const names = nameFields(
    fields.map((field) => field.key),
    settings,
  );
  fields.forEach((field, index) => (field.name = names[index] ?? field.key));
  if (settings.unknownKeys === "keep") {
    const { readonly } = settings;
    const [name = ""] = nameFields(["unknownKeys"], settings, names);
    const type: Type = { kind: "record", value: { kind: "unknown" }, readonly };
    fields.push({ name, key: "", type, optional: true, role: "unknownKeys", readonly });
  }
  model.construction = fieldsConstruction(fields);
}

function warningsFor({ unseen, rounded }: Inferred): string[] {
  const where = (paths: string[]): string => listed([...new Set(paths)].map((path) => path.replace(/^\$\.(?!\*)/, "")));
  const warnings: string[] = [];
  if (unseen.length > 0) warnings.push(`Only null, [] or {} was seen, so the type is unknown: ${where(unseen)}.`);
  if (rounded.length > 0) {
    warnings.push(`JSON.parse rounds integers past 2^53, so have these sent as strings: ${where(rounded)}.`);
  }
  return warnings;
}
