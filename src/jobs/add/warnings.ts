// What the user should know about new methods.
import type { ClassPlan, Plans } from "../../fields/plan";
import { missedByStringify } from "../../fields/stringify";
import { fieldsAtRisk, warningsOnUses } from "../../fields/uses";
import type { Codebase } from "../../languages/codebase";
import type { Breakage } from "../../languages/language";
import { listed } from "../../model/errors";
import type { ClassId } from "../../model/types";
import type { Planner } from "../plan/planner";

export function warningsFor(planner: Planner, plans: Plans, plan: ClassPlan, addsUpdate: boolean): string[] {
  const { id, model, draft, analysis, present } = plan;
  const derived = addsUpdate ? analysis.fields.filter(({ kind }) => kind === "derived").map(({ name }) => name) : [];
  const isNew = present.origin === "none";
  return [
    ...draft.warnings,
    ...plan.lostSubclasses.keys(),
    ...(isNew ? planner.code.blindSpotsOf(id) : []),
    ...(isNew ? subclassWarnings(planner, plans, plan) : []),

    ...(derived.length > 0
      ? [`${model.name}.${analysis.words.updateFromDict} does not compute ${listed(derived)} again.`]
      : []),
  ];
}

/** The project is searched once for all the classes whose methods are new. */
export function useWarnings(code: Codebase, plans: Plans): string[] {
  const fresh = [...plans.values()].filter(({ present }) => present.origin !== "generated" || !present.hasFromDict);
  const wanted = fresh
    .map(({ id, draft }) => [id, fieldsAtRisk(draft)] as const)
    .filter(([, fields]) => fields.length > 0);
  if (wanted.length === 0) return [];
  const uses = code.usesOf(new Map(wanted));
  return fresh.flatMap(({ draft }) => warningsOnUses(draft, uses));
}

/** Having no toJSON is a risk only where what JSON.stringify writes would not load. */
export function toJSONWarnings(plans: Plans): string[] {
  const missed = [...plans.values()]
    .filter(({ isDeniedToJSON }) => isDeniedToJSON)
    .flatMap(({ model, draft }) => missedByStringify(draft).map((name) => `${model.name}.${name}`));
  return missed.length > 0
    ? [
        `JSON.stringify does not write ${listed(missed)} as fromDict reads ${missed.length > 1 ? "them" : "it"}. Call toDict first, or set toJSON to "always".`,
      ]
    : [];
}

/** `breakage` is what instance methods would have caused. */
export function staticFormWarning(plans: Plans, { culprit }: Breakage): string {
  const names = [...plans.values()]
    .filter(({ model, present }) => model.isStatic && present.origin === "none")
    .map(({ model }) => model.name);
  return `${listed(names)} ${names.length > 1 ? "get" : "gets"} a static toDict, as with an instance method ${culprit} would no longer compile. Call ${names[0] ?? ""}.toDict(value).`;
}

function subclassWarnings({ code, subclasses }: Planner, plans: Plans, { id, analysis, model }: ClassPlan): string[] {
  const { file } = code.headOf(id);
  const namesOf = (ids: ClassId[]): string => listed(ids.map((each) => code.headOf(each).name));
  const heirs = subclasses
    .of(id, [file, ...code.filesExtending(id, file)])
    .filter((each) => !plans.has(each) && !code.presentOf(each).hasToDict);
  if (heirs.length === 0) return [];
  const fields = model.fields.map(({ name }) => name);
  const failing = (analysis.isAbstract ? [] : heirs).filter((each) => {
    const reader = code.headOf(each).lineage.find((level) => plans.has(level) || code.presentOf(level).hasFromDict);
    return reader === id && code.failsToConstruct?.(each, id, fields);
  });
  const failure =
    failing.length > 0
      ? ` Until then, ${analysis.words.fromDict} throws for ${namesOf(failing)}, whose constructor takes other arguments.`
      : "";
  return [`Add the methods to ${namesOf(heirs)} too: those of ${analysis.name} write only its own fields.${failure}`];
}
