// class UserPage extends Page<User> {
//   static fromDict(value: unknown, converter: never): never;              ◀── added
//   static fromDict(value: unknown): UserPage;                             ◀── added
//   static fromDict(value: unknown): UserPage { … }
// }
//
// The compiler wants one signature to give a Page of every type, as the base's does. Of overloads it asks less.
import ts from "typescript";
import type { Plans } from "../../../../fields/plan";
import { indentAt, startsLine } from "../../../../files/lines";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import type { Dialect } from "../../print/dialect";
import { printOverloads } from "../../print/methods";
import { classesIn, type ClassNode, innerNameOf, memberNamed, typeParametersOf } from "../../read/find";
import { lineageOf } from "../../read/lineage";
import { presentMethods } from "../../read/methods/present";
import type { Project } from "../../read/service";
import { hasModifier, nameText, parse } from "../../read/syntax";

/** `source` is the file as it was planned, and `text` is that file with the new methods. */
export function overloadEdits(
  project: Project,
  plans: Plans,
  source: ts.SourceFile,
  text: string,
  dialect: Dialect,
): TextEdit[] {
  const needs = classesIn(source).map((node) => narrowsGenericBase(project, plans, node));
  if (!needs.includes(true)) return [];
  return classesIn(parse(source.fileName, text)).flatMap((node, index) => {
    const { origin, fromDict } = presentMethods(node);
    if (!needs[index] || !fromDict || origin !== "generated" || isOverloaded(node, fromDict)) return [];
    const start = fromDict.getStart(undefined, true);
    const newLine = dialect.style.lineEnd + indentAt(text, start);
    const lines = printOverloads(innerNameOf(node), hasModifier(fromDict, ts.SyntaxKind.OverrideKeyword), dialect);
    return insertion(start, [...(startsLine(text, start) ? [] : [""]), ...lines, ""].join(newLine));
  });
}

function narrowsGenericBase({ checker }: Project, plans: Plans, node: ClassNode): boolean {
  const isPlanned = (level: ClassNode): boolean =>
    (plans.get(level)?.model.construction.kind ?? "abstract") !== "abstract";
  const base = lineageOf(checker, node)
    .classes.slice(1)
    .find((level) => isPlanned(level) || memberNamed(level, "fromDict", true));
  if (!base || !(isPlanned(base) || isPlanned(node))) return false;
  return typeParametersOf(base).length > 0 && typeParametersOf(node).length === 0;
}

function isOverloaded(node: ClassNode, method: ts.ClassElement): boolean {
  const signatures = node.members.filter(({ name }) => nameText(name) === "fromDict");
  return signatures.length > 1 || method.getFullText().slice(0, method.getLeadingTriviaWidth()).includes("@overload");
}
