// Finds the classes whose methods no longer match their fields.
import ts from "typescript";
import type { Analysis } from "../../read/analyse";
import { ownAccesses } from "../../read/changes";
import { anchorOf, classesIn, classNameOf, type ClassNode, isAbstract, memberNamed } from "../../read/find";
import { isAmbient } from "../../read/lineage";
import { UnresolvedType } from "../../read/plan/draft";
import type { Planner } from "../../read/plan/planner";
import { Refusal } from "../../read/plan/refusals";
import type { Present } from "../../read/methods/methods";
import { markFor } from "../../read/report";
import { accessedName, findAll, isAccess, spanOf } from "../../read/syntax";
import { listed } from "../../../../model/errors";
import type { Dialect } from "../../print/dialect";
import type { Finding } from "../findings";
import { editClass } from "./class-edits";
import { repairFieldsConstructor } from "./fields-constructor";

/** A class has the methods when it has a toDict, or a fromDict that was generated. */
export function classesWithMethods(source: ts.SourceFile, planner: Planner): ClassNode[] {
  const mentionsThem = (node: ClassNode): boolean =>
    !isAmbient(node) && (memberNamed(node, "toDict") ?? memberNamed(node, "fromDict", true)) !== undefined;
  return classesIn(source).filter(
    (node) => mentionsThem(node) && (planner.presentOf(node).toDict ?? planner.presentOf(node).origin === "generated"),
  );
}

/** `node` comes from the checker's program, and `twin` is the same class with its JSDoc parsed. */
export function staleFindings(node: ClassNode, twin: ClassNode, planner: Planner, dialect: Dialect): Finding[] {
  const analysis = planner.analysisOf(node);
  const present = planner.presentOf(node);
  const className = classNameOf(node);
  const finding = (field: string | undefined, message: string, update: Finding["update"]): Finding => {
    const facts = analysis.fields.find(({ name }) => name === field);
    const span = facts ? markFor(facts.declaration, analysis) : spanOf(present.toDict?.name ?? anchorOf(node));
    return { kind: "stale", message, span, className, field, fixes: [], update };
  };
  const mismatch = (field: string, methods: string[], update: Finding["update"]): Finding => {
    const subject = `${className}: ${listed(methods)} no longer ${methods.length > 1 ? "match" : "matches"}`;
    const exists = analysis.fields.some(({ name }) => name === field);
    return finding(field, `${subject} the field "${field}"${exists ? "" : ", which is gone"}.`, update);
  };

  if (present.origin === "handwritten") {
    return unwrittenFields(analysis, present).map((field) => mismatch(field, ["toDict"], "overwrites"));
  }
  // toDict alone is the user's choice, and only its fields are compared.
  const isPartial = !present.fromDict && !isAbstract(node);
  if (isPartial) return unwrittenFields(analysis, present).map((field) => mismatch(field, ["toDict"], "onRequest"));
  const unasked = present.fromDict && present.toDict ? "safe" : "onRequest";
  const { fields } = repairFieldsConstructor(twin, dialect);
  if (fields.length > 0) return fields.map((field) => mismatch(field, ["the constructor", "its methods"], unasked));

  try {
    const plan = planner.plan([node]).classes.get(node);
    if (!plan) return [];
    const { stale, overwrites } = editClass(plan, dialect, false);
    const update = overwrites.length > 0 ? "overwrites" : unasked;
    const names = [...new Set([...stale.values()].flat())];
    if (names.length === 0 && stale.size > 0) {
      return [finding(undefined, `${className}: ${listed([...stale.keys()])} no longer fits the class.`, update)];
    }
    return names.map((field) =>
      mismatch(
        field,
        [...stale].filter(([, its]) => its.includes(field)).map(([method]) => method),
        update,
      ),
    );
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof UnresolvedType) throw error;
    return [finding(error.field, error.message, undefined)];
  }
}

/** The stored fields that a hand-written toDict surely skips. One that hands `this` on might write any. */
function unwrittenFields({ fields, lineage }: Analysis, { toDict }: Present): string[] {
  if (!toDict || !ts.isMethodDeclaration(toDict) || !toDict.body) return [];
  const uses = findAll(
    toDict,
    (node): node is ts.Node => node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword,
  );
  const accesses = ownAccesses(toDict);
  const isCall = (access: ts.Node): boolean =>
    ts.isCallExpression(access.parent) && access.parent.expression === access;
  if (
    uses.length > accesses.length ||
    accesses.some((access) => isCall(access) || (isAccess(access) && accessedName(access) === undefined))
  ) {
    return [];
  }
  const getters = accesses.flatMap(
    (access) => lineage.instance.getProperty(accessedName(access) ?? "")?.declarations?.filter(ts.isGetAccessor) ?? [],
  );
  const read = new Set([...accesses, ...getters.flatMap(ownAccesses)].map(accessedName));
  return fields
    .filter(({ kind, tag, name }) => (kind === "stored" || tag === "persist") && !read.has(name))
    .map(({ name }) => name);
}
