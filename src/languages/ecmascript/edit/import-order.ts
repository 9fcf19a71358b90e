// import { Zoo } from "./zoo";                    import { asDate, asDict } from "./json";
// import { asDict, asDate } from "./json";  ──▶   import { Zoo } from "./zoo";
//
// The order is that of Biome's organizeImports. Only what is new moves, and only where the rest is in that order.
import ts from "typescript";
import { lineEndOf } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import { insertion, type TextEdit } from "../../../model/text-edit";
import { parse } from "../read/syntax";
import { endWithComment } from "./imports";

/** So many imports in order are no accident. */
const HABIT = 3;
/** The farther a module is, the earlier it comes: URLs, `node:fs`, packages, aliases, paths. */
const DISTANCES = [/^https?:/, /^\w+:/, /^(?:\w|@[^/])/, /^[^./]/, /^\//, /^\.\./, /^/];
const PUNCTUATION = "/?#=&,@*:._-+$~";

/** Moves what `file` imports in `revision`, and did not in `before`. With `isRequired`, the file need not show the habit. */
export function sortNewImports(revision: Revision, file: string, before: string, isRequired: boolean): void {
  const old = declarationsOf(file, before);
  if (!isRequired && (old.length < HABIT || !isSorted(old, compareImports))) return;
  const current = (): ts.ImportDeclaration[] => declarationsOf(file, revision.text(file));
  const oldOnes = (specifier: string): ts.ImportDeclaration[] => old.filter((each) => specifierOf(each) === specifier);

  const tidy = current().filter((each) =>
    oldOnes(specifierOf(each)).every((was) => isSorted(namesOf(was), compareNames)),
  );
  revision.edit(file, tidy.flatMap(sortedNames));

  // A new statement is behind those that the file had.
  const isNew = (each: ts.ImportDeclaration, index: number, all: ts.ImportDeclaration[]): boolean =>
    all.slice(0, index).filter((other) => specifierOf(other) === specifierOf(each)).length >=
    oldOnes(specifierOf(each)).length;
  for (const index of current().flatMap((each, at, all) => (isNew(each, at, all) ? [at] : []))) {
    const all = current();
    const added = all[index];
    if (added) revision.edit(file, moveAmong(added, chunkBefore(added, all.slice(0, index))));
  }
}

function declarationsOf(file: string, text: string): ts.ImportDeclaration[] {
  return parse(file, text).statements.filter(ts.isImportDeclaration);
}

function sortedNames(declaration: ts.ImportDeclaration): TextEdit[] {
  const names = namesOf(declaration);
  const list = declaration.importClause?.namedBindings;
  // A comment would stay behind, beside another name.
  if (!list || isSorted(names, compareNames) || list.getText().includes("/")) return [];
  const sorted = names.toSorted(compareNames).map((name) => name.getText());
  return names.map((name, index) => ({ start: name.getStart(), end: name.end, text: sorted[index] ?? "" }));
}

/** Nothing moves past other code, an import that is there for its effect, or a comment that heads a group. */
function chunkBefore(added: ts.ImportDeclaration, earlier: ts.ImportDeclaration[]): ts.ImportDeclaration[] {
  const chunk: ts.ImportDeclaration[] = [];
  for (const each of earlier.toReversed()) {
    if (each.end !== (chunk[0] ?? added).pos || !each.importClause) break;
    chunk.unshift(each);
    if (startWithComments(each) > (commentsAbove(each)[0]?.pos ?? Infinity)) break;
  }
  return chunk;
}

function moveAmong(added: ts.ImportDeclaration, chunk: ts.ImportDeclaration[]): TextEdit[] {
  const [last, next] = [chunk.at(-1), chunk.find((each) => compareImports(added, each) < 0)];
  if (!last || !next || !isSorted(chunk, compareImports)) return [];
  const { text } = added.getSourceFile();
  const lineEnd = lineEndOf(text) ?? "\n";
  const previous = chunk[chunk.indexOf(next) - 1];
  // Where a blank line parts two groups, it joins its own kind.
  const followsPrevious = previous && distanceOf(added) - distanceOf(previous) <= distanceOf(next) - distanceOf(added);
  return [
    followsPrevious
      ? insertion(endWithComment(previous), lineEnd + added.getText())
      : insertion(startWithComments(next), added.getText() + lineEnd),
    { start: endWithComment(last), end: added.end, text: "" },
  ];
}

function commentsAbove(node: ts.Node): ts.CommentRange[] {
  return ts.getLeadingCommentRanges(node.getSourceFile().text, node.pos) ?? [];
}

/** The comments right above an import are its own, except at the top of the file. */
function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const { pos, end } of node.pos === 0 ? [] : commentsAbove(node).toReversed()) {
    if (/\n\s*\n/.test(text.slice(end, start))) break;
    start = pos;
  }
  return start;
}

function specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : "";
}

function namesOf({ importClause }: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  const list = importClause?.namedBindings;
  return list && ts.isNamedImports(list) ? list.elements : [];
}

function distanceOf(declaration: ts.ImportDeclaration): number {
  return DISTANCES.findIndex((pattern) => pattern.test(specifierOf(declaration)));
}

function isSorted<T>(items: readonly T[], compare: (a: T, b: T) => number): boolean {
  return items.toSorted(compare).every((item, index) => item === items[index]);
}

function compareNames(a: ts.ImportSpecifier, b: ts.ImportSpecifier): number {
  return compareNaturally(a.name.text, b.name.text);
}

function compareImports(a: ts.ImportDeclaration, b: ts.ImportDeclaration): number {
  const stepsUp = (each: ts.ImportDeclaration): number =>
    specifierOf(each)
      .split("/")
      .filter((step) => step === "..").length;
  return (
    distanceOf(a) - distanceOf(b) ||
    stepsUp(b) - stepsUp(a) ||
    compareNaturally(specifierOf(a), specifierOf(b)) ||
    formOf(a) - formOf(b)
  );
}

/** Of one module, types come first, then `* as all`, a default and names. */
function formOf({ importClause: clause }: ts.ImportDeclaration): number {
  if (clause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return 0;
  if (clause?.namedBindings && ts.isNamespaceImport(clause.namedBindings)) return 1;
  return clause?.name ? 2 : 3;
}

/** A, a, a9, a10, B, b */
function compareNaturally(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map((text) => (text.match(/\d+|./g) ?? []).map(weightOf));
  const differences = left.map((weight, index) => weight - (right[index] ?? -1));
  return differences.find((difference) => difference !== 0) ?? left.length - right.length;
}

/** Punctuation, then numbers, then letters. */
function weightOf(token: string): number {
  if (PUNCTUATION.includes(token)) return PUNCTUATION.indexOf(token);
  if (/\d/.test(token)) return PUNCTUATION.length + Number(token) / (Number(token) + 1);
  const lower = token.toLowerCase();
  return 2 * lower.charCodeAt(0) + Number(token === lower);
}
