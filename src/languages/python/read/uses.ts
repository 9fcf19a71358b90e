// What the modules of a project do with the fields of a class. With no type checker, an instance is known by the
// annotation or the call that it comes from, or failing those by its name.

import path from "pathe";
import type { FieldFacts } from "../../../fields/facts";
import type { Uses } from "../../../fields/uses";
import { slotsOf } from "../../../fields/values";
import { remembered } from "../../../model/memo";
import type { Analysis, SourceField } from "./analyse";
import { sitesIn } from "./attributes";
import { valueOf } from "./bindings";
import { accessesTo, type Change, changesIn, sourcesOf } from "./changes";
import { classesIn, headOf, lineageOf } from "./classes";
import { parametersOf } from "./parameters";
import type { Project } from "./project";
import { argumentsOf, keywordIn, nameOf, type Node, type Tree, unwrap } from "./syntax";

export function usesIn(
  project: Project,
  analysis: Analysis,
  fields: readonly SourceField[],
  files: readonly string[],
): [FieldFacts, Uses][] {
  const { node, name } = analysis;
  const snakeName = name.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toLowerCase();
  const mentions = (file: string, word: string): boolean => project.files.read(file)?.includes(word) ?? false;
  const near = [
    ...new Set([node.tree.file, ...files.filter((file) => mentions(file, name) || mentions(file, `${snakeName}.`))]),
  ];
  const isInstance = (receiver: Node): boolean => {
    const known = classesOf(project, receiver);
    if (known) return known.some((each) => lineageOf(project, each).classes.includes(node));
    return (
      (receiver.get("attribute") ?? receiver).text === snakeName ||
      (receiver.type === "identifier" && mentions(receiver.tree.file, name))
    );
  };
  const creations = near
    .flatMap((file) => remembered(callsByTree, project.tree(file), () => project.tree(file).root.find("call")))
    .filter((call) => headOf(call).text.endsWith(name) && classAt(project, headOf(call)) === node);

  return fields.map((field) => {
    const changes = near
      .filter((file) => mentions(file, `.${field.writtenName ?? field.name}`))
      .flatMap((file) => changesOf(project.tree(file)).get(field.writtenName ?? field.name) ?? []);
    const isOwn = ({ receiver }: FieldChange): boolean =>
      receiver.text === "self" &&
      analysis.lineage.classes.some((level) => level === receiver.within("class_definition"));
    const outside = changes.filter(
      ({ receiver }) => receiver.text !== "self" && !isRestoring(receiver) && isInstance(receiver),
    );
    const values = [
      ...field.sites.flatMap(({ value }) => value ?? []),
      ...[...changes.filter(isOwn), ...outside].flatMap(({ by }) =>
        by.type === "call" ? argumentsOf(by) : (valueOf(by) ?? []),
      ),
      ...creations.flatMap((call) => argumentFor(analysis, field, call) ?? []),
    ];
    const named = [
      ...field.sites,
      ...analysis.parameters.filter(({ slot }) => slotsOf(field.value).includes(slot)),
    ].flatMap(({ annotation }) => (annotation ? classesNamedBy(project, annotation) : []));
    const instances = values
      .flatMap((value) => instancesIn(project, value))
      .filter((each) => !lineageOf(project, each).classes.some((level) => named.includes(level)));
    return [field, { changedBy: [...new Set(outside.map(labelOf))], instances: [...new Set(instances.map(nameOf))] }];
  });
}

/** Whether a class that a field's annotation names puts itself there: `child.parent = self`. */
export function isSetToHolder(project: Project, name: string, annotations: readonly Node[]): boolean {
  return annotations
    .flatMap((annotation) => classesNamedBy(project, annotation))
    .some((named) =>
      (changesOf(named.tree).get(name) ?? []).some(({ by, target, receiver }) => {
        const holder = by.within("class_definition");
        const isLink = target === receiver.parent && receiver.text !== "self" && valueOf(by)?.text === "self";
        return isLink && holder !== undefined && lineageOf(project, holder).classes.includes(named);
      }),
    );
}

interface FieldChange extends Change {
  /** The object whose attribute changes. */
  receiver: Node;
}

const callsByTree = new WeakMap<Tree, Node[]>();
const changesByTree = new WeakMap<Tree, Map<string, FieldChange[]>>();

/** By the name of the attribute. */
function changesOf(tree: Tree): Map<string, FieldChange[]> {
  return remembered(changesByTree, tree, () => {
    const byName = new Map<string, FieldChange[]>();
    for (const change of [tree.root, ...classesIn(tree)].flatMap(changesIn)) {
      for (const access of accessesTo(change.target)) {
        const [receiver, attribute] = access.children;
        if (receiver && attribute) remembered(byName, attribute.text, () => []).push({ ...change, receiver });
      }
    }
    return byName;
  });
}

function isRestoring(node: Node): boolean {
  return /^(?:update_)?from_dict$/.test(nameOf(node.within("function_definition") ?? node));
}

function labelOf({ by }: Change): string {
  const around = by.within("function_definition");
  return `${around ? `${nameOf(around)}()` : "code"} in ${path.basename(by.tree.file)}`;
}

function argumentFor({ parameters }: Analysis, { value }: SourceField, call: Node): Node | undefined {
  const index = parameters.findIndex(({ slot }) => value?.kind === "held" && slot === value.slot);
  const [parameter, given] = [parameters[index], argumentsOf(call)];
  return (
    parameter && (keywordIn(given, parameter.name) ?? given.filter(({ type }) => type !== "keyword_argument")[index])
  );
}

function classAt(project: Project, node: Node): Node | undefined {
  const meaning = project.resolve(node);
  return meaning?.kind === "class" ? meaning.node : undefined;
}

function classesNamedBy(project: Project, annotation: Node): Node[] {
  return (annotation.text.match(/[\p{L}_][\p{L}\d_.]*/gu) ?? []).flatMap((dotted) => {
    const [first = "", ...members] = dotted.split(".");
    const meaning = members.reduce(
      (owner, member) => owner && project.member(owner, member),
      project.lookUp(first, annotation),
    );
    return meaning?.kind === "class" ? [meaning.node] : [];
  });
}

/** The classes of the project that a value is, or holds. It is undefined where nothing says what the value is. */
function classesOf(project: Project, wrapped: Node, seen = new Set<Node>()): Node[] | undefined {
  const node = unwrap(wrapped);
  if (seen.has(node)) return undefined;
  seen.add(node);
  const from = (source: Node | undefined): Node[] | undefined => source && classesOf(project, source, seen);
  if (node.type === "subscript") return from(node.get("value"));
  if (node.type === "call") {
    const meaning = project.resolve(headOf(node));
    const returned = meaning?.kind === "function" ? meaning.node.get("return_type") : undefined;
    if (returned) return classesNamedBy(project, returned);
    return meaning?.kind === "class"
      ? [meaning.node]
      : meaning?.kind === "external" && !meaning.name.startsWith("builtins.")
        ? []
        : undefined;
  }
  if (node.type === "attribute") {
    const owner = node.get("object")?.text === "self" ? node.within("class_definition") : undefined;
    const sites = owner
      ? sitesIn(project, lineageOf(project, owner).classes).filter(({ name }) => name === node.get("attribute")?.text)
      : [];
    const annotation = sites.find((site) => site.annotation)?.annotation;
    return annotation ? classesNamedBy(project, annotation) : sites.map(({ value }) => from(value)).find(Boolean);
  }
  if (node.type !== "identifier") return undefined;
  const [source] = sourcesOf(node);
  const around = node.within("function_definition");
  const annotation = source
    ? source.parent?.get("type")
    : around && parametersOf(around).find(({ name }) => name === node.text)?.annotation;
  return annotation ? classesNamedBy(project, annotation) : from(source);
}

/** Those in a literal or a choice too. The value of a TypedDict is plain. */
function instancesIn(project: Project, value: Node): Node[] {
  if (/^(?:list|tuple|set|dictionary|pair|boolean_operator|parenthesized_expression)$/.test(value.type)) {
    return value.children.flatMap((part) => instancesIn(project, part));
  }
  if (value.type === "conditional_expression") {
    return value.children.flatMap((part, index) => (index === 1 ? [] : instancesIn(project, part)));
  }
  const body = value.type.endsWith("_comprehension") ? value.get("body") : undefined;
  if (body) return instancesIn(project, body);
  return (classesOf(project, value) ?? []).filter(
    (each) => !lineageOf(project, each).externals.includes("typing.TypedDict"),
  );
}
