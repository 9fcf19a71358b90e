// owner: object   ──▶   owner: datetime | None       and both methods follow
import type { Revision } from "../../../../files/revision";
import type { Added } from "../../../../methods/update";
import { JsonClassError } from "../../../../model/errors";
import type { Settings } from "../../../../model/options";
import type { TextEdit } from "../../../../model/text-edit";
import { unionOf } from "../../../../model/unions";
import type { ClassSelector, FieldMend, Mend, Outline } from "../../../jobs";
import type { PythonDialect } from "../../print/dialect";
import { PYTHON_IMPORTS, type PythonImport } from "../../print/names";
import { bindingsOf } from "../../read/bindings";
import { findClass } from "../../read/classes";
import { parseExpression } from "../../read/parser";
import { Planner } from "../../read/plan/planner";
import { Project } from "../../read/project";
import type { Spelling } from "../../read/spelling";
import { nameOf, type Node } from "../../read/syntax";
import { supply } from "../helpers";
import { addMethods } from "../methods/add";
import { alternativesIn, annotatedIn, textOf } from "./annotations";
import { makeMap } from "./make-map";
import { reorderFields } from "./reorder";
import { annotationsOf, retypeField } from "./retype";

export function mendGuess(
  revision: Revision,
  file: string,
  selector: ClassSelector,
  mend: Mend,
  settings: Settings,
): Added {
  const planner = new Planner(new Project(revision), settings);
  const node = findClass(planner.project.tree(file), selector);
  if (mend.kind === "map") return makeMap(revision, planner, node, settings);
  const plan = planner.plan([node]).get(node);
  const field = plan?.model.fields.find(({ name }) => name === mend.field);
  if (!plan || !field) {
    throw new JsonClassError(`The methods of ${nameOf(node)} do not write ${mend.field}. Update them first.`);
  }
  const spelling = planner.spellingOf(node.tree);
  const [dialect, { type, optional }] = [spelling.newDialect(), field];
  const wider =
    mend.kind === "nullable" ? { type: unionOf([type, { kind: "null" }]), optional } : { type, optional: true };
  const edits =
    mend.kind === "type"
      ? annotationsOf(plan, field).flatMap((each) =>
          inPlaceOfUnknown(each, typeFrom(mend.code, spelling, dialect, node), optional, dialect),
        )
      : retypeField(plan, field, wider, dialect);
  revision.edit(file, edits);
  supply(revision, { spelling, dialect, helpersModule: settings.helpersModule });
  const moved = reorderFields(revision, plan, dialect);
  const added = addMethods(
    revision,
    file,
    [selector],
    settings,
    new Map([[`${nameOf(node)}.${field.name}`, field.key]]),
  );
  return { ...added, warnings: [...moved, ...added.warnings] };
}

export function mendsIn(node: Node, isWritten: (name: string) => boolean): Outline["classes"][number]["fields"] {
  return annotatedIn(node)
    .filter(({ name, annotation }) => isWritten(name) && !/^Literal\[[^,]*$/.test(annotation.text))
    .map(({ name, annotation, value, node: statement }) => {
      const parts = alternativesIn(annotation);
      const applies: Record<FieldMend, boolean> = {
        type: /\bobject\b/.test(annotation.text),
        optional: !value,
        nullable: !parts.includes("object") && (!parts.includes("None") || value?.type === "none"),
      };
      return {
        name,
        span: statement.span,
        mends: (Object.keys(applies) as FieldMend[]).filter((mend) => applies[mend]),
      };
    });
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
  const blanks =
    old === "object"
      ? [...(/\bNone$/.test(given.text) ? [] : ["None"]), ...(isOptional ? [dialect.helper("Absent")] : [])]
      : [];
  const text = [old.replace(/\bobject\b/g, () => given.text), ...blanks].join(" | ");
  const isQuoted = given.isEarly || old !== annotation.text || (text.includes("|") && !dialect.isAtLeast(10));
  return [{ ...annotation.span, text: isQuoted ? dialect.quote(text) : text }];
}
