// Decides which fields of one class go into its dict, and how fromDict gets them back into an object.
import ts from "typescript";
import type { ClassModel, Construction, Field } from "../../model/classes";
import { listed } from "../../model/errors";
import type { Settings } from "../../model/options";
import { firstFree } from "../../model/words";
import type { FieldFacts } from "../analyse";
import { classNameOf, constructorOf, isAbstract, typeParametersOf } from "../find";
import { isAssignment } from "../flow/expressions";
import { isWithin, type Slot } from "../flow/values";
import { isBuiltIn } from "../lineage";
import { keysRead } from "../present/anatomy";
import type { Present } from "../present/methods";
import { findAll, hasModifier, isAccess } from "../syntax";
import { LostParameter, planArguments } from "./arguments";
import { convertField, type Draft, UnresolvedType, warn } from "./draft";
import { keysFor } from "./keys";
import { Refusal } from "./refusals";

const COLLECTIONS = /^(?:Weak)?(?:Map|Set)$|Array$|^(?:Date|RegExp|Promise|URL\w*|String|Number)$/;

export interface ClassPlan {
  model: ClassModel;
  draft: Draft;
  /** A field to declare, for the unknown keys. */
  newField: Field | undefined;
}

/** `bases` are the present methods of the classes that it extends, whose keys it keeps. */
export function planClass(
  draft: Draft,
  bases: Present[],
  settings: Settings,
  given: ReadonlyMap<string, string>,
): ClassPlan {
  const { analysis, present } = draft;
  const { node } = analysis;
  checkBase(draft);
  const allFields = settings.allFields || analysis.flow.parameters.length === 0 || choseAllFields(draft);
  const keeper = analysis.fields.find(({ name }) => name === present.keeper);
  const unfilled: Slot[] = [];
  const construction = planConstruction(draft, allFields, unfilled);

  for (const facts of analysis.fields) {
    if (draft.fields.has(facts) || draft.dropped.has(facts)) continue;
    if (construction.kind === "prototype") planWithoutConstructor(draft, facts);
    else if (isTag(draft, facts)) planTag(draft, facts);
    else if (isWritten(facts, allFields || facts === keeper, unfilled)) planAssigned(draft, facts);
  }
  warnOfLosses(draft, unfilled);

  const written = analysis.fields.filter((facts) => draft.fields.has(facts));
  const keys = keysFor(
    analysis,
    written.filter((facts) => facts !== keeper),
    [present, ...bases],
    settings.keyCase,
    given,
  );
  const fields = written.flatMap((facts) => draft.fields.get(facts) ?? []);
  for (const [facts, field] of draft.fields) {
    Object.assign(field, facts === keeper ? { role: "unknownKeys" } : { key: keys.get(facts) });
  }

  const chosen = present.fromDict && present.origin === "generated" ? present.unknownKeys : settings.unknownKeys;
  const unknownKeys =
    construction.kind === "abstract" || (chosen === "keep" && present.keeper !== undefined && !keeper)
      ? "ignore"
      : chosen;
  const newField = unknownKeys === "keep" && !keeper ? keeperField(draft) : undefined;
  const model: ClassModel = {
    name: node.name?.text ?? classNameOf(node),
    typeParameters: typeParametersOf(node).map((parameter) => ({
      name: parameter.name.text,
      constraint: constraintOf(parameter),
    })),
    fields: newField ? [...fields, newField] : fields,
    construction,
    unknownKeys,
    extraKeys: ownKeys(draft),
    inherited: [],
  };
  return { model, draft, newField };
}

function constraintOf(parameter: ts.TypeParameterDeclaration): string | undefined {
  const constraint = ts.getEffectiveConstraintOfTypeParameter(parameter);
  return (constraint && ts.isJSDocTypeExpression(constraint) ? constraint.type : constraint)?.getText();
}

function checkBase({ project, analysis: { node, lineage } }: Draft): void {
  if (!lineage.opaque) return;
  const { name, type } = lineage.opaque;
  if (type.flags & ts.TypeFlags.Any) {
    throw new UnresolvedType(node, `its base class ${name} cannot be found`, "Import or declare it.");
  }
  if (isBuiltIn(project.program, type.getSymbol()) && COLLECTIONS.test(name)) {
    throw new Refusal(
      node,
      `it extends ${name}, whose contents are in no field`,
      `Keep the ${name} in a field instead.`,
    );
  }
}

/** The methods were made with all fields if they restore one that nothing else would have put there. */
function choseAllFields({ analysis, present }: Draft): boolean {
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

function planConstruction(draft: Draft, allFields: boolean, unfilled: Slot[]): Construction {
  const { node, fields, functions, lineage } = draft.analysis;
  if (isAbstract(node)) return { kind: "abstract" };
  try {
    return { kind: "constructor", arguments: planArguments(draft, unfilled) };
  } catch (error) {
    if (!(error instanceof LostParameter)) throw error;
    const secret = lineage.classes
      .flatMap(({ members }) => [...members])
      .find(
        (member) =>
          member.name && ts.isPrivateIdentifier(member.name) && !hasModifier(member, ts.SyntaxKind.StaticKeyword),
      );
    const skipped = fields.find(({ tag, value }) => tag === "transient" && value)?.name ?? functions[0];
    const obstacle = secret
      ? `the private member ${secret.name?.getText() ?? ""}`
      : skipped === undefined
        ? lineage.opaque && `the state of ${lineage.opaque.name}`
        : `"${skipped}"`;
    if (obstacle) {
      throw new Refusal(
        node,
        error.problem,
        `Store it in a field. Using all fields cannot help, since only the constructor can create ${obstacle}.`,
        error.field,
      );
    }
    const unseen = draft.analysis.flow.unfollowed.find(({ isBase }) => !isBase);
    if (unseen) {
      throw new Refusal(node, error.problem, "Declare the fields, and assign each in the constructor.", error.field);
    }
    if (!allFields) throw error;
    draft.fields.clear();
    draft.dropped.clear();
    draft.warnings.splice(
      0,
      Infinity,
      `${classNameOf(node)}.fromDict does not run the constructor, since ${error.problem}.`,
    );
    unfilled.length = 0;
    return { kind: "prototype" };
  }
}

function isTag({ project }: Draft, { kind, visibility, symbol, tag }: FieldFacts): boolean {
  const type = project.checker.getTypeOfSymbol(symbol);
  const isText = project.checker.isTypeAssignableTo(type, project.checker.getStringType());
  return kind === "constant" && ((visibility === "public" && isText) || tag === "persist");
}

/** A derived field is written when the constructor will not get what it was derived from. */
function isWritten({ kind, tag, value }: FieldFacts, allFields: boolean, unfilled: Slot[]): boolean {
  if (tag !== undefined) return tag === "persist";
  if (kind === "constant") return false;
  const isOrphan =
    value?.kind === "computed" && value.from.some((slot) => unfilled.some((other) => isWithin(slot, other)));
  return allFields || kind === "stored" || isOrphan;
}

/** A tag has the type of its value, even where it is declared as any string. */
function planTag(draft: Draft, facts: FieldFacts): void {
  const literal = facts.value?.kind === "computed" ? facts.value.literal : undefined;
  convertField(draft, facts, "tag", undefined, literal && draft.project.checker.getTypeAtLocation(literal));
}

function planAssigned(draft: Draft, facts: FieldFacts): void {
  const isUnreachable = facts.name.startsWith("#") && (facts.owner !== draft.analysis.node || facts.readonly);
  const isFrozen = draft.analysis.lineage.classes.some((level) =>
    constructorOf(level)?.getText().includes("Object.freeze(this)"),
  );
  const obstacle = isFrozen
    ? "the constructor freezes the object"
    : isUnreachable
      ? "only a constructor or its own class can set it"
      : isBackReference(draft, facts)
        ? "it points back at the object that holds it"
        : undefined;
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

function warnOfLosses(draft: Draft, unfilled: Slot[]): void {
  const { node, fields, lost, flow } = draft.analysis;
  const name = classNameOf(node);
  const leftOut = fields.filter(
    (facts) => !draft.fields.has(facts) && !draft.dropped.has(facts) && facts.tag === undefined,
  );
  const transient = leftOut.filter(({ kind }) => kind === "transient").map((facts) => facts.name);
  if (transient.length > 0) {
    const [are, them] = transient.length > 1 ? ["are", "them"] : ["is", "it"];
    draft.warnings.push(
      `${name}: ${listed(transient, "and", 30)} ${are} left out, as no constructor parameter sets ${them}. Use @persist or all fields to keep ${them}.`,
    );
  }
  for (const facts of leftOut) {
    if (facts.kind === "derived" && facts.changedBy.length > 0) {
      warn(draft, facts, `is rebuilt by the constructor, which loses the changes by ${listed(facts.changedBy)}`);
    }
  }
  const unused = lost
    .filter(({ name: lostName }) => unfilled.some((slot) => slot.name === lostName))
    .map((parameter) => `"${parameter.name}"`);
  if (unused.length > 0) draft.warnings.push(`${name}.fromDict does not pass ${listed(unused)}, which no field keeps.`);
  const obstacle = flow.unfollowed.find(({ isBase, slots }) => !isBase && slots.length > 0);
  if (obstacle) {
    draft.warnings.push(`${name}: ${obstacle.what} could not be followed, so fields that only it sets are left out.`);
  }
}

function keeperField({ project, analysis }: Draft): Field {
  const name = firstFree(
    "unknownKeys",
    (candidate) => project.checker.getPropertyOfType(analysis.lineage.instance, candidate) !== undefined,
  );
  return { name, key: "", type: { kind: "record", value: { kind: "unknown" } }, optional: true, role: "unknownKeys" };
}

/** The keys that the user has listed as known, and that their own lines write or read. */
function ownKeys({ present }: Draft): string[] {
  const ofFields = new Set(
    [...present.writes.values()].filter(({ key }) => present.reads.has(key)).map(({ key }) => key),
  );
  const mentioned = new Set([
    ...present.entries.map(({ key }) => key),
    ...(present.fromDict ? keysRead(present.fromDict) : []),
  ]);
  return present.knownKeys.filter((key) => mentioned.has(key) && !ofFields.has(key));
}
