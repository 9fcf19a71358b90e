// The edits to declarations that follow new samples or a schema. The methods follow afterwards.
import { lineEndOf } from "../../../../files/lines";
import type { Revision } from "../../../../files/revision";
import type { Field } from "../../../../model/classes";
import { JsonClassError, listed } from "../../../../model/errors";
import type { NamedType } from "../../../../model/named-type";
import type { Settings } from "../../../../model/options";
import { type Declaration, declarationsIn } from "../../../../model/order";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import type { Alias, Type } from "../../../../model/types";
import type { Additions, Grown, GrowthSite } from "../../../language";
import { aliasValue, docstring, hintFor, printField } from "../../print/declarations";
import type { PythonDialect } from "../../print/dialect";
import { PYTHON_NAMING } from "../../print/names";
import { bindingsOf, valueOf } from "../../read/bindings";
import { findClass, qualifiedNameOf } from "../../read/classes";
import type { PythonCodebase, SourcePlan } from "../../read/codebase";
import { namedTypesIn, namesWithin } from "../../read/named-types";
import { parse, parseExpression } from "../../read/parser";
import { Project } from "../../read/project";
import type { Spelling } from "../../read/spelling";
import { subclassesOf } from "../../read/subclasses";
import {
  argumentsOf,
  bodyOf,
  expressionOf,
  fingerprint,
  literalOf,
  nameOf,
  type Node,
  startWithComments,
  statementAround,
} from "../../read/syntax";
import { moduleName } from "../../read/types/names";
import { classesInScope, declare } from "../declare";
import { addImport } from "../imports";
import { addFields, inFileForm } from "../members";
import { prune } from "../prune";
import { readOfUnion, reprintCompanions } from "./companions";
import { reorderFields } from "./reorder";
import { retypeField, writtenTypesOf } from "./retype";
import { checkDefaultsComeLast, displacedBy } from "./subclasses";

interface Growing extends Grown<SourcePlan> {
  /** The subclasses that take parameters by position behind those of this class. */
  displaced: Node[];
}

export function growthSite(code: PythonCodebase, file: string): GrowthSite {
  const { revision, project } = code;
  const tree = project.tree(file);
  const spelling = code.spellingOf(tree);
  const imports = new Map<string, string>();
  let namedTypes: NamedType[] | undefined;
  return {
    surroundings: { naming: PYTHON_NAMING, names: spelling.names },
    classesInScope: (before?: Node) => classesInScope(code, tree, before?.start ?? tree.root.end),
    namedTypes: () => (namedTypes ??= namedTypesIn(project, tree)),
    readOfUnion: (name) => readOfUnion(spelling, name),
    reprintUnions: (unions) => revision.edit(file, reprintCompanions(spelling, unions, spelling.newDialect()).edits),
    namesInTypeOf: (plan: SourcePlan, field) =>
      writtenTypesOf(plan, field)
        .filter((annotation) => annotation.tree === tree)
        .flatMap((annotation) => namesWithin(project, annotation)),
    nameOf(node: Node, mayImport) {
      const name = qualifiedNameOf(node);
      const known = node.tree === tree ? name : classesInScope(code, tree, 0).find(({ id }) => id === node)?.name;
      if (known !== undefined || !mayImport || name.includes(".") || spelling.names.has(name)) return known;
      imports.set(name, moduleName(project, file, node.tree.file));
      return name;
    },
    takesParameters: () => false,
    canRequire,
    write(grown: Grown<SourcePlan>[], additions, settings) {
      // Another file may have grown by now, and this one has not.
      const now = new Project(revision);
      const again = (each: Node, within = now): Node => findClass(within.tree(each.tree.file), qualifiedNameOf(each));
      const subclasses = subclassesOf(
        now,
        grown.map(({ plan }) => again(plan.analysis.node)),
      );
      const classes = grown.map((each) => ({
        ...each,
        displaced: displacedBy(now, again(each.plan.analysis.node), subclasses),
      }));
      const warnings = growFile(revision, spelling, classes, additions, settings);
      for (const [name, module] of imports) {
        const edited = parse(file, revision.text(file));
        revision.edit(
          file,
          addImport(revision, edited, [module, [name]], spelling.newDialect(), lineEndOf(tree.text) ?? "\n"),
        );
      }
      prune(revision, spelling);
      const edited = new Project(revision);
      for (const subclass of subclasses) checkDefaultsComeLast(edited, again(subclass, edited));
      return warnings;
    },
  };
}

/** A default of the user's stays. By position, a required field cannot follow the optional ones of a base. */
function canRequire(plan: SourcePlan, field?: Field): boolean {
  const { maker, node, parameters, lineage } = plan.analysis;
  const isOrderFree = lineage.classes.length === 1 || parameters.every(({ passing }) => passing === "keyword");
  const isPlain = (written: Node): boolean => {
    const value = written.parent && valueOf(written.parent);
    return !value || literalOf(value) !== undefined || /^ABSENT\d*$/.test(value.text);
  };
  const isOwn = !field || (field.role !== "assigned" && writtenTypesOf(plan, field).every(isPlain));
  return maker !== undefined && !bindingsOf(node).has("__init__") && isOrderFree && isOwn;
}

/** Edits the declarations in one file, and puts those that they newly need ahead of the first that does. */
function growFile(
  revision: Revision,
  spelling: Spelling,
  classes: Growing[],
  additions: Additions,
  settings: Settings,
): string[] {
  const { root } = spelling.tree;
  const fresh = new Set<object>([...additions.classes, ...additions.aliases]);
  const needsNew = ({ type }: { type: Type }): boolean => declarationsIn(type).some((each) => fresh.has(each));
  const redefined = additions.redefined.map((alias) => {
    const binding = bindingsOf(root).get(alias.name)?.[0];
    if (binding?.kind !== "assignment" || !binding.value) throw new Error(`${alias.name} is no alias.`);
    return { alias, value: binding.value };
  });
  const [first] = [
    ...classes
      .filter(({ growth }) => [...growth.retyped.values(), ...growth.added].some(needsNew))
      .map(({ plan }) => plan.analysis.node),
    ...redefined.filter(({ alias }) => needsNew(alias)).map(({ value }) => value),
  ].sort((a, b) => a.start - b.start);
  const at = first ? startWithComments(statementAround(first)) : root.end;
  const dialect = spelling.newDialect();
  const isNew = (name: string): boolean => !spelling.names.has(name);
  const edits = classes.flatMap((grown) => {
    const { plan, growth } = grown;
    const retyped = [...growth.retyped].flatMap(([field, wider]) => retypeField(plan, field, wider, dialect, isNew));
    return [...retyped, ...newFields(grown, dialect, isNew), ...exemptNewKeys(grown, dialect)];
  });
  for (const { alias, value } of redefined) edits.push(...redefine(alias, value, dialect));
  const companions = reprintCompanions(spelling, additions.redefined, dialect);
  edits.push(...companions.edits);
  declare(revision, { spelling, at, model: additions, edits, dialect }, { ...settings, style: "classes" });
  const moved = classes
    .filter((grown) => displaces(grown) && !takesKeywordMark(grown.plan, dialect))
    .map(
      ({ plan, displaced }) =>
        `The new fields of ${plan.model.name} stand ahead of those of ${listed(displaced.map(nameOf))}. Check any call that passes those by position.`,
    );
  return [...moved, ...companions.warnings, ...classes.flatMap(({ plan }) => reorderFields(revision, plan))];
}

/** A name that the file lacks is about to be declared or imported ahead of the alias. */
function redefine(alias: Alias, value: Node, dialect: PythonDialect): TextEdit[] {
  const statement = statementAround(value);
  const isDefined = ({ name }: Declaration): boolean =>
    (bindingsOf(value.tree.root).get(name) ?? []).every(({ node }) => node.end <= statement.start);
  const head = value.tree.text.slice(statement.start, value.start);
  const text = dialect.renderLines([[head, aliasValue(alias, dialect, isDefined)]]).slice(head.length);
  const printed = parseExpression(text);
  return printed && fingerprint(printed) === fingerprint(value)
    ? []
    : [{ ...value.span, text: inFileForm(value, text) }];
}

/** A schema's check of the values under unknown keys lists the known ones, and is no part that the methods follow. */
function exemptNewKeys({ plan: { present }, growth }: Growing, dialect: PythonDialect): TextEdit[] {
  return (growth.added.length > 0 ? bodyOf(present.fromDict) : []).flatMap((statement) => {
    const check = expressionOf(statement);
    const [others] = check?.type === "call" ? argumentsOf(check) : [];
    const list = present.helperOf(others) === "_other_keys" ? argumentsOf(others)[1] : undefined;
    if (!list) return [];
    const last = list.children.at(-1);
    const added = growth.added.map(({ key }) => dialect.quote(key)).join(", ");
    return [last ? insertion(last.end, `, ${added}`) : { ...list.span, text: `[${added}]` }];
  });
}

/** Whether its new fields would take the positions of the parameters of a subclass. */
function displaces({ plan: { analysis }, growth, displaced }: Growing): boolean {
  return growth.added.length > 0 && displaced.length > 0 && analysis.maker !== undefined;
}

function takesKeywordMark({ analysis }: SourcePlan, dialect: PythonDialect): boolean {
  return analysis.maker === "dataclass" && dialect.isAtLeast(10);
}

/** A dataclass takes a new field into its constructor. Any other class keeps its constructor, and persists the field. */
function newFields(grown: Growing, dialect: PythonDialect, isNew: (name: string) => boolean): TextEdit[] {
  const { plan, growth } = grown;
  const { model, analysis, present } = plan;
  const { node, fields, maker } = analysis;
  if (growth.added.length > 0 && fields.some(({ sites }) => sites.some(({ kind }) => kind === "slot"))) {
    throw new JsonClassError(
      `Cannot update ${model.name}: its __slots__ leave no room for the key "${growth.added[0]?.key ?? ""}". Add that field by hand.`,
    );
  }
  const hint = hintFor(
    dialect,
    ({ name }) =>
      isNew(name) ||
      (bindingsOf(node.tree.root)
        .get(name)
        ?.every((each) => each.node.end <= node.start) ??
        false),
  );
  const lines = growth.added.flatMap((field) => {
    const isParameter = (maker !== undefined && !bindingsOf(node).has("__init__")) || analysis.parameters.length === 0;
    return [printField(field, hint, dialect) + (isParameter ? "" : "  # @persist"), ...docstring(field, dialect)];
  });
  const mark = displaces(grown) && takesKeywordMark(plan, dialect) ? [`_: ${dialect.imported("KW_ONLY")}`] : [];
  return addFields(node, [...mark, ...lines], dialect, present.unknownKeysField);
}
