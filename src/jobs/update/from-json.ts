// class User {                                         class User {
//   name: string;   + { "name": null, "age": 3 }  ──▶    name: string | null;
// }                                                      age?: number | undefined;
//
// The changes come from samples or from a schema. The declarations are edited first, and the methods then follow.
import { checkNewFields, type StatedType } from "../../fields/draft";
import type { ClassPlan } from "../../fields/plan";
import type { ClassSelector, Subclass } from "../../languages/codebase";
import type { Additions, Grown, GrowthSite } from "../../languages/language";
import type { Added } from "../../methods/update";
import { JsonClassError } from "../../model/errors";
import { remembered } from "../../model/memo";
import type { NamedType } from "../../model/named-type";
import { parameterNaming, plainNaming } from "../../model/naming";
import type { Settings } from "../../model/options";
import { typesWithin } from "../../model/types";
import { nameFields } from "../../samples/names/field-names";
import { inheritFields, isGrowing } from "../../samples/update/widen";
import { addMethods, type EarlierEdits, followTypes } from "../add/add";
import { type Job, onTrial } from "../job";
import { describe, hasGeneratedMethods } from "../plan/existing";
import { brokenCodeWarnings } from "./broken-code";
import { subjectOf } from "./subject";
import { type Changes, type ChangeSource, targetOf, type UpdateTarget } from "./target";
import { followTriedUnions } from "./tried-unions";

export function updateFromJson(job: Job, selector: ClassSelector, changesFor: ChangeSource): Added {
  const subject = subjectOf(job, selector);
  const total = addMethods(job, subject.selectors);
  // What there is to say of the methods as they are was said when they were written.
  if (job.revision.changes().length === 0) total.warnings = [];
  const target = targetOf(job, subject);
  const { root, planner, planOf, fileOf, siteOf } = target;
  const { code } = planner;
  if (root.analysis.isAbstract) {
    throw new JsonClassError(`Cannot update ${root.analysis.name}: it is abstract. Update one of its subclasses.`);
  }

  const { growths, additions, areStated, warnings } = changesFor(target);
  total.warnings.push(...warnings);
  const growing = [...growths]
    .filter(([, growth]) => isGrowing(growth))
    .map(([model, growth]) => ({ plan: planOf(model), growth }));
  const following = [...new Set([...growing.map(({ plan }) => plan), ...usersOfRedefined(target, growths, additions)])];
  const subclasses = code.subclassesOf(following.map(({ id }) => id)).filter((each) => each.hasGeneratedMethods);
  const changed = new Map<string, string[]>();
  for (const { id, model } of following) remembered(changed, fileOf(model), () => []).push(code.headOf(id).selector);

  const keys = new Map<string, string>();
  const stated = new Map<string, StatedType>();
  for (const file of new Set([...growing.map(({ plan }) => fileOf(plan.model)), ...additions.keys()])) {
    const grown = growing.filter(({ plan }) => fileOf(plan.model) === file);
    const added = additions.get(file) ?? { classes: [], aliases: [], redefined: [], checks: "strict" };
    if (grown.length + added.redefined.length === 0) continue;
    total.warnings.push(...growFile(siteOf(file), grown, added, job.settings));
    for (const each of grown) noteFields(each, keys, areStated ? stated : undefined);
  }

  for (const { name, bases } of subclasses) {
    for (const base of bases) for (const byField of [keys, stated]) inheritFields<unknown>(byField, base, name);
  }
  for (const [file, selectors] of changed) {
    total.overwrites.push(...followTypes({ ...job, file }, selectors, keys, stated).overwrites);
  }
  for (const file of changed.keys()) {
    const gaining = growing.filter(({ plan, growth }) => fileOf(plan.model) === file && growth.added.length > 0);
    const selectors = gaining.map(({ plan }) => code.headOf(plan.id).selector);
    if (selectors.length > 0) total.overwrites.push(...followTriedUnions({ ...job, file }, selectors));
  }
  for (const subclass of subclasses) followBase(job, subclass, { keys, stated }, total);
  return { ...total, warnings: [...new Set([...total.warnings, ...brokenCodeWarnings(job)])] };
}

/** The methods list the values of a named type, so those of classes that the update does not reach follow too. */
function usersOfRedefined(
  { planner, fileOf, siteOf }: UpdateTarget,
  growths: Changes["growths"],
  additions: Changes["additions"],
): ClassPlan[] {
  const { code } = planner;
  const isRedefined = ({ declared }: NamedType): boolean =>
    additions.get(declared.file)?.redefined.some(({ name }) => name === declared.name) ?? false;
  if ([...additions.values()].every(({ redefined }) => redefined.length === 0)) return [];
  return [...new Set([...[...growths.keys()].map(fileOf), ...additions.keys()])].flatMap((file) => {
    const site = siteOf(file);
    const names = new Set(
      site
        .namedTypes()
        .filter(isRedefined)
        .map(({ name }) => name),
    );
    const classes = names.size > 0 ? code.classesIn(file).filter((id) => hasGeneratedMethods(code, id)) : [];
    return classes
      .flatMap((id) => describe(planner, id) ?? [])
      .filter((plan) =>
        plan.model.fields.some((field) => site.namesInTypeOf(plan, field).some((name) => names.has(name))),
      );
  });
}

/** Gives warnings. */
function growFile(site: GrowthSite, grown: Grown[], additions: Additions, settings: Settings): string[] {
  // A field can have the name of a class in a script without capitals.
  const hidden = site.surroundings.naming.fieldsHideClasses ? [...additions.classes, ...additions.aliases] : [];
  const avoided = hidden.map(({ name }) => name);
  const warnings = grown.flatMap((each) => nameNewFields(site, each, settings, avoided));
  return [...warnings, ...site.write(grown, additions, settings)];
}

/** Notes what the declarations of new and changed fields do not tell their methods, by `Class.field`. */
function noteFields(
  { plan, growth: { retyped, added } }: Grown,
  keys: Map<string, string>,
  stated: Map<string, StatedType> | undefined,
): void {
  for (const [field, now] of [...retyped, ...added.map((each) => [each, each] as const)]) {
    const id = `${plan.analysis.name}.${field.name}`;
    const hasDate = stated !== undefined && typesWithin(now.type).some(({ kind }) => kind === "date");
    if (now === field || now.optional || field.type.kind === "unknown" || hasDate) keys.set(id, field.key);
    stated?.set(id, now);
  }
}

/** Gives a warning for each whose name is taken. */
function nameNewFields(
  site: GrowthSite,
  { plan, growth: { added } }: Grown,
  settings: Settings,
  avoided: string[],
): string[] {
  const { model, analysis, draft } = plan;
  const plain = settings.builtinFields === "plain" ? plainNaming(site.surroundings.naming) : site.surroundings.naming;
  const naming = site.takesParameters(plan) ? parameterNaming(plain) : plain;
  const keys = added.map(({ key }) => key);
  const wished = nameFields(keys, naming, settings.fieldCase);
  checkNewFields(draft, keys, wished, settings.input);
  const names = nameFields(keys, naming, settings.fieldCase, new Set([...analysis.members, ...avoided]));
  added.forEach((field, index) => (field.name = names[index] ?? field.key));
  return added.flatMap(({ name, key }, index) => {
    const wish = wished[index] ?? name;
    return analysis.members.has(wish)
      ? [`${model.name} has a member ${wish} already, so the new key "${key}" goes into ${name}.`]
      : [];
  });
}

/** A subclass that cannot follow is no reason to leave its base as it was. */
function followBase(
  job: Job,
  { file, name, selector, bases }: Subclass,
  { keys, stated }: EarlierEdits,
  total: Added,
): void {
  try {
    const { overwrites } = onTrial({ ...job, file }, (trial) => followTypes(trial, [selector], keys, stated));
    total.overwrites.push(...overwrites);
  } catch (error) {
    if (!(error instanceof JsonClassError)) throw error;
    total.warnings.push(`The methods of ${name} do not follow those of ${bases[0] ?? ""}. ${error.message}`);
  }
}
