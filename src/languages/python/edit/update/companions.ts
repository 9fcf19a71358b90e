// A union has no methods in Python, so each companion that loads it lists its variants.
//
//   _by_tag("type", {"a": A.from_dict})(value)  ──▶  _by_tag("type", {"a": A.from_dict, "b": B.from_dict})(value)
import { indentAt } from "../../../../files/lines";
import type { Conversion } from "../../../../methods/conversions";
import type { TextEdit } from "../../../../model/text-edit";
import type { Alias, Type } from "../../../../model/types";
import { unionOf } from "../../../../model/unions";
import { editedCompanionWarning } from "../../../wholes";
import { printCompanionRead } from "../../print/declarations";
import type { PythonDialect } from "../../print/dialect";
import { PYTHON_HELPERS, type PythonHelper } from "../../print/helper-table";
import { readerOf } from "../../print/readers";
import { headOf, typeArgumentsOf } from "../../read/classes";
import { helperFinder } from "../../read/methods/anatomy";
import { guessReader } from "../../read/methods/conversions";
import { parseExpression } from "../../read/parser";
import type { Spelling } from "../../read/spelling";
import { fingerprint, nameOf, type Node, unwrap } from "../../read/syntax";
import { companionsIn, readOfCompanion } from "../../read/wholes";
import { PYTHON_WORDS } from "../../words";
import { inFileForm } from "../members";

/** The user's own lines around a read stay. Where they have changed the read, there is a warning in place of an edit. */
export function reprintCompanions(
  spelling: Spelling,
  unions: readonly Alias[],
  dialect: PythonDialect,
): { edits: TextEdit[]; warnings: string[] } {
  const [edits, warnings]: [TextEdit[], string[]] = [[], []];
  for (const companion of companionsIn(spelling.tree)) {
    const union = unions.find(({ name, conversion }) => conversion === "companion" && companion.names.includes(name));
    if (!union) continue;
    const [read, type] = [readOfCompanion(companion), typeAround(companion.type, union)];
    if (!read || !type || !(isTrustingChoice(read) || isGenerated(spelling, read))) {
      warnings.push(editedCompanionWarning(nameOf(companion.node), union.name, PYTHON_WORDS));
      continue;
    }
    const isChecked = companion.fromDict.get("parameters")?.find("type")[0]?.text === "object";
    const { text } = spelling.tree;
    const { start } = read.within("return_statement", "assignment") ?? read;
    const [margin, head] = [indentAt(text, start), text.slice(start, read.start)];
    const printed = printCompanionRead(type, isChecked ? "strict" : "none", dialect);
    const code = dialect
      .renderLines([[head, printed]], margin)
      .trimStart()
      .slice(head.length);
    const parsed = parseExpression(code);
    if (!parsed || fingerprint(parsed) !== fingerprint(read)) {
      edits.push({ ...read.span, text: inFileForm(read, code) });
    }
  }
  return { edits, warnings };
}

export function readOfUnion(spelling: Spelling, name: string): Conversion | undefined {
  const companion = companionsIn(spelling.tree).find(({ names }) => names.includes(name));
  const reader = companion && readOfCompanion(companion)?.get("function");
  return reader && guess(spelling, reader);
}

function guess({ localName }: Spelling, reader: Node): Conversion {
  return guessReader(reader, helperFinder(localName, Object.keys(PYTHON_HELPERS) as PythonHelper[]));
}

function isGenerated(spelling: Spelling, read: Node): boolean {
  const [reader, dialect] = [unwrap(read).get("function"), spelling.newDialect()];
  const printed =
    reader && parseExpression(dialect.renderLines([[readerOf(guess(spelling, reader), dialect), "(value)"]]));
  return printed !== undefined && fingerprint(printed) === fingerprint(read);
}

/** `A.from_dict(item) if item["type"] == "a" else B.from_dict(item)`, alone or for each item. */
function isTrustingChoice(read: Node): boolean {
  const isPlain = (call: Node): boolean => {
    const callee = call.get("function");
    return ["from_dict", "items", "tuple"].includes((callee?.get("attribute") ?? callee)?.text ?? "");
  };
  const whole = read.parent ?? read;
  return whole.find("conditional_expression").length > 0 && whole.find("call").every(isPlain);
}

/** The type of an annotation that a paste writes around a union. */
function typeAround(written: Node, union: Alias): Type | undefined {
  const node = unwrap(written);
  if (node.text === union.name) return { kind: "alias", target: union };
  if (node.type === "none") return { kind: "null" };
  if (node.operator === "|") {
    const members = node.children.flatMap((child) => typeAround(child, union) ?? []);
    return members.length === node.children.length ? unionOf(members) : undefined;
  }
  const [head, [first, second]] = [headOf(node).text, typeArgumentsOf(node)];
  const isMap = head === "dict" || head === "Mapping";
  const held = isMap ? second : first;
  const inner = held && typeAround(held, union);
  if (inner && isMap) return { kind: "record", value: inner, readonly: head === "Mapping" };
  const readonly = head === "tuple" && second?.text === "...";
  return inner && (head === "list" || readonly) ? { kind: "list", item: inner, readonly } : undefined;
}
