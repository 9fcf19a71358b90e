// class User {                                         class User {
//   name: string;   + { "name": null, "age": 3 }  ──▶    name: string | null;
// }                                                      age?: number | undefined;
import { checkNewFields } from "../../fields/draft";
import type { ClassPlan } from "../../fields/plan";
import type { ClassSelector, Subclass } from "../../languages/codebase";
import type { Grown, GrowthSite } from "../../languages/language";
import type { Added } from "../../methods/update";
import type { ClassModel } from "../../model/classes";
import { JsonClassError } from "../../model/errors";
import { remembered } from "../../model/memo";
import { parameterNaming, plainNaming } from "../../model/naming";
import type { Settings } from "../../model/options";
import { finish } from "../../samples/model";
import { nameFields } from "../../samples/names/field-names";
import { readSamples } from "../../samples/text/read";
import { Inference } from "../../samples/types/infer";
import { inheritKeys, settingsLike, widenClasses } from "../../samples/update/widen";
import { addMethods, followTypes } from "../add/add";
import { type Job, onTrial } from "../job";
import { describe } from "../plan/existing";
import { planClass } from "../plan/request";
import { reusableAmong } from "../reuse";
import { brokenCodeWarnings } from "./broken-code";
import { followTriedUnions } from "./tried-unions";

/** One file whose classes the samples reach. */
interface Site {
  site: GrowthSite;
  inference: Inference;
}

export function updateFromJson(job: Job, selector: ClassSelector, texts: readonly string[]): Added {
  const { language, settings } = job;
  const samples = readSamples(texts, language.naming.hasIntegers);
  const total = addMethods(job, [selector]);
  const { planner, plan: root } = planClass(job, selector);
  const { code } = planner;
  if (root.analysis.isAbstract) {
    throw new JsonClassError(`Cannot update ${root.analysis.name}: it is abstract. Update one of its subclasses.`);
  }

  const planOf = ({ id, name }: ClassModel): ClassPlan => {
    const plan = id && describe(planner, id);
    if (!plan) throw new Error(`${name} has not been described.`);
    return plan;
  };
  const fileOf = (plan: ClassPlan): string => code.headOf(plan.id).file;
  const sites = new Map<string, Site>();
  const siteFor = (plan: ClassPlan): Site =>
    remembered(sites, fileOf(plan), () => {
      const site = language.growthSite(code, plan.id);
      const constructorStyle = site.takesParameters(plan) ? "parameters" : "fields";
      const known = settings.reuseClasses ? reusableAmong(site.classesInScope(), settings) : [];
      const own = { ...settingsLike(plan.model, settings), constructorStyle } as const;
      return { site, inference: new Inference(samples, own, known, language.naming.secondDigits) };
    });
  const growths = widenClasses(root.model, samples, (model) => siteFor(planOf(model)).inference);
  total.warnings.push(...samples.warnings, ...[...growths.values()].flatMap(({ warnings }) => warnings));

  const growing = [...growths]
    .filter(([, { retyped, added, unions }]) => retyped.size + added.length + unions.size > 0)
    .map(([model, growth]) => ({ plan: planOf(model), growth }));
  const subclasses = code.subclassesOf(growing.map(({ plan }) => plan.id)).filter((each) => each.hasGeneratedMethods);
  const keys = new Map<string, string>();
  const changed = new Map<string, string[]>();
  for (const { plan } of growing) remembered(changed, fileOf(plan), () => []).push(code.headOf(plan.id).selector);
  for (const [file, site] of sites) {
    total.warnings.push(
      ...growFile(
        site,
        growing.filter(({ plan }) => fileOf(plan) === file),
        keys,
      ),
    );
  }

  for (const { name, bases } of subclasses) for (const base of bases) inheritKeys(keys, base, name);
  for (const [file, selectors] of changed) {
    total.overwrites.push(...followTypes({ ...job, file }, selectors, keys).overwrites);
  }
  for (const file of changed.keys()) {
    const gaining = growing.filter(({ plan, growth }) => fileOf(plan) === file && growth.added.length > 0);
    const selectors = gaining.map(({ plan }) => code.headOf(plan.id).selector);
    if (selectors.length > 0) total.overwrites.push(...followTriedUnions({ ...job, file }, selectors));
  }
  for (const subclass of subclasses) followBase(job, subclass, keys, total);
  return { ...total, warnings: [...total.warnings, ...brokenCodeWarnings(job)] };
}

/** `keys` gets those of the fields that are new or have changed. Gives warnings. */
function growFile({ site, inference }: Site, grown: Grown[], keys: Map<string, string>): string[] {
  const [first] = grown;
  if (!first) return [];
  const { declarations, warnings } = finish(inference, first.plan.analysis.name, site.surroundings);
  // A field can have the name of a class in a script without capitals.
  const hidden = site.surroundings.naming.fieldsHideClasses ? [...declarations.classes, ...declarations.aliases] : [];
  const avoided = hidden.map(({ name }) => name);
  for (const { plan, growth } of grown) {
    warnings.push(...nameNewFields(site, { plan, growth }, inference.settings, avoided));
    const loosened = [...growth.retyped].filter(([field, wider]) => wider.optional || field.type.kind === "unknown");
    for (const { name, key } of [...loosened.map(([field]) => field), ...growth.added]) {
      keys.set(`${plan.analysis.name}.${name}`, key);
    }
  }
  return [...warnings, ...site.write(grown, declarations, inference.settings)];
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
  checkNewFields(draft, keys, wished);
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
  keys: Map<string, string>,
  total: Added,
): void {
  try {
    total.overwrites.push(...onTrial({ ...job, file }, (trial) => followTypes(trial, [selector], keys)).overwrites);
  } catch (error) {
    if (!(error instanceof JsonClassError)) throw error;
    total.warnings.push(`The methods of ${name} do not follow those of ${bases[0] ?? ""}. ${error.message}`);
  }
}
