// name: str   ──▶   name: str | None = None
import { type Field, isOneValue } from "../../../../model/classes";
import { JsonClassError } from "../../../../model/errors";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import { alternativesOf } from "../../../../model/types";
import { unionOf } from "../../../../model/unions";
import { annotation, unionText } from "../../print/annotations";
import { fieldParts, hintFor } from "../../print/declarations";
import type { PythonDialect } from "../../print/dialect";
import { absenceOf } from "../../print/entries";
import { bindingsOf, valueOf } from "../../read/bindings";
import type { SourcePlan } from "../../read/codebase";
import type { Parameter } from "../../read/parameters";
import { literalOf, type Node, statementAround, stringOf } from "../../read/syntax";
import { isReordered } from "./reorder";

export type Wider = Pick<Field, "type" | "optional">;

/** The annotations that say what a field holds. */
export function writtenTypesOf({ analysis }: SourcePlan, { name }: Field): Node[] {
  const facts = analysis.fields.find((each) => each.name === name);
  const parameter = analysis.parameters.find(({ slot }) => facts?.value?.kind === "held" && slot === facts.value.slot);
  return [...new Set([...(facts?.sites ?? []), parameter].flatMap((each) => each?.annotation ?? []))];
}

/** The same, for an edit. They must be in the file of its class. */
export function annotationsOf(plan: SourcePlan, field: Field): Node[] {
  const [{ analysis, model }, { name }] = [plan, field];
  const all = writtenTypesOf(plan, field);
  if (all.some(({ tree }) => tree !== analysis.node.tree)) {
    throw new JsonClassError(
      `Cannot update ${model.name}.${name}: its type is declared in another file. Update the class there, or change it by hand.`,
    );
  }
  return all;
}

/** Gives a field another type. `isNew` says which classes are about to be declared ahead of its class. */
export function retypeField(
  plan: SourcePlan,
  field: Field,
  wider: Wider,
  dialect: PythonDialect,
  isNew: (name: string) => boolean = () => false,
): TextEdit[] {
  const { node } = plan.analysis;
  const isDefined = (name: string): boolean =>
    isNew(name) ||
    (bindingsOf(node.tree.root)
      .get(name)
      ?.every((each) => each.node.end <= statementAround(node).start) ??
      false);
  const hint = hintFor(dialect, ({ name }) => isDefined(name));
  return annotationsOf(plan, field).flatMap((written): TextEdit[] => {
    const holder = written.parent;
    const value = holder?.get("value") ?? (holder && valueOf(holder));
    const described = describedBy(plan, holder);
    const initial = described ? described.fallback : value;
    const isTag = isOneValue(field) && typeof literalOf(initial) !== "undefined";
    const hasOwnDefault = initial !== undefined && !isTag && !/^(?:None|ABSENT\d*)$/.test(initial.text);
    const isAttribute = holder?.get("left")?.type === "attribute";
    const { type, initial: fresh } = fieldParts(
      {
        ...wider,
        optional: wider.optional && (!hasOwnDefault || isAttribute),
        role: isTag && isOneValue(wider) ? "tag" : "argument",
      },
      hint,
      dialect,
    );
    const text = keptSpelling(written, field, wider, dialect) ?? type;
    const losesDefault = (field.optional || isTag) && fresh === undefined && !hasOwnDefault && !isAttribute;
    if (losesDefault && initial && initial === value) return [{ start: written.start, end: initial.end, text }];
    if (fresh === undefined || hasOwnDefault || isAttribute) return [{ ...written.span, text }];
    if (!initial && !isReordered(plan, dialect)) checkOrder(plan, field);
    const retyped = { ...written.span, text };
    if (initial) return [retyped, { ...initial.span, text: fresh }];
    const options = described && value?.get("arguments");
    if (!options) return [retyped, insertion(written.end, ` = ${fresh}`)];
    return [retyped, insertion(options.start + 1, `default=${fresh}${options.children.length > 0 ? ", " : ""}`)];
  });
}

/** The parameter that a declaration implies, whose default may stand inside a call such as `field(repr=False)`. */
function describedBy({ analysis }: SourcePlan, declaration: Node | undefined): Parameter | undefined {
  return analysis.parameters.find(({ node }) => node === declaration?.get("left"));
}

/** Where a required type only gains alternatives, the user's own spelling of it stays. */
function keptSpelling(written: Node, old: Wider, wider: Wider, dialect: PythonDialect): string | undefined {
  const [before, after] = [alternativesOf(old.type), alternativesOf(wider.type)];
  const added = after.filter((member) => !before.includes(member));
  const isPlain = !added.some(({ kind }) => /^(?:class|alias|list|record)$/.test(kind));
  if (old.optional || !isPlain || before.some((member) => !after.includes(member)) || old.type.kind === "unknown") {
    return undefined;
  }
  const absence = absenceOf(wider);
  const quoted = stringOf(written);
  const parts = [
    quoted ?? written.text,
    ...(added.length > 0 ? [annotation(unionOf(added), dialect)] : []),
    ...(absence === undefined ? [] : [absence === "None" ? absence : dialect.helper("Absent")]),
  ];
  const text = unionText(parts);
  return quoted !== undefined || !dialect.isAtLeast(10) ? dialect.deferred(text) : text;
}

function checkOrder({ analysis: { parameters, fields }, model }: SourcePlan, { name }: Field): void {
  const value = fields.find((each) => each.name === name)?.value;
  const index = parameters.findIndex(
    ({ slot, passing }) => value?.kind === "held" && slot === value.slot && passing !== "keyword",
  );
  const later = parameters.find(
    ({ passing, fallback }, at) => index !== -1 && at > index && !fallback && /^(?:position|either)$/.test(passing),
  );
  if (later) {
    throw new JsonClassError(
      `Cannot make ${model.name}.${name} optional: the required parameter "${later.name}" follows it. Move it behind that, or make the parameters keyword-only.`,
    );
  }
}
