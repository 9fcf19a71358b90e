// Puts the call that nests keys around the dict of to_dict, changes it or takes it away.
import { indentAt } from "../../../../files/lines";
import { applyEdits, type TextEdit } from "../../../../model/text-edit";
import type { HelperOf } from "../../read/methods/anatomy";
import { nestingAround } from "../../read/methods/mappings";
import { argumentsOf, fingerprint, type Node } from "../../read/syntax";
import { inFileForm } from "../members";

/** `inside` are the edits to the entries of the old dict. */
export function withNesting(old: Node, fresh: Node, inside: TextEdit[], helperOf: HelperOf): TextEdit[] {
  const [mine, printed] = [nestingAround(old, helperOf), nestingAround(fresh, helperOf)];
  const [before, after] = [mine, printed].map((call) =>
    argumentsOf(call)
      .slice(0, 1)
      .map((list) => fingerprint(list))
      .join(),
  );
  if (before === after) return inside;
  const edits = inside.map((edit) => ({ ...edit, start: edit.start - old.start, end: edit.end - old.start }));
  const [wanted, { text }] = [printed ?? fresh, fresh.tree];
  const dict = applyEdits(old.text, edits).replaceAll(
    `\n${indentAt(old.tree.text, old.start)}`,
    `\n${indentAt(text, fresh.start)}`,
  );
  const whole = text.slice(wanted.start, fresh.start) + dict + text.slice(fresh.end, wanted.end);
  return [{ ...(mine ?? old).span, text: inFileForm(old, whole) }];
}
