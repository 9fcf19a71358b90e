// The changes that make classes what a schema states.
import type { Files } from "../../files/files";
import { keyConversionOf } from "../../methods/conversions";
import { rejectsSome } from "../../methods/ownership";
import type { ClassModel } from "../../model/classes";
import { JsonClassError, listed } from "../../model/errors";
import { type Checks, DEFAULTS, type Settings } from "../../model/options";
import { typesWithin } from "../../model/types";
import { isUnavailable } from "../../samples/model";
import { outlineOfSchema } from "../../schemas/choosing";
import type { SchemaText } from "../../schemas/documents";
import { modelFromSchema } from "../../schemas/model";
import { counterpartOf, definitionsFor } from "../../schemas/update/counterpart";
import type { Existing, FileScope } from "../../schemas/update/existing";
import { followSchema, looksTolerant } from "../../schemas/update/follow";
import { flattened, keyedFieldsOf } from "../../schemas/update/likeness";
import type { Job } from "../job";
import { describe, hasGeneratedMethods } from "../plan/existing";
import { type ChangeSource, settingsBeside, type UpdateTarget } from "./target";

export function changesForSchema({ language, settings }: Job, schema: SchemaText, files: Files): ChangeSource {
  return (target) => {
    const { root, fileOf, siteOf } = target;
    const { name } = root.analysis;
    const own = { ...settingsBeside(target, root.model), checks: checksOf(root.model), rootName: DEFAULTS.rootName };
    // The schema's classes get the names of a paste into an empty file, which those in source are likely to have.
    const surroundings = { ...siteOf(fileOf(root.model)).surroundings, names: new Set<string>() };
    const models = choicesFor(name, schema, files, settings).map(
      (definitions) => modelFromSchema(schema, files, { ...own, definitions }, surroundings).model,
    );
    const found = counterpartOf(root.model, models);
    if (!found) {
      const keys = keyedFieldsOf(root.model).map(({ key }) => key);
      throw new JsonClassError(
        `The schema has no object with the keys of ${name} (${listed(keys, "or", 4)}), so nothing was changed. Name its definition (--definitions).`,
      );
    }

    const { model, stated } = found;
    const { growths, additions } = followSchema([root.model, stated], model, existingIn(target), {
      dates: settings.dates,
      hasIntegers: language.naming.hasIntegers,
    });
    return {
      growths,
      additions: new Map([...additions].map(([file, each]) => [file, { ...each, checks: model.checks }])),
      areStated: true,
      warnings: [...growths.values()].flatMap(({ warnings }) => warnings),
    };
  };
}

/** The values of the option `definitions` that may give the class. */
function choicesFor(
  name: string,
  schema: SchemaText,
  files: Files,
  { definitions, classPattern }: Settings,
): (readonly string[])[] {
  if (definitions.length > 0) return [definitions];
  const outline = outlineOfSchema(schema, files);
  const choices = [
    ...(outline.hasRoot ? [[]] : []),
    ...definitionsFor(name, outline, classPattern).map((each) => [each]),
  ];
  if (choices.length > 0) return choices;
  throw new JsonClassError(
    `The document has no definition ${name}. Name the definition or the operation that the class stands for (--definitions).`,
  );
}

/** A strict class may look tolerant by chance, so all that it holds must too. */
function checksOf(root: ClassModel): Checks {
  if (root.checks === "none") return "none";
  const family = new Set([root]);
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
