// Finds the methods that no longer match their class, and the state that a round trip loses.
import type { ClassFacts, FieldFacts } from "../fields/facts";
import { fieldFindings, gapFindings, inheritedGaps, stateFindings, unmatchedFields } from "../fields/findings";
import { Refusal, UnresolvedType } from "../fields/refusals";
import type { Codebase } from "../languages/codebase";
import type { LanguageSupport, MethodEditor } from "../languages/language";
import {
  type FieldFix,
  type Finding,
  type FindingsRequest,
  type Marked,
  mismatches,
  outdated,
  staleFinding,
} from "../methods/findings";
import { listed } from "../model/errors";
import { remembered } from "../model/memo";
import type { ClassId } from "../model/types";
import { fixesFor } from "./fix-field";
import { copyFindings } from "./import-helpers";
import type { Job } from "./job";
import { hasGeneratedMethods } from "./plan/existing";
import { Planner } from "./plan/planner";

/** While the user types, a file with a class that does not parse gives undefined. */
export function findingsIn(job: Job, request: FindingsRequest): Finding[] | undefined {
  return findingsInEach(job, [job.file], request).get(job.file);
}

/** Files that can be are loaded together, so that a class is read once however many others hold it. */
export function findingsInEach(
  { language, revision, settings }: Omit<Job, "file">,
  files: readonly string[],
  request: FindingsRequest,
): Map<string, Finding[] | undefined> {
  const groups = new Map<string, string[]>();
  for (const file of files) remembered(groups, language.groupOf(revision, file), () => []).push(file);
  const found = new Map<string, Finding[] | undefined>();
  const check = (code: Codebase, group: string[]): void => {
    const planner = new Planner(code, { ...settings, toJSON: "never" });
    const checks = group.map((file) => new FileCheck(language, planner, file, request));
    for (const each of checks) found.set(each.file, each.findings());
    const wider = code.widened?.(checks.some(({ missesType }) => missesType));
    if (wider) check(wider, group);
  };
  for (const [first = "", ...others] of groups.values()) {
    check(language.open(revision, first, others), [first, ...others]);
  }
  for (const file of request.copies ? files : []) {
    found.get(file)?.push(...copyFindings({ language, revision, settings, file }));
  }
  return found;
}

class FileCheck {
  /** Some type cannot be found, which declarations that nothing imports may have. */
  missesType = false;
  readonly #code: Codebase;
  #editor: MethodEditor | undefined;

  constructor(
    private readonly language: LanguageSupport,
    private readonly planner: Planner,
    readonly file: string,
    private readonly request: FindingsRequest,
  ) {
    this.#code = planner.code;
  }

  findings(): Finding[] | undefined {
    const [code, { whileTyping, stale }] = [this.#code, this.request];
    if (whileTyping && code.hasBrokenClass(this.file)) return undefined;
    return code.classesIn(this.file).flatMap((id) => [...(stale ? this.#staleIn(id) : []), ...this.#lostBy(id)]);
  }

  #staleIn(id: ClassId): Finding[] {
    const code = this.#code;
    const { hasSource, methodsMark } = code.headOf(id);
    const present = code.presentOf(id);
    if (!hasSource) return [];
    if (!present.hasToDict && present.origin !== "generated") return inheritedFindings(code, id);
    if (!present.hasFromDict && !hasGeneratedMethods(code, id)) return [];
    const subject = { ...code.factsOf(id), mark: methodsMark };
    if (present.origin === "handwritten") {
      return mismatches(subject, new Map([["toDict", unwrittenFields(code, id)]]), "overwrites");
    }

    const editor = (this.#editor ??= this.language.methodEditor(code, this.file));
    // The toDict of an abstract class has no partner to show that it is ours.
    const unasked = present.hasToDict && present.hasFromDict ? "safe" : "onRequest";
    const unmatched = editor.unmatchedByConstructor?.(id) ?? [];
    if (unmatched.length > 0) {
      const parts = (["the constructor", "its methods"] as const).map((part) => [part, unmatched] as const);
      return mismatches(subject, new Map(parts), unasked);
    }
    const plans = this.planner.plan([id]);
    if (plans instanceof Refusal) return this.#refusalFindings(id, subject, plans);
    const plan = plans.get(id);
    if (!plan) return [];
    const { stale, overwrites, mayUndoEdit, missingHelpers } = editor.edit(plan, false);
    const update = overwrites.length > 0 ? "overwrites" : mayUndoEdit ? "onRequest" : unasked;
    const lack = `${subject.name}: its methods need ${listed(missingHelpers)}, which this file lacks.`;
    return [
      ...outdated(subject, stale, update),
      ...(missingHelpers.length > 0 ? [staleFinding(subject, undefined, lack, update)] : []),
      ...gapFindings(plan.draft),
      ...(this.request.state ? [...plan.lostSubclasses.keys()].map((message) => noteOn(subject, message)) : []),
    ];
  }

  /** A refusal keeps a class from being updated. What else is out of date can be told without a plan. */
  #refusalFindings(id: ClassId, subject: ClassFacts & Marked, refusal: Refusal): Finding[] {
    const code = this.#code;
    const field = refusal.subject === code.factsOf(id) ? refusal.field : undefined;
    const inherited = subject.ancestry.slice(1).flatMap((base) => [...code.presentOf(base).writes.keys()]);
    const others = unmatchedFields(subject, code.presentOf(id)).filter(
      (name) => name !== field && !inherited.includes(name),
    );
    this.missesType ||= refusal instanceof UnresolvedType;
    const mayBeHalfTyped = this.request.whileTyping === true && refusal instanceof UnresolvedType;
    return [
      ...(mayBeHalfTyped ? [] : [staleFinding(subject, field, refusal.message)]),
      ...mismatches(subject, new Map([["its methods", others]])),
    ];
  }

  #lostBy(id: ClassId): Finding[] {
    const [code, { asked, state }] = [this.#code, this.request];
    const { name, mark, lineage } = code.headOf(id);
    const fixes = (field: FieldFacts): FieldFix[] => fixesFor(this.language, this.planner, id, field);
    if (asked?.includes(name)) return fieldFindings(code.factsOf(id), mark, fixes);
    const { hasToDict, hasToJSON } = code.presentOf(id);
    // Many hand-written methods are never meant to bring an object back.
    if (!state || !hasToDict || !hasGeneratedMethods(code, id)) return [];
    const written = new Set(lineage.flatMap((level) => code.readByToDict(level).names));
    return stateFindings(code.factsOf(id), written, code.isPlainData(id), fixes, hasToJSON);
  }
}

/** What a class loses because it only inherits generated methods. */
function inheritedFindings(code: Codebase, id: ClassId): Finding[] {
  const { lineage, isAbstract } = code.headOf(id);
  const base = isAbstract ? undefined : lineage.find((level) => code.presentOf(level).hasToDict);
  return base && hasGeneratedMethods(code, base)
    ? inheritedGaps(code.factsOf(id), code.factsOf(base), code.presentOf(base))
    : [];
}

/** The stored fields that a hand-written toDict surely skips. */
function unwrittenFields(code: Codebase, id: ClassId): string[] {
  const { names, isAll } = code.readByToDict(id);
  return (isAll ? code.factsOf(id).fields : [])
    .filter(({ kind, tag, excludedBy }) => (tag ? tag === "persist" : kind === "stored" && !excludedBy))
    .filter(({ name, path }) => !names.includes(path?.[0] ?? name))
    .map(({ name }) => name);
}

function noteOn({ name, mark }: Marked, message: string): Finding {
  return { kind: "transient", message, span: mark, className: name, fixes: [] };
}
