// The fields that are no argument of the constructor: which of them go into the dict, and how they get back.
import ts from "typescript";
import type { Construction } from "../../../../model/classes";
import type { FieldFacts } from "../analyse";
import { type ClassNode, constructorOf, isAbstract } from "../find";
import { isAssignment } from "../flow/expressions";
import { isWithin, type Slot } from "../flow/values";
import { findAll, isAccess } from "../syntax";
import { convertField, type Draft, warn } from "./draft";
import { Refusal } from "./refusals";

export function planOtherFields(draft: Draft, construction: Construction, allFields: boolean, unfilled: Slot[]): void {
  for (const facts of draft.analysis.fields) {
    if (draft.fields.has(facts) || draft.dropped.has(facts)) continue;
    if (construction.kind === "prototype") planWithoutConstructor(draft, facts);
    else if (isTag(draft, facts)) planTag(draft, facts);
    else if (isWritten(facts, allFields || facts.name === draft.present.keeper, unfilled)) planAssigned(draft, facts);
  }
}

/** The methods were made with all fields if they restore one that nothing else would have put there. */
export function choseAllFields({ analysis, present }: Draft): boolean {
  if (present.creation && !ts.isNewExpression(present.creation.call)) return true;
  const lost = analysis.lost.map(({ parameter }) => parameter.slot);
  return analysis.fields.some((facts) => {
    const write = present.writes.get(facts.name);
    const isRestored =
      write &&
      (present.fromDict
        ? present.reads.get(write.key)?.receiver === facts.name
        : present.origin === "generated" && isAbstract(analysis.node));
    return isRestored && facts.kind !== "constant" && facts.tag === undefined && !isWritten(facts, false, lost);
  });
}

function isTag({ project }: Draft, { kind, visibility, symbol, tag }: FieldFacts): boolean {
  const type = project.checker.getTypeOfSymbol(symbol);
  const isText = project.checker.isTypeAssignableTo(type, project.checker.getStringType());
  return kind === "constant" && ((visibility === "public" && isText) || tag === "persist");
}

/** A derived field is written when the constructor will not get what it was derived from, or would not repeat it. */
function isWritten({ kind, tag, value }: FieldFacts, allFields: boolean, unfilled: Slot[]): boolean {
  if (tag !== undefined) return tag === "persist";
  if (kind === "constant") return false;
  const isOrphan =
    value?.kind === "computed" && value.from.some((slot) => unfilled.some((other) => isWithin(slot, other)));
  const varies = kind === "derived" && value?.kind === "computed" && value.varying !== undefined;
  return allFields || kind === "stored" || isOrphan || varies;
}

/** A tag has the type of its value, even where it is declared as any string. */
function planTag(draft: Draft, facts: FieldFacts): void {
  const literal = facts.value?.kind === "computed" ? facts.value.literal : undefined;
  convertField(draft, facts, "tag", undefined, literal && draft.project.checker.getTypeAtLocation(literal));
}

function planAssigned(draft: Draft, facts: FieldFacts): void {
  const obstacle = obstacleToAssigning(draft, facts);
  if (obstacle === undefined || isAbstract(draft.analysis.node)) {
    convertField(draft, facts, "assigned", facts.tag === "persist" ? "@persist asks for" : undefined);
  } else if (facts.tag === "persist") {
    throw new Refusal(
      draft.analysis.node,
      `@persist asks for the field "${facts.name}", but ${obstacle}`,
      "Make it a constructor parameter.",
      facts.name,
    );
  } else {
    draft.dropped.add(facts);
    warn(draft, facts, `is left out: ${obstacle}`);
  }
}

function obstacleToAssigning(draft: Draft, facts: FieldFacts): string | undefined {
  const { node, lineage } = draft.analysis;
  const freezes = (level: ClassNode): boolean =>
    constructorOf(level)?.getText().includes("Object.freeze(this)") ?? false;
  if (lineage.classes.some(freezes)) return "the constructor freezes the object";
  if (facts.name.startsWith("#") && (facts.owner !== node || facts.readonly)) {
    return "only a constructor or its own class can set it";
  }
  return isBackReference(draft, facts) ? "it points back at the object that holds it" : undefined;
}

/** `child.parent = this` makes a circle, which toDict would follow for ever. */
function isBackReference({ project: { checker } }: Draft, { declaration, tag }: FieldFacts): boolean {
  const source = declaration.getSourceFile();
  if (tag === "persist" || !/=\s*this\s*[;,)}\r\n]/.test(source.text)) return false;
  return findAll(source, isAssignment).some(
    ({ left, right }) =>
      right.kind === ts.SyntaxKind.ThisKeyword &&
      isAccess(left) &&
      checker.getSymbolAtLocation(left)?.declarations?.includes(declaration),
  );
}

/** No initialiser runs, so every field must come from the dict, constants too. */
function planWithoutConstructor(draft: Draft, facts: FieldFacts): void {
  if (facts.tag === "transient") return;
  const field = convertField(draft, facts, "assigned", facts.value ? "without its constructor it needs" : undefined);
  if (field) field.defaulted = false;
}
