// Brings the code that a job has written in line with the rules that its project has chosen. The user's code stays.
import ts from "typescript";
import { lineEndOf, startsLine } from "../../../../files/lines";
import type { Revision } from "../../../../files/revision";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import { placeEdits } from "../../../own-code";
import { requires, type Rule } from "../../read/linters";
import { findAll, parse } from "../../read/syntax";
import { endWithComment } from "../imports";
import { braceEdits } from "./braces";
import { shadowEdits } from "./shadows";

type Fix = (source: ts.SourceFile, isNew: (node: ts.Node) => boolean) => TextEdit[];

const FIXES: [Rule, Fix][] = [
  ["curly", braceEdits],
  ["no-shadow", shadowEdits],
  ["lines-between-class-members", blankLineEdits],
];

/** `revision` has made `edits` to `file` already. */
export function followLinterRules(revision: Revision, file: string, edits: readonly TextEdit[]): void {
  const fixes = FIXES.filter(([rule]) => requires(revision, file, rule));
  if (fixes.length === 0) return;
  const source = parse(file, revision.text(file));
  const spans = placeEdits(edits);
  const isNew = (node: ts.Node): boolean => spans.some(({ start, end }) => start <= node.getStart() && node.end <= end);
  revision.edit(
    file,
    fixes.flatMap(([, fix]) => fix(source, isNew)),
  );
}

function blankLineEdits(source: ts.SourceFile, isNew: (node: ts.Node) => boolean): TextEdit[] {
  const { text } = source;
  return findAll(source, ts.isClassLike).flatMap(({ members }) =>
    members.flatMap((member, index) => {
      const next = members[index + 1];
      if (!next || !ts.isPropertyDeclaration(member) || !(isNew(member) || isNew(next))) return [];
      const end = endWithComment(member);
      const isApart = /\n\s*\n/.test(text.slice(end, next.getStart()));
      return isApart || !startsLine(text, next.getStart()) ? [] : insertion(end, lineEndOf(text) ?? "\n");
    }),
  );
}
