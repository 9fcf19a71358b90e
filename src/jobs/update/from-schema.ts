// The changes that make classes what a schema states.
import type { ClassPlan } from "../../fields/plan";
import type { Files } from "../../files/files";
import { keyConversionOf } from "../../methods/conversions";
import { rejectsSome } from "../../methods/ownership";
import type { ClassModel, Model } from "../../model/classes";
import { JsonClassError, listed } from "../../model/errors";
import { type Checks, DEFAULTS, type Settings } from "../../model/options";
import { typesWithin } from "../../model/types";
import { isUnavailable } from "../../samples/model";
import { outlineOfSchema } from "../../schemas/choosing";
import type { SchemaText } from "../../schemas/documents";
import { modelFromSchema } from "../../schemas/model";
import { counterpartOf, counterpartOfUnion, definitionsFor } from "../../schemas/update/counterpart";
import type { Existing, FileScope } from "../../schemas/update/existing";
import { followSchema, looksTolerant, type Start } from "../../schemas/update/follow";
import { flattened, keyedFieldsOf } from "../../schemas/update/likeness";
import type { Job } from "../job";
import { describe, hasGeneratedMethods } from "../plan/existing";
import { type ChangeSource, settingsBeside, type UpdateTarget } from "./target";
import type { DeclaredUnion } from "./unions";

export function changesForSchema({ language, settings }: Job, schema: SchemaText, files: Files): ChangeSource {
  return (target) => {
    const { job, root, union, names, siteOf } = target;
    const own = { ...settingsBeside(target, root.model), checks: checksOf(root.model, union?.variants ?? []) };
    // Variants without a name of their own are named after their union.
    const rootNameFor = (definitions: readonly string[]): string =>
      union && definitions.length === 0 ? union.alias.name : DEFAULTS.rootName;
    // The schema's classes get the names of a paste into an empty file, which those in source are likely to have.
    const surroundings = { ...siteOf(job.file).surroundings, names: new Set<string>() };
    const models = choicesFor(names, schema, files, settings).map(
      (definitions) =>
        modelFromSchema(schema, files, { ...own, definitions, rootName: rootNameFor(definitions) }, surroundings).model,
    );
    const { model, start } = union ? startAtUnion(union, models) : startAtClass(root, models);
    const { growths, additions, warnings } = followSchema(start, model, existingIn(target), {
      dates: settings.dates,
      hasIntegers: language.naming.hasIntegers,
    });
    return {
      growths,
      additions: new Map([...additions].map(([file, each]) => [file, { ...each, checks: model.checks }])),
      areStated: true,
      warnings,
    };
  };
}

function startAtClass({ model: own, analysis }: ClassPlan, models: Model[]): { model: Model; start: Start } {
  const found = counterpartOf(own, models);
  if (found) return { model: found.model, start: { own, stated: found.stated } };
  const keys = keyedFieldsOf(own).map(({ key }) => key);
  throw new JsonClassError(
    `The schema has no object with the keys of ${analysis.name} (${listed(keys, "or", 4)}), so nothing was changed. Name its definition (--definitions).`,
  );
}

function startAtUnion({ alias: own, named }: DeclaredUnion, models: Model[]): { model: Model; start: Start } {
  const found = counterpartOfUnion(own, models);
  if (found) return { model: found.model, start: { own, named, stated: found.stated } };
  throw new JsonClassError(
    `The schema has no union with a variant of ${own.name}, so nothing was changed. Name its definition (--definitions).`,
  );
}

/** The values of the option `definitions` that may give the class. */
function choicesFor(
  names: string[],
  schema: SchemaText,
  files: Files,
  { definitions, classPattern }: Settings,
): (readonly string[])[] {
  if (definitions.length > 0) return [definitions];
  const outline = outlineOfSchema(schema, files);
  const found = new Set(names.flatMap((name) => definitionsFor(name, outline, classPattern)));
  const choices = [...(outline.hasRoot ? [[]] : []), ...[...found].map((each) => [each])];
  if (choices.length > 0) return choices;
  throw new JsonClassError(
    `The document has no definition ${listed(names, "or")}. Name the definition or the operation that the class stands for (--definitions).`,
  );
}

/** A strict class may look tolerant by chance, so all that it holds must too. */
function checksOf(root: ClassModel, siblings: ClassModel[]): Checks {
  if (root.checks === "none") return "none";
  const family = new Set([root, ...siblings]);
  for (const model of family) {
    const fields = keyedFieldsOf(model).filter(({ role, type }) => role !== "tag" && type.kind !== "unknown");
    const isTagOnly = fields.every(({ type }) => type.kind === "literal");
    if (!looksTolerant(model) && (model === root || !isTagOnly)) return "strict";
    for (const type of fields.flatMap((field) => typesWithin(field.type)).flatMap(flattened)) {
      const held = type.kind === "class" ? type.target.resolve?.() : undefined;
      if (held) family.add(held);
    }
  }
  return "tolerant";
}

function existingIn(target: UpdateTarget): Existing {
  const { planOf, fileOf, siteOf } = target;
  return {
    fileOf,
    declaredType(model, field) {
      const { draft, types } = planOf(model);
      const [facts] = field.ownRead ? ([...draft.fields].find(([, each]) => each === field) ?? []) : [];
      return (facts && types.peek(facts, field.role)?.type) ?? field.type;
    },
    rejects(model, { key }, stated) {
      const core = planOf(model).present.reads.get(key)?.core;
      return core !== undefined && model.checks !== "none" && rejectsSome(core, keyConversionOf(stated));
    },
    canRequire: (model, field) => siteOf(fileOf(model)).canRequire(planOf(model), field),
    namedTypesOf(model, field) {
      const site = siteOf(fileOf(model));
      const names = site.namesInTypeOf(planOf(model), field);
      return site.namedTypes().filter(({ name }) => names.includes(name));
    },
    scopeOf: (file) => scopeOf(target, file),
  };
}

function scopeOf({ job, planner, siteOf }: UpdateTarget, file: string): FileScope {
  const [site, { code }] = [siteOf(file), planner];
  return {
    namedTypes: () => site.namedTypes(),
    classNamed(name) {
      const found = job.settings.reuseClasses ? site.classesInScope().find((each) => each.name === name) : undefined;
      return found && hasGeneratedMethods(code, found.id) ? describe(planner, found.id)?.model : undefined;
    },
    nameOf(id) {
      const imported = new Set([code.headOf(id).file]);
      for (const each of imported) for (const next of code.importsOf(each)) imported.add(next);
      // A new import must not close a circle.
      return site.nameOf(id, !imported.has(file));
    },
    isTaken: (name) => isUnavailable(name, site.surroundings, true),
    classPattern: job.settings.classPattern,
  };
}
