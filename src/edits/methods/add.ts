// class Lamp {                          class Lamp {
//   constructor(public on: boolean) {}    constructor(public on: boolean) {}
// }                                ──▶
//                                         static fromDict(value: unknown): Lamp { … }
//                                         toDict(): Record<string, unknown> { … }
//                                       }
//
// On a class that has the methods, the same brings them up to date.
import ts from "typescript";
import { classesIn, classNameOf, type ClassNode, type ClassSelector, findClass, memberNamed } from "../../classes/find";
import { lineageOf } from "../../classes/lineage";
import type { Plan } from "../../classes/plan/attempt";
import type { ClassPlan } from "../../classes/plan/class";
import { UnresolvedType } from "../../classes/plan/draft";
import { subclassesOf } from "../../classes/plan/held";
import { Planner } from "../../classes/plan/planner";
import { Refusal } from "../../classes/plan/refusals";
import { openProject, type Project } from "../../classes/service";
import { findAll, hasModifier, parse } from "../../classes/syntax";
import { listed } from "../../model/errors";
import type { Settings } from "../../model/options";
import { insertion, type TextEdit } from "../../model/text-edit";
import type { Dialect } from "../../print/ecmascript/dialect";
import { isWritable } from "../../print/ecmascript/methods";
import { dialectFor, pruneHelpers, supplyHelpers } from "../helpers";
import { importsOf, removeImported } from "../imports";
import { addTag } from "../members";
import type { Revision } from "../revision";
import { referencedNames } from "../scope";
import { editClass } from "./class-edits";
import { repairFieldsConstructor } from "./fields-constructor";
import { importEdits } from "./needs";
import { verify } from "./verify";

export interface Added {
  warnings: string[];
  /** The user's own code that the edits replace. They must be asked first. */
  overwrites: string[];
  /** Classes in other files get the methods too, or a key may have been renamed: nothing to do unseen, on save. */
  needsAttention: boolean;
}

/** What earlier edits to the classes mean for their methods. */
export interface Prelude {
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
  { keys, retyped = false }: Prelude = {},
): Added {
  const tree = parse(file, revision.text(file));
  const dialect = dialectFor(tree, revision);
  const repairs = selectors.flatMap((selector) => {
    const node = findClass(tree, selector);
    return memberNamed(node, "fromDict", true) ? repairFieldsConstructor(node, dialect).edits : [];
  });
  revision.edit(file, repairs);

  return withProject(revision, file, (project, ambient) => {
    const roots = selectors.map((selector) => findClass(project.source, selector));
    const plan = new Planner(project, settings, keys).plan(roots);
    const added: Added = { warnings: [], overwrites: [], needsAttention: plan.names.size > 1 };
    const edited = [...plan.names.keys()].map((source) =>
      editFile(revision, project, plan, source, { roots, settings, added }),
    );
    const mayAddCycle = edited.some((usesOtherFile) => usesOtherFile);
    verify(revision, file, {
      subject: listed(roots.map(classNameOf)),
      methodsOnly: retyped || repairs.length > 0,
      mayAddCycle,
      ambient,
    });
    return { ...added, warnings: [...new Set(added.warnings)] };
  });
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
  for (const [node, classPlan] of plan.classes) {
    if (node.getSourceFile() !== source) continue;
    const addsUpdate = settings.updateFromDict && roots.includes(node);
    const result = editClass(classPlan, dialect, addsUpdate);
    const { model, draft } = classPlan;
    edits.push(...result.edits);
    isUpdate ||= result.stale.size + result.overwrites.length > 0;
    added.overwrites.push(...result.overwrites.map((what) => `${what} in ${model.name}`));
    added.warnings.push(
      ...draft.warnings,
      ...(draft.present.origin === "none" ? inheritanceWarnings(project, plan, node) : []),
    );
    const swap = swappedKey(classPlan);
    if (swap !== undefined) added.warnings.push(swap);
    added.needsAttention ||= swap !== undefined;
    const derived = draft.analysis.fields.filter(({ kind }) => kind === "derived").map(({ name }) => name);
    if (addsUpdate && derived.length > 0) {
      added.warnings.push(`${model.name}.updateFromDict does not compute ${listed(derived)} again.`);
    }
    if (addsUpdate && !model.fields.some(isWritable)) {
      throw new Refusal(node, "it has no writable field for updateFromDict to set", "Use fromDict.");
    }
  }
  if (edits.length === 0) return false;

  const code = edits.map(({ text }) => text).join("\n");
  const needs = plan.names.get(source)?.neededBy(code) ?? [];
  revision.edit(file, [
    ...edits,
    ...overrideEdits(project, plan, source, dialect),
    ...importEdits(revision, source, needs, dialect),
  ]);
  supplyHelpers(source, dialect, revision, settings.helpersModule);
  if (isUpdate) prune(revision, source);
  return (
    needs.length > 0 ||
    importsOf(source).some(({ statement }) =>
      findAll(statement, ts.isIdentifier).some(({ text }) => code.includes(text)),
    )
  );
}

/** Removes the helpers and imports that only the old methods used. */
function prune(revision: Revision, old: ts.SourceFile): void {
  const file = old.fileName;
  pruneHelpers(file, revision);
  const source = parse(file, revision.text(file));
  const [before, after] = [referencedNames(old), referencedNames(source)];
  const isUnused = (name: string): boolean =>
    before.has(name) && !after.has(name) && source.text.split(name).length === 2;
  revision.edit(
    file,
    importsOf(source).flatMap((found) => removeImported(found, isUnused)),
  );
}

/** One field gone and one new may be a rename by hand, which unlike F2 leaves no trace of the old key. */
function swappedKey({ model, draft: { present, analysis } }: ClassPlan): string | undefined {
  const names = new Set(analysis.lineage.instance.getProperties().map(({ name }) => name));
  const gone = [...present.writes].filter(
    ([name, { key }]) => !names.has(name) && !model.fields.some((field) => field.key === key),
  );
  const fresh = model.fields.filter(
    ({ name, role, viaSuper }) => !present.writes.has(name) && role !== "unknownKeys" && !viaSuper,
  );
  const [old, field] = [gone[0]?.[1].key, fresh[0]];
  if (old === undefined || !field || gone.length > 1 || fresh.length > 1) return undefined;
  return `${model.name} no longer reads the key "${old}". If ${field.name} is that field under a new name, tag it @jsonKey ${old}.`;
}

function inheritanceWarnings(project: Project, plan: Plan, base: ClassNode): string[] {
  const heirs = subclassesOf(project, base, [base.getSourceFile()]).filter(
    (node) => !plan.classes.has(node) && !memberNamed(node, "toDict"),
  );
  return heirs.length > 0
    ? [
        `Add the methods to ${listed(heirs.map(classNameOf))} too: those of ${classNameOf(base)} write only its own fields.`,
      ]
    : [];
}

/** Under noImplicitOverride, the methods that a subclass has already now override something. */
function overrideEdits(
  { program, checker }: Project,
  plan: Plan,
  source: ts.SourceFile,
  { typed, style }: Dialect,
): TextEdit[] {
  if (!program.getCompilerOptions().noImplicitOverride) return [];
  return classesIn(source).flatMap((node) => {
    const bases = lineageOf(checker, node)
      .classes.slice(1)
      .flatMap((base) => plan.classes.get(base) ?? []);
    const gaining = bases.filter(({ draft }) => draft.present.origin === "none");
    return ["fromDict", "toDict", "toJSON"].flatMap((name) => {
      const member = memberNamed(node, name, name === "fromDict");
      const overrides = gaining.some(({ model }) => name !== "fromDict" || model.construction.kind !== "abstract");
      if (
        !member?.name ||
        !overrides ||
        hasModifier(member, ts.SyntaxKind.OverrideKeyword) ||
        ts.getJSDocOverrideTagNoCache(member)
      ) {
        return [];
      }
      return typed ? [insertion(member.name.getStart(), "override ")] : addTag(member, "@override", style);
    });
  });
}
