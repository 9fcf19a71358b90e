// owner: object   ──▶   owner: datetime | None
import type { Field } from "../../../../model/classes";
import { encodingsFor } from "../../../../model/encodings";
import { JsonClassError } from "../../../../model/errors";
import type { Settings } from "../../../../model/options";
import type { TextEdit } from "../../../../model/text-edit";
import type { NewType } from "../../../language";
import type { PlainMend, TypedField } from "../../../sketch";
import { unionText } from "../../print/annotations";
import type { PythonDialect } from "../../print/dialect";
import { PYTHON_IMPORTS, type PythonImport } from "../../print/names";
import { bindingsOf } from "../../read/bindings";
import type { PythonCodebase, SourcePlan } from "../../read/codebase";
import { parseExpression } from "../../read/parser";
import type { Spelling } from "../../read/spelling";
import type { Node } from "../../read/syntax";
import { supply } from "../helpers";
import { alternativesIn, annotatedIn, textOf } from "./annotations";
import { reorderFields } from "./reorder";
import { annotationsOf, retypeField } from "./retype";

export function changeType(
  code: PythonCodebase,
  plan: SourcePlan,
  field: Field,
  to: NewType,
  { helpersModule }: Settings,
): string[] {
  const [{ revision }, { node }] = [code, plan.analysis];
  const spelling = code.spellingOf(node.tree);
  const dialect = spelling.newDialect();
  const edits =
    "code" in to
      ? annotationsOf(plan, field).flatMap((each) =>
          inPlaceOfUnknown(each, typeFrom(to.code, spelling, dialect, node), field.optional, dialect),
        )
      : retypeField(plan, field, to, dialect);
  revision.edit(node.tree.file, edits);
  supply(revision, { spelling, dialect, helpersModule });
  return reorderFields(revision, plan);
}

export function mendsIn(node: Node): TypedField[] {
  return annotatedIn(node)
    .filter(({ annotation }) => !/^Literal\[[^,]*$/.test(annotation.text))
    .map(({ name, annotation, value, node: statement }) => {
      const parts = alternativesIn(annotation);
      const applies: Record<PlainMend, boolean> = {
        type: /\bobject\b/.test(annotation.text),
        optional: !value,
        nullable: !parts.includes("object") && (!parts.includes("None") || value?.type === "none"),
      };
      return {
        name,
        span: statement.span,
        mends: [
          ...(Object.keys(applies) as PlainMend[]).filter((mend) => applies[mend]),
          ...encodingsFor(leavesOf(annotation)),
        ],
      };
    });
}

const JSON_KINDS = new Map(Object.entries({ str: "string", int: "number", float: "number", bool: "boolean" }));

/** The JSON types at the bottom of an annotation's lists, maps and unions. It may be in quotes, and so has no tree. */
function leavesOf(annotation: Node): string[] {
  const words = textOf(annotation)
    .replace(/\b(?:dict|Mapping)\[\s*str\s*,|\bLiteral\[[^\]]*\]/g, "")
    .match(/\w+/g);
  return (words ?? []).flatMap((word) => JSON_KINDS.get(word) ?? []);
}

/** `code` with the imports that it needs, and whether it names a class that is not defined ahead of `node`. */
function typeFrom(
  code: string,
  { tree, names }: Spelling,
  dialect: PythonDialect,
  node: Node,
): { text: string; isEarly: boolean } {
  const parsed = parseExpression(code.trim());
  if (!parsed || parsed.find("call").length > 0) {
    throw new JsonClassError(`"${code}" is not a type. Write one such as str, datetime or list[Line].`);
  }
  const text = parsed.text.replace(/(?<![\w."'])\w+/g, (name) =>
    name in PYTHON_IMPORTS && !names.has(name) ? dialect.imported(name as PythonImport) : name,
  );
  const isEarly = parsed.find("identifier").some((name) =>
    bindingsOf(tree.root)
      .get(name.text)
      ?.some((each) => each.node.end > node.start),
  );
  return { text, isEarly };
}

/** A field that is unknown as a whole was null in the sample, so it goes on taking that. */
function inPlaceOfUnknown(
  annotation: Node,
  given: { text: string; isEarly: boolean },
  isOptional: boolean,
  dialect: PythonDialect,
): TextEdit[] {
  const old = textOf(annotation);
  const blanks = old === "object" ? ["None", ...(isOptional ? [dialect.helper("Absent")] : [])] : [];
  const text = unionText([old.replace(/\bobject\b/g, () => given.text), ...blanks]);
  const isQuoted = given.isEarly || old !== annotation.text || (text.includes("|") && !dialect.isAtLeast(10));
  return [{ ...annotation.span, text: isQuoted ? dialect.deferred(text) : text }];
}
