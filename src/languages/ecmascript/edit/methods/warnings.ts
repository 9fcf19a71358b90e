import path from "pathe";
import ts from "typescript";
import { classNameOf, type ClassNode, isAbstract, methodNamed } from "../../read/find";
import type { Analysis } from "../../read/analyse";
import { distantSubclassWarning } from "../../../../fields/losses";
import type { ClassPlan, Plan } from "../../read/plan/attempt";
import { subclassesOf } from "../../read/plan/held";
import type { Project } from "../../read/service";
import { listed } from "../../../../model/errors";
import { dictMethodAround, quotedLine } from "./compile-refusal";

/** What the user should know about the methods of one class. */
export function warningsFor(
  project: Project,
  plan: Plan,
  { model, draft, analysis, present }: ClassPlan,
  addsUpdate: boolean,
): string[] {
  const derived = addsUpdate ? analysis.fields.filter(({ kind }) => kind === "derived").map(({ name }) => name) : [];
  return [
    ...draft.warnings,
    ...(present.origin === "none" ? inheritanceWarnings(project, plan, analysis.node) : []),
    ...(present.origin === "none" ? distantBaseWarnings(plan, analysis) : []),
    ...(derived.length > 0 ? [`${model.name}.updateFromDict does not compute ${listed(derived)} again.`] : []),
  ];
}

/** One line for all the classes that get no toJSON. */
export function toJSONWarnings({ classes }: Plan): string[] {
  const without = [...classes.values()].filter(({ harmOfToJSON }) => harmOfToJSON !== undefined);
  const subject = `${listed(without.map(({ model }) => model.name))} ${without.length > 1 ? "get" : "gets"}`;
  return without
    .slice(0, 1)
    .map(
      ({ harmOfToJSON = "" }) =>
        `${subject} no toJSON, as JSON.stringify could then ${harmOfToJSON}. Call toDict, or set toJSON to "always".`,
    );
}

/** `error` is what instance methods would have caused. */
export function staticFormWarning({ classes }: Plan, error: ts.DiagnosticWithLocation): string {
  const names = [...classes.values()]
    .filter(({ model, present }) => model.isStatic && present.origin === "none")
    .map(({ model }) => model.name);
  const place = `${quotedLine(error)} in ${path.basename(error.file.fileName)}`;
  const isInFromDict = ts.findAncestor(dictMethodAround(error), ts.isClassElement)?.name?.getText() === "fromDict";
  const cause = isInFromDict ? "the call of its own constructor" : `the code ${place}`;
  return `${listed(names)} ${names.length > 1 ? "get" : "gets"} a static toDict, as with an instance method ${cause} would no longer compile. Call ${names[0] ?? ""}.toDict(value).`;
}

function inheritanceWarnings(project: Project, plan: Plan, base: ClassNode): string[] {
  const subclasses = subclassesOf(project, base, [base.getSourceFile()]).filter(
    (node) => !plan.classes.has(node) && !methodNamed(node, "toDict"),
  );
  return subclasses.length > 0
    ? [
        `Add the methods to ${listed(subclasses.map(classNameOf))} too: those of ${classNameOf(base)} write only its own fields.`,
      ]
    : [];
}

function distantBaseWarnings(plan: Plan, { node, lineage }: Analysis): string[] {
  const isHeldAsSuch = plan.families.some(([, members]) =>
    members.some((type) => type.kind === "class" && type.target.id === node),
  );
  const base = lineage.classes.find(
    (level) =>
      level.getSourceFile() !== node.getSourceFile() &&
      !isAbstract(level) &&
      (plan.classes.has(level) || methodNamed(level, "toDict")),
  );
  return base && !isHeldAsSuch ? [distantSubclassWarning(classNameOf(node), classNameOf(base))] : [];
}
