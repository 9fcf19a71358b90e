// Where a linter and no formatter rules the layout, new code takes its spaces and last commas from the code around it.
//
// static fromDict(value) {        static fromDict (value) {
//   return new A({                  return new A({
//     n: dict.n,            ──▶       n: dict.n
import ts from "typescript";
import type { Files } from "../../../files/files";
import { applyEdits, type FileChange, type Span, type TextEdit } from "../../../model/text-edit";
import { placeEdits } from "../../own-code";
import { usesStandard } from "../read/linters";
import { neighboursOf } from "../read/neighbours";
import { findAll, parse } from "../read/syntax";
import { type Gap, gapsIn } from "./gaps";

/** Fewer cases, or a smaller share of them, may be chance. */
const LEAST_CASES = 3;
const LEAST_SHARE = 0.8;

/** Where `standard` differs from what is printed. */
const STANDARD: Partial<Record<Gap["place"], boolean>> = {
  "after the last argument": false,
  "after the last item": false,
  "before parameters": true,
};

/** The text after `change`, with the gaps in its new code filled as the file, or else its neighbours, fill them. */
export function withProjectSpacing(files: Files, { file, before = "", edits }: FileChange): string {
  const own = gapsOf(parse(file, before));
  let around: Gap[] | undefined;
  const known = usesStandard(files, file) ? STANDARD : {};
  const habits = new Map<Gap["place"], boolean | undefined>();
  const habitAt = (place: Gap["place"]): boolean | undefined => {
    if (!habits.has(place)) {
      const isShown = own.filter((gap) => gap.place === place).length >= LEAST_CASES;
      const shown = isShown ? own : (around ??= [...own, ...neighboursOf(files, file).flatMap(gapsOf)]);
      habits.set(place, isUsuallyFilled(shown.filter((gap) => gap.place === place)) ?? known[place]);
    }
    return habits.get(place);
  };

  const after = applyEdits(before, edits);
  const placed = placeEdits(edits);
  const isNew = (gap: Span): boolean => placed.some(({ start, end }) => start < gap.start && gap.end < end);
  const changed = gapsOf(parse(file, after)).filter((gap) => isNew(gap) && habitAt(gap.place) === isEmpty(gap));
  const mends = changed.map((gap): TextEdit => ({ ...gap, text: isEmpty(gap) ? gap.filling : "" }));
  return applyEdits(
    after,
    mends.toSorted((a, b) => a.start - b.start),
  );
}

function gapsOf(source: ts.SourceFile): Gap[] {
  return findAll(source, (node): node is ts.Node => !ts.isToken(node)).flatMap((node) => gapsIn(node, source));
}

function isEmpty({ start, end }: Span): boolean {
  return start === end;
}

function isUsuallyFilled(gaps: readonly Gap[]): boolean | undefined {
  if (gaps.length < LEAST_CASES) return undefined;
  const share = gaps.filter(isEmpty).length / gaps.length;
  return Math.max(share, 1 - share) < LEAST_SHARE ? undefined : share < LEAST_SHARE;
}
