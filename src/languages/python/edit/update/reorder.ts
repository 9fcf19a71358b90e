// note: str | None = None   ──▶   total: int
// total: int                      note: str | None = None
import type { Revision } from "../../../../files/revision";
import type { Span } from "../../../../model/text-edit";
import type { PythonDialect } from "../../print/dialect";
import { statementOf } from "../../read/attributes";
import { findClass, methodNamed, qualifiedNameOf } from "../../read/classes";
import type { SourcePlan } from "../../read/codebase";
import { impliedFields } from "../../read/parameters";
import { Project } from "../../read/project";
import { bodyOf, endOfLine, expressionOf, type Node, startWithComments } from "../../read/syntax";

/** Python 3.9 has no kw_only, so a field of a dataclass that gains a default can only move behind the required ones. */
export function isReordered({ analysis: { maker, node } }: SourcePlan, dialect: PythonDialect): boolean {
  return maker === "dataclass" && !dialect.isAtLeast(10) && !methodNamed(node, "__init__");
}

/** `plan` is from before the edit that changed the defaults. Gives a warning if any field moves. */
export function reorderFields(revision: Revision, plan: SourcePlan): string[] {
  const { maker, parameters } = plan.analysis;
  const isKeywordOnly = parameters.length > 0 && parameters.every(({ passing }) => passing === "keyword");
  if (maker === undefined || isKeywordOnly || methodNamed(plan.analysis.node, "__init__")) return [];
  const project = new Project(revision);
  const tree = project.tree(plan.analysis.node.tree.file);
  const node = findClass(tree, qualifiedNameOf(plan.analysis.node));
  const fields = impliedFields(project, [node]).filter(
    ({ isParameter, passing }) => isParameter && passing !== "keyword",
  );
  const ordered = fields.toSorted((a, b) => Number(a.fallback !== undefined) - Number(b.fallback !== undefined));
  const edits = fields.flatMap((field, index) => {
    const wanted = ordered[index] ?? field;
    const { start, end } = extentOf(node, statementOf(wanted));
    return wanted === field ? [] : [{ ...extentOf(node, statementOf(field)), text: tree.text.slice(start, end) }];
  });
  revision.edit(tree.file, edits);
  return edits.length > 0
    ? [
        `The optional fields of ${plan.model.name} now follow the required ones. Check any call that passes them by position.`,
      ]
    : [];
}

/** A declaration with its comments and its docstring. */
function extentOf(owner: Node, statement: Node): Span {
  const next = bodyOf(owner).find(({ start }) => start >= statement.end);
  const last = next && expressionOf(next)?.type === "string" ? next : statement;
  return { start: startWithComments(statement), end: endOfLine(owner.tree.text, last.end) };
}
