// An analysis in words, as plain data.
import ts from "typescript";
import { listed } from "../../../model/errors";
import type { ClassReport, FieldReport, Location } from "../../../model/report";
import type { Span } from "../../../model/text-edit";
import type { Analysis, FieldFacts, LostParameter } from "./analyse";
import { anchorOf, classNameOf } from "./find";
import { isWithin, type Slot } from "./flow/values";
import { spanOf } from "./syntax";

export function reportOn(analysis: Analysis): ClassReport {
  const fields = analysis.fields.map((field): FieldReport => {
    const inheritedFrom = baseNameOf(field, analysis);
    return {
      name: field.name,
      kind: field.kind,
      ...(field.kind === "stored" && field.value?.kind === "held" && { parameter: field.value.slot.name }),
      reason: reasonFor(field, analysis),
      ...(inheritedFrom !== undefined && { inheritedFrom }),
      changedBy: field.changedBy,
      ...(field.tag && { tag: field.tag }),
      location: locationOf(nameNode(field.declaration)),
    };
  });
  return { className: classNameOf(analysis.node), fields, lostParameters: analysis.lost.map(({ name }) => name) };
}

function locationOf(node: ts.Node): Location {
  const source = node.getSourceFile();
  const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
  return { file: source.fileName, line: line + 1, column: character + 1 };
}

function nameNode(declaration: ts.Declaration): ts.Node {
  return ts.getNameOfDeclaration(declaration) ?? declaration;
}

/** Where to mark a field or a parameter: on its name, or on the class's when it is inherited. */
export function markFor(declaration: ts.Declaration, { node }: Analysis): Span {
  return spanOf(ts.findAncestor(declaration, ts.isClassLike) === node ? nameNode(declaration) : anchorOf(node));
}

function baseNameOf({ owner, declaration }: FieldFacts, { node, lineage }: Analysis): string | undefined {
  if (owner === node) return undefined;
  const declaring = owner ?? ts.findAncestor(declaration, ts.isClassLike);
  const name = declaring ? classNameOf(declaring) : lineage.opaque?.name;
  return name === "(anonymous)" ? "a mixin" : name;
}

export function reasonFor(field: FieldFacts, analysis: Analysis): string {
  const base = baseNameOf(field, analysis);
  const loses = (field.kind === "transient" || field.kind === "derived") && field.changedBy.length > 0;
  return [
    origin(field, analysis),
    ...(loses ? [`Changed later by ${listed(field.changedBy)}.`] : []),
    ...(field.tag === "persist" ? ["Kept by its @persist tag."] : []),
    ...(base === undefined ? [] : [`Inherited from ${base}.`]),
  ].join(" ");
}

function origin({ kind, value, tag, owner }: FieldFacts, { flow }: Analysis): string {
  if (tag === "transient") return "Left out by its @transient tag.";
  if (value?.kind === "held") {
    return `Holds ${value.copied ? "a copy of " : ""}the parameter "${value.slot.name}"${value.defaulted ? ", or a default" : ""}.`;
  }
  if (kind === "constant") return `Always ${value?.literal?.getText().replace(/\s+/g, " ") ?? ""}.`;
  if (value && kind === "derived") {
    const varying = value.varying ? `, and from ${value.varying.getText().replace(/\s+/g, " ")}, which varies` : "";
    return `${value.conditional ? "Set under a condition on" : "Computed from"} ${quoted(value.from)}${varying}.`;
  }
  const obstacle = flow.unfollowed.find(({ isBase }) => !isBase || !owner);
  return obstacle
    ? `No parameter is seen to set it, but ${obstacle.what} could not be followed.`
    : "No constructor parameter sets it.";
}

function quoted(slots: Slot[]): string {
  return listed([...new Set(slots.map(({ name }) => `"${name}"`))]);
}

/** "no field keeps the constructor parameter …", or as much of that as is certain. */
export function lossOf(
  { name, parameter }: Pick<LostParameter, "name"> & Partial<LostParameter>,
  { flow }: Analysis,
): string {
  const obstacle = flow.unfollowed.find(({ slots }) =>
    slots.some((slot) => parameter && isWithin(slot, parameter.slot)),
  );
  if (!obstacle) return `no field keeps the constructor parameter "${name}"`;
  return `no field is seen to keep the constructor parameter "${name}", as ${obstacle.what} could not be followed`;
}
