// Puts together the model of one class.
import ts from "typescript";
import type { ClassModel, Field } from "../../../../model/classes";
import type { Settings } from "../../../../model/options";
import { firstFree } from "../../../../model/words";
import { innerNameOf, typeParametersOf } from "../find";
import type { Slot } from "../flow/values";
import { keysRead } from "../methods/anatomy";
import type { Present } from "../methods/methods";
import { planConstruction } from "./construction";
import type { Draft } from "./draft";
import { keysFor } from "./keys";
import { warnOfLosses } from "./losses";
import { choseAllFields, planOtherFields } from "./roles";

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
  hints: ReadonlyMap<string, string>,
): ClassPlan {
  const { analysis, present } = draft;
  const { node } = analysis;
  const allFields = settings.allFields || analysis.flow.parameters.length === 0 || choseAllFields(draft);
  const keeper = analysis.fields.find(({ name }) => name === present.keeper);
  const unfilled: Slot[] = [];
  const construction = planConstruction(draft, allFields, unfilled);

  planOtherFields(draft, construction, allFields, unfilled);
  warnOfLosses(draft, unfilled);

  const written = analysis.fields.filter((facts) => draft.fields.has(facts));
  const keys = keysFor(
    analysis,
    written.filter((facts) => facts !== keeper),
    [present, ...bases],
    settings.keyCase,
    hints,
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
    name: innerNameOf(node),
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
