// class Lamp {                          class Lamp {
//   constructor(public on: boolean) {}    constructor(public on: boolean) {}
// }                                ──▶
//                                         static fromDict(value: unknown): Lamp { … }
//                                         toDict(): Record<string, unknown> { … }
//                                       }
//
// On a class that has the methods, the same brings them up to date.
import type ts from "typescript";
import { type ClassNode, findClass, memberNamed } from "../../read/find";
import type { Plan } from "../../read/plan/attempt";
import { lineageOf } from "../../read/lineage";
import { Users } from "../../read/users";
import { Planner } from "../../read/plan/planner";
import { lostKeyWarnings } from "../../../../fields/keys";
import { Refusal, UnresolvedType } from "../../../../fields/refusals";
import { openProject, type Project } from "../../read/service";
import { parse } from "../../read/syntax";
import type { ClassSelector } from "../../../jobs";
import type { Added } from "../../../../methods/update";
import type { Settings } from "../../../../model/options";
import type { TextEdit } from "../../../../model/text-edit";
import { isWritable } from "../../print/bodies";
import { dialectFor, supplyHelpers } from "../helpers";
import type { Revision } from "../../../../files/revision";
import { editClass } from "./class-edits";
import { repairFieldsConstructor } from "./fields-constructor";
import { firstForm, type Form, otherForms } from "./forms";
import { importEdits } from "./needed-imports";
import { overloadEdits } from "./overloads";
import { overrideEdits } from "./override-keyword";
import { prune } from "./prune";
import { verify } from "./verify";
import { staticFormWarning, toJSONWarnings, warningsFor } from "./warnings";

/** What earlier edits to the classes mean for their methods. */
export interface EarlierEdits {
  /** The keys of new fields, by `Class.field`. */
  keys?: ReadonlyMap<string, string>;
  /** Types were changed on purpose, so code that uses the classes may no longer compile. */
  retyped?: boolean;
}

export function addMethods(
  revision: Revision,
  file: string,
  selectors: readonly ClassSelector[],
  settings: Settings,
  { keys, retyped = false }: EarlierEdits = {},
): Added {
  const tree = parse(file, revision.text(file));
  const dialect = dialectFor(tree, revision);
  const repairs = selectors.flatMap((selector) => {
    const node = findClass(tree, selector);
    return memberNamed(node, "fromDict", true) ? repairFieldsConstructor(node, dialect).edits : [];
  });
  revision.edit(file, repairs);

  const users = new Users(revision.original, file);
  const methodsOnly = retyped || repairs.length > 0;
  const attempt = (form: Form, loadsAll = false): Trial =>
    revision.attempt(
      (trial) =>
        withProject(trial, file, (project, ambient) => {
          const roots = selectors.map((selector) => findClass(project.source, selector));
          const tops = roots.map((root) => lineageOf(project.checker, root).classes.at(-1));
          const isStatic = (top: ClassNode): boolean => (tops.includes(top) ? form.roots : form.held);
          const plan = new Planner(project, settings, {
            keys,
            isStatic,
            users,
          }).plan(roots);
          const added: Added = {
            warnings: [],
            overwrites: [],
            addsMethods: false,
            mayUndoEdit: false,
            mayRenameKey: false,
          };
          const edited = [...plan.names.keys()].map((source) =>
            editFile(trial, project, plan, source, { roots, settings, added }),
          );
          const failure = verify(trial, file, {
            plan,
            roots: roots.flatMap((root) => plan.classes.get(root)?.model ?? []),
            methodsOnly,
            mayAddCycle: edited.includes(true),
            ambient: ambient || loadsAll,
            also: added.addsMethods && !methodsOnly ? users.of([...plan.classes.keys()]) : [],
          });
          return { added, plan, failure };
        }),
      ({ failure }) => !failure,
    );

  let first = attempt(firstForm(settings));
  const loadsAll = first.failure !== undefined && NOT_IN_LIBRARY.has(first.failure.error.code);
  if (loadsAll) first = attempt(firstForm(settings), true);
  if (!first.failure) return finished(first);
  for (const form of otherForms(settings, first.plan)) {
    const other = attempt(form, loadsAll);
    if (!other.failure) return finished(other, staticFormWarning(other.plan, first.failure.error));
  }
  throw first.failure.refusal;
}

/** The errors for what the types of Node, or other declaration files that nothing imports, may bring. */
const NOT_IN_LIBRARY = new Set([2304, 2550, 2580, 2583, 2584, 2585, 2591]);

interface Trial {
  added: Added;
  plan: Plan;
  failure: ReturnType<typeof verify>;
}

function finished({ added, plan }: Trial, ...more: string[]): Added {
  const suggestedBackReferences = [...plan.classes.values()].flatMap(
    ({ draft }) => draft.suggestedBackReferences ?? [],
  );
  return {
    ...added,
    suggestedBackReferences,
    warnings: [...new Set([...more, ...added.warnings, ...toJSONWarnings(plan)])],
  };
}

/** Runs `job`, and once more with the project's declaration files if it meets a type that cannot be found. */
export function withProject<T>(revision: Revision, file: string, job: (project: Project, ambient: boolean) => T): T {
  try {
    return job(openProject(revision, file), false);
  } catch (error) {
    if (!(error instanceof UnresolvedType)) throw error;
    return job(openProject(revision, file, { ambient: true }), true);
  }
}

interface Request {
  roots: ClassNode[];
  settings: Settings;
  added: Added;
}

/** Gives whether the new code mentions something imported. */
function editFile(
  revision: Revision,
  project: Project,
  plan: Plan,
  source: ts.SourceFile,
  { roots, settings, added }: Request,
): boolean {
  const file = source.fileName;
  const dialect = dialectFor(source, revision);
  const edits: TextEdit[] = [];
  let isUpdate = false;
  let lacksHelpers = false;
  for (const [node, classPlan] of plan.classes) {
    if (node.getSourceFile() !== source) continue;
    const addsUpdate = settings.updateFromDict && roots.includes(node);
    const result = editClass(classPlan, dialect, addsUpdate);
    const { model } = classPlan;
    edits.push(...result.edits);
    isUpdate ||= classPlan.present.origin !== "none";
    added.overwrites.push(...result.overwrites.map((what) => `${what} in ${model.name}`));
    added.warnings.push(...warningsFor(project, plan, classPlan, addsUpdate));
    const lostKeys = lostKeyWarnings(classPlan, result.droppedKeys, settings.keyCase);
    added.warnings.push(...lostKeys);
    added.mayRenameKey ||= lostKeys.length > 0;
    lacksHelpers ||= result.missingHelpers.length > 0;
    added.addsMethods ||= result.addsMethods;
    added.mayUndoEdit ||= result.mayUndoEdit;
    if (addsUpdate && !model.fields.some(isWritable)) {
      throw new Refusal(classPlan.analysis, "it has no writable field for updateFromDict to set", "Use fromDict.");
    }
  }
  if (edits.length === 0 && !lacksHelpers) return false;

  const needs = plan.names.get(source)?.neededBy(dialect.mentioned) ?? [];
  revision.edit(file, [
    ...edits,
    ...overrideEdits(project, plan, source, dialect),
    ...importEdits(revision, source, needs, dialect),
  ]);
  revision.edit(file, overloadEdits(project, plan, source, revision.text(file), dialect));
  supplyHelpers(source, dialect, revision, settings.helpersModule);
  if (isUpdate) prune(revision, source);
  return needs.length > 0;
}
