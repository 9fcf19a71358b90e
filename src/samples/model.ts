import { firstFreeIn, inPattern, stemIn, withEnding } from "../model/class-pattern";
import {
  type ClassModel,
  type Declarations,
  fieldsConstruction,
  type Model,
  parametersConstruction,
} from "../model/classes";
import type { Contents } from "../model/contents";
import { wholeEnumOf } from "../model/enums";
import { JsonClassError } from "../model/errors";
import { type Naming, parameterNaming, plainNaming } from "../model/naming";
import type { Settings } from "../model/options";
import { ROOT_PATH } from "../model/paths";
import { CLASS_NEEDS, type StyleNeeds } from "../model/style-needs";
import type { Alias, ClassReference, Member, Type } from "../model/types";
import { documentFields } from "./docs";
import { nameFields } from "./names/field-names";
import { nameInPattern } from "./names/patterned";
import { readSamples } from "./text/read";
import { Inference } from "./types/infer";
import { splitByNames } from "./types/split";
import { addOpenVariant, impliedBy, tolerantField, tolerantType } from "./types/tolerance";
import { classesTriedBy, tagsOf } from "./types/tried";
import { checkHoldsKey } from "./values";
import { warningsFor } from "./warnings";

/** What the file that receives the classes has already. */
export interface Surroundings {
  naming: Naming;
  /** Those of classes, unless this says otherwise. */
  needs?: StyleNeeds;
  /** The names that it declares or imports. */
  names: ReadonlySet<string>;
  /** Whether a platform global of this name must stay visible there. */
  needsGlobal?: (name: string) => boolean;
  /** Its classes that have the methods. */
  classes?: readonly ClassReference[];
  /** Where a schema may use the declarations that are there. */
  contents?: Contents | undefined;
}

/** Gives the declarations for some samples or a schema, once it is known where they go. */
export type ModelMaker = (surroundings: Surroundings) => { model: Model; warnings: string[] };

const COMPANION_SUFFIXES: Partial<Record<Type["kind"], string>> = { list: "List", record: "Map" };

/** Reads samples, infers their types and names them. */
export function modelFromSamples(
  texts: readonly string[],
  given: Settings,
  surroundings: Surroundings,
): { model: Model; warnings: string[] } {
  const [{ naming }, settings] = [surroundings, settingsFor(given, surroundings)];
  const samples = readSamples(texts, naming.hasIntegers);

  const inference = new Inference(samples, settings, surroundings.classes, naming.secondDigits);
  inference.overrides.keepsJson = surroundings.needs?.runs === false;
  const root = inference.typeOf(samples.values, { path: ROOT_PATH, isItem: false });
  if (inference.places.size === 0) checkHoldsKey(samples.values);
  inference.overrides.checkAllUsed();
  splitByNames(inference);
  documentFields(root, samples.values, samples.docs, inference.places);
  const { model, warnings } = assemble(inference, root, surroundings);
  return {
    model,
    warnings: [
      ...settingsWarnings(given, surroundings),
      ...samples.warnings,
      ...warningsFor(inference, naming),
      ...warnings,
    ],
  };
}

/** The settings as the style and the checks imply them. */
export function settingsFor(given: Settings, { naming, needs = CLASS_NEEDS }: Surroundings): Settings {
  const problem = naming.classNameProblem(inPattern(given.classPattern, given.rootName));
  if (problem) throw new JsonClassError(problem);
  // An interface describes the JSON as it is.
  if (!needs.runs) return { ...given, dates: "string", unknownKeys: "ignore" };
  return impliedBy(needs.library && given.checks === "none" ? { ...given, checks: "tolerant" } : given);
}

/** Says where `settingsFor` could not follow the user. */
export function settingsWarnings({ checks }: Settings, { needs }: Surroundings): string[] {
  return needs?.library && checks === "none"
    ? [
        `${needs.library} checks whatever it loads, so checks is "tolerant" here. For no checks, write classes or interfaces.`,
      ]
    : [];
}

/** Declarations that have no names yet, each with the places that use it. */
export type Collected = Pick<Inference, "places" | "settings">;

export function assemble(
  collected: Collected,
  root: Type,
  surroundings: Surroundings,
): { model: Model; warnings: string[] } {
  const { places, settings } = collected;
  const { classPattern: pattern } = settings;
  const given = [...places.values()].find(([place]) => !place?.parent)?.[0]?.name;
  const wanted = given ?? inPattern(pattern, settings.rootName);
  const rootName = firstFreeIn(pattern, wanted, (name) => isUnavailable(name, surroundings, true));
  const named = loaderOf(root, surroundings);
  const companionWish = withEnding(pattern, rootName, companionSuffix(root));
  const companionName = firstFreeIn(pattern, companionWish, (name) => isUnavailable(name, surroundings));
  const names = new Set([...surroundings.names, ...(named ? [] : [companionName])]);
  const declarations = withNames(collected, rootName, { ...surroundings, names });
  return {
    model: {
      ...declarations,
      root: {
        name: named ? named.name : companionName,
        type: settings.checks === "tolerant" ? tolerantType(root) : root,
      },
    },
    warnings: rootName === wanted ? [] : [`The name ${wanted} is taken, so the class is ${rootName}.`],
  };
}

/** The declaration whose name can stand for a whole sample. */
export function loaderOf(root: Type, { naming, needs = CLASS_NEEDS }: Surroundings): { name: string } | undefined {
  if (root.kind === "class") return root.target;
  if (root.kind === "alias") return naming.unionsHaveMethods || needs.unionIsRoot ? root.target : undefined;
  return needs.unionIsRoot ? wholeEnumOf(root) : undefined;
}

export function companionSuffix({ kind }: Type): string {
  return COMPANION_SUFFIXES[kind] ?? "Value";
}

/** Names what an inference has collected. */
export function finish(
  inference: Inference,
  rootName: string,
  surroundings: Surroundings,
): { declarations: Declarations; warnings: string[] } {
  splitByNames(inference);
  return {
    declarations: withNames(inference, rootName, surroundings),
    warnings: warningsFor(inference, surroundings.naming),
  };
}

export function withNames({ places, settings }: Collected, rootName: string, surroundings: Surroundings): Declarations {
  const { naming, needs = CLASS_NEEDS } = surroundings;
  const { classPattern: pattern } = settings;
  nameInPattern(pattern, places, rootName, (name, isChosen) => isUnavailable(name, surroundings, isChosen));
  const classes = [...places.keys()].filter((declaration): declaration is ClassModel => "fields" in declaration);
  const aliases = [...places.keys()].filter((declaration): declaration is Alias => "conversion" in declaration);
  const tags = tagsOf(settings.checks === "tolerant" ? aliases : []);
  const open = aliases.filter(
    ({ isOpen }) => settings.checks === "tolerant" || (isOpen && settings.checks === "strict"),
  );
  for (const alias of needs.runs ? open : []) {
    const isTaken = (name: string): boolean =>
      isUnavailable(name, surroundings) || [...classes, ...aliases].some((other) => other.name === name);
    const wish = inPattern(pattern, `Unknown${stemIn(pattern, alias.name)}`);
    classes.push(...addOpenVariant(alias, firstFreeIn(pattern, wish, isTaken), settings.readonly));
  }
  // A field can have the name of a class in a script without capitals.
  const hidden = new Set(naming.fieldsHideClasses ? [...places.keys()].map(({ name }) => name) : []);
  for (const model of classes) finishClass(model, settings, surroundings, hidden, tags);
  for (const model of classesTriedBy(settings.checks === "none" ? aliases : [])) model.checks = "strict";
  return { classes, aliases, checks: settings.checks };
}

/** A name that the user chose may hide a platform global that the file does not use, as a class of their own could. */
export function isUnavailable(name: string, { naming, names, needsGlobal }: Surroundings, isChosen = false): boolean {
  return (
    names.has(name) ||
    naming.isLanguageName(name) ||
    (naming.isPlatformName(name) && (!isChosen || needsGlobal?.(name) === true))
  );
}

function finishClass(
  model: ClassModel,
  settings: Settings,
  { naming, needs = CLASS_NEEDS }: Surroundings,
  hidden: ReadonlySet<string>,
  tags: ReadonlySet<Member>,
): void {
  if (!needs.runs) model.unknownKeys = "ignore";
  const fields = model.fields.map((field) =>
    settings.checks === "tolerant" && !tags.has(field) ? tolerantField(field) : field,
  );
  const takesParameters = settings.constructorStyle === "parameters";
  const fieldNaming = settings.builtinFields === "plain" ? plainNaming(naming) : naming;
  const names = nameFields(
    fields.map((field) => field.key),
    takesParameters ? parameterNaming(fieldNaming) : fieldNaming,
    settings.fieldCase,
    hidden,
  );
  fields.forEach((field, index) => (field.name = names[index] ?? field.key));
  // Only a schema can forbid null.
  for (const field of fields) if (field.optional && settings.input !== "schema") field.nullAsAbsent = true;
  if (model.unknownKeys === "keep" && !needs.library) {
    const { readonly } = settings;
    const [name = ""] = nameFields(["unknownKeys"], naming, "camelCase", new Set(names));
    const type: Type = { kind: "record", value: { kind: "unknown" }, readonly };
    fields.push({ name, key: "", type, optional: true, role: "unknownKeys", readonly });
  }
  const construction = takesParameters ? parametersConstruction(fields) : fieldsConstruction(fields);
  Object.assign(model, { fields, construction, checks: settings.checks });
}
