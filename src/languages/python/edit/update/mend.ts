// owner: object   ──▶   owner: datetime | None       and both methods follow
import { removal } from "../../../../files/lines";
import type { Revision } from "../../../../files/revision";
import type { Added } from "../../../../methods/update";
import { JsonClassError } from "../../../../model/errors";
import type { Settings } from "../../../../model/options";
import type { TextEdit } from "../../../../model/text-edit";
import { unionOf } from "../../../../model/unions";
import type { ClassSelector, FieldMend, Mend, Outline } from "../../../jobs";
import type { PythonDialect } from "../../print/dialect";
import { PYTHON_IMPORTS, type PythonImport } from "../../print/names";
import { type Binding, bindingsOf } from "../../read/bindings";
import { classesIn, findClass, methodsOf, qualifiedNameOf } from "../../read/classes";
import { mentionsOf } from "../../read/locate";
import { parseExpression } from "../../read/parser";
import { Planner } from "../../read/plan/planner";
import { Project } from "../../read/project";
import type { Spelling } from "../../read/spelling";
import { locationOf, nameOf, type Node, startWithComments, stringOf, withDecorators } from "../../read/syntax";
import { prune, supply } from "../helpers";
import { addMethods } from "../methods/add";
import { annotationsOf, retypeField } from "./retype";

type Annotated = Binding & { kind: "assignment"; annotation: Node };

export function mendGuess(revision: Revision, file: string, selector: ClassSelector, mend: Mend, settings: Settings): Added {
  const planner = new Planner(new Project(revision), settings);
  const node = findClass(planner.project.tree(file), selector);
  if (mend.kind === "map") return makeMap(revision, planner, node, settings);
  const plan = planner.plan([node]).get(node);
  const field = plan?.model.fields.find(({ name }) => name === mend.field);
  if (!plan || !field) throw new JsonClassError(`The methods of ${nameOf(node)} do not write ${mend.field}. Update them first.`);
  const spelling = planner.spellingOf(node.tree);
  const [dialect, { type, optional }] = [spelling.newDialect(), field];
  const wider = mend.kind === "nullable" ? { type: unionOf([type, { kind: "null" }]), optional } : { type, optional: true };
  const edits =
    mend.kind === "type"
      ? annotationsOf(plan, field).flatMap((each) => inPlaceOfUnknown(each, typeFrom(mend.code, spelling, dialect, node), optional, dialect))
      : retypeField(plan, field, wider, dialect);
  revision.edit(file, edits);
  supply(revision, { spelling, dialect, helpersModule: settings.helpersModule });
  return addMethods(revision, file, [selector], settings, new Map([[`${nameOf(node)}.${field.name}`, field.key]]));
}

function annotatedIn(node: Node): Annotated[] {
  return [...bindingsOf(node).values()].flat().filter((each): each is Annotated => each.kind === "assignment" && each.annotation !== undefined);
}

function textOf(annotation: Node): string {
  return stringOf(annotation) ?? annotation.text;
}

/** The alternatives of an annotation, as text. */
function alternativesIn(annotation: Node): string[] {
  const split = (node: Node): string[] => (node.type === "union_type" || node.operator === "|" || node.type === "type" ? node.children.flatMap(split) : [node.text]);
  return split(parseExpression(textOf(annotation)) ?? annotation);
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
      return { name, span: statement.span, mends: (Object.keys(applies) as FieldMend[]).filter((mend) => applies[mend]) };
    });
}

/** `code` with the imports that it needs, and whether it names a class that is not defined ahead of `node`. */
function typeFrom(code: string, { tree, names }: Spelling, dialect: PythonDialect, node: Node): { text: string; isEarly: boolean } {
  const parsed = parseExpression(code.trim());
  if (!parsed || parsed.find("call").length > 0) throw new JsonClassError(`"${code}" is not a type. Write one such as str, datetime or list[Line].`);
  const text = parsed.text.replace(/(?<![\w."'])\w+/g, (name) => (name in PYTHON_IMPORTS && !names.has(name) ? dialect.imported(name as PythonImport) : name));
  const isEarly = parsed.find("identifier").some((name) => bindingsOf(tree.root).get(name.text)?.some((each) => each.node.end > node.start));
  return { text, isEarly };
}

/** A field that is unknown as a whole was null in the sample, so it goes on taking that. */
function inPlaceOfUnknown(annotation: Node, given: { text: string; isEarly: boolean }, isOptional: boolean, dialect: PythonDialect): TextEdit[] {
  const old = textOf(annotation);
  const blanks = old === "object" ? [...(/\bNone$/.test(given.text) ? [] : ["None"]), ...(isOptional ? [dialect.helper("Absent")] : [])] : [];
  const text = [old.replace(/\bobject\b/g, () => given.text), ...blanks].join(" | ");
  const isQuoted = given.isEarly || old !== annotation.text || (text.includes("|") && !dialect.isAtLeast(10));
  return [{ ...annotation.span, text: isQuoted ? dialect.quote(text) : text }];
}

/** The places where another class of the file declares that it holds `node`. */
export function holdersOf(node: Node, all: Node[]): { holder: Node; mention: { start: number; end: number } }[] {
  const others = all.filter((holder) => holder !== node && holder.text.includes(nameOf(node)));
  return others.flatMap((holder) => annotatedIn(holder).flatMap(({ annotation }) => mentionsOf(annotation, nameOf(node)).map((mention) => ({ holder, mention }))));
}

function makeMap(revision: Revision, planner: Planner, node: Node, settings: Settings): Added {
  const [{ file }, name] = [node.tree, nameOf(node)];
  const refuse = (cause: string): JsonClassError => new JsonClassError(`Cannot make ${name} a map: ${cause}`);
  const held = holdersOf(node, classesIn(node.tree));
  const own = methodsOf(node).find((method) => !nameOf(method).endsWith("_dict"));
  if (held.length === 0) throw refuse("no other class in this file holds it.");
  if (own) throw refuse(`its method ${nameOf(own)} would be lost. Move or remove that first.`);
  const fields = annotatedIn(node).filter((each) => planner.presentOf(node).writes.has(each.name));
  const values = new Set(fields.flatMap(({ annotation, value }) => alternativesIn(annotation).filter((part) => !/^Absent\d*$/.test(part) && !(part === "None" && value?.type === "none"))));
  const value = values.has("object") || values.size === 0 ? "object" : [...values].join(" | ");
  revision.edit(file, held.map(({ mention }) => ({ ...mention, text: `dict[str, ${value}]` })));
  const added = addMethods(revision, file, [...new Set(held.map(({ holder }) => qualifiedNameOf(holder)))], settings);

  const after = new Planner(new Project(revision), settings);
  const gone = withDecorators(findClass(after.project.tree(file), name));
  const left = mentionsOf(gone.tree.root, name).find(({ start }) => start < gone.start || start >= gone.end);
  if (left) throw refuse(`other code needs it, on line ${locationOf({ tree: gone.tree, start: left.start }).line}. Adapt that first.`);
  const spelling = after.spellingOf(gone.tree);
  revision.edit(file, [removal(gone.tree.text, { start: startWithComments(gone), end: gone.end })]);
  prune(revision, spelling);
  return { ...added, warnings: [...added.warnings, `The class ${name} is gone. Other files that import it need adapting.`] };
}
