// Finds the fields that a round trip loses although no method is out of date.
import type { FieldFacts } from "../../read/analyse";
import { ownAccesses } from "../../read/changes";
import { classNameOf, type ClassNode, isAbstract, memberNamed } from "../../read/find";
import { baseOf, lineageOf } from "../../read/lineage";
import type { Planner } from "../../read/plan/planner";
import { markFor } from "../../read/report";
import { accessedName } from "../../read/syntax";
import { type Finding, transientFinding } from "../findings";
import { fieldsConstructorOf } from "./fields-constructor";

/** The transient and derived fields that hold state, that carry no tag, and that toDict does not write. */
export function stateFindings(node: ClassNode, planner: Planner): Finding[] {
  const analysis = planner.analysisOf(node);
  const toDicts = analysis.lineage.classes.flatMap((level) => planner.presentOf(level).toDict ?? []);
  const written = new Set(toDicts.flatMap(ownAccesses).map(accessedName));
  const isPasted = fieldsConstructorOf(node) !== undefined;
  return analysis.fields
    .filter((field) => !field.tag && !written.has(field.name) && isState(field, isPasted))
    .map((field) => transientFinding(planner.project, analysis, field));
}

/** A method changes it, or it is there to be set from outside: it has no first value, or its class is plain data. */
function isState({ kind, changedBy, value, visibility, readonly, owner }: FieldFacts, isPasted: boolean): boolean {
  if (kind !== "transient") return kind === "derived" && changedBy.length > 0;
  return changedBy.length > 0 || (owner !== undefined && (!value || isPasted) && !readonly && visibility === "public");
}

/** The fields that a class adds to a base whose generated methods it only inherits. */
export function heirFindings(node: ClassNode, planner: Planner): Finding[] {
  if (!baseOf(node) || isAbstract(node)) return [];
  const { classes } = lineageOf(planner.project.checker, node);
  const level = classes.findIndex((candidate) => memberNamed(candidate, "toDict"));
  const base = level > 0 ? classes[level] : undefined;
  if (!base || planner.presentOf(base).origin !== "generated") return [];

  const analysis = planner.analysisOf(node);
  const className = classNameOf(node);
  const writesAll = analysis.flow.parameters.length === 0;
  const inherited = new Set(planner.analysisOf(base).fields.map(({ name }) => name));
  return analysis.fields
    .filter(({ kind, tag }) => (tag ? tag === "persist" : kind === "stored" || (kind === "transient" && writesAll)))
    .filter(({ name }) => !inherited.has(name))
    .map(({ name, declaration }) => ({
      kind: "stale",
      message: `${className}: the toDict that it inherits from ${classNameOf(base)} leaves out the field "${name}".`,
      span: markFor(declaration, analysis),
      className,
      field: name,
      fixes: [],
      update: "onRequest",
    }));
}
