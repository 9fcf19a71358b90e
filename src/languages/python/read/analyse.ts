// The facts about a class, with the nodes that they come from.
import type { ClassFacts, FieldFacts } from "../../../fields/facts";
import { asPartOfHeld, heldSlots, kindOf } from "../../../fields/kinds";
import { computed, mayBeNull, settled } from "../../../fields/values";
import { remembered } from "../../../model/memo";
import type { Span } from "../../../model/text-edit";
import { PYTHON_WORDS } from "../words";
import { hasIdentity, setsByName, type Site, sitesIn, statementOf, tagsOn } from "./attributes";
import { bindingsOf } from "./bindings";
import { isInstanceState } from "./class-attributes";
import { headOf, isAbstract, type Lineage, lineageOf, methodsOf } from "./classes";
import { type Column, columnsAmong, relationAt } from "./columns";
import { followConstructor } from "./flow/construct";
import type { Given, Machine } from "./flow/machine";
import { mayBeInfinite } from "./infinity";
import { isFrozen, type Maker, makerOf, markerOf } from "./parameters";
import type { Project } from "./project";
import { literalOf, locationOf, nameOf, type Node, unwrap } from "./syntax";
import { isSetToHolder } from "./uses";

export interface SourceField extends FieldFacts {
  sites: Site[];
  /** The one that declares it, or else that first sets it. */
  site: Pick<Site, "node" | "owner">;
  /** An instance may lack the attribute. */
  isPartial: boolean;
  column: Column | undefined;
}

export interface Analysis extends ClassFacts {
  node: Node;
  lineage: Lineage;
  maker: Maker | undefined;
  parameters: (Given & { mark: Span })[];
  fields: SourceField[];
}

/** What the facts about each field of a class draw on. */
interface Context extends Pick<Analysis, "node" | "lineage" | "maker"> {
  project: Project;
  flow: Machine;
  /** The parameters that some attribute holds. */
  kept: ReturnType<typeof heldSlots>;
  isReadonly: boolean;
  columns: ReadonlyMap<string, Column>;
}

/** These set a whole object, which is no change to its state. */
const RESTORING = /^(?:__(?:init|new|setstate)__|update_from_dict)$/;
const RESOURCE = /^builtins\.(?:open|object)$|^re\.compile$|\.(?:getLogger|socket|defaultdict)$/;
const FOREIGN_CLASS = /^(?!datetime|decimal|pathlib|uuid|collections|builtins).*\.[A-Z]\w*$/;

export function analyse(project: Project, node: Node): Analysis {
  const lineage = lineageOf(project, node);
  const flow = followConstructor(project, lineage);
  const maker = lineage.classes.map((level) => makerOf(project, level)?.kind).find(Boolean);
  const kept = heldSlots([...flow.fields.values()].map(settled));
  const isReadonly = maker === "tuple" || isFrozen(project, lineage);
  const all = sitesIn(project, lineage.classes);
  const columns = columnsAmong(project, lineage, all);
  const context: Context = { project, node, lineage, maker, flow, kept, isReadonly, columns };

  const sites = new Map<string, Site[]>(columns.get("id")?.site || !columns.has("id") ? [] : [["id", []]]);
  for (const site of all) {
    remembered(sites, site.name, () => []).push(site);
    const name = `${site.name}_id`;
    if (columns.get(name)?.site === site) {
      remembered(sites, name, () => []).push({ ...site, name, kind: "default", annotation: undefined });
    }
  }
  const isSeen = ([name, own]: [string, Site[]]): boolean =>
    own.some((site) => isField(site, flow)) ||
    columns.has(name) ||
    (own.some((site) => relationAt(project, site)) ? !columns.has(`${name}_id`) : isInstanceState(project, flow, own));
  const names = new Set([...[...sites].filter(isSeen).map(([name]) => name), ...flow.fields.keys()]);
  const fields = [...names]
    .filter((name) => !/^__.*__$/.test(name))
    .map((name) => fieldOf(context, name, sites.get(name) ?? []));

  const held = heldSlots(fields.map(({ value }) => value));
  const parameters = flow.parameters
    .filter((parameter) => isOwnParameter(parameter, flow, held))
    .map((parameter) => ({ ...parameter, mark: markIn(node, parameter.node) }));
  return {
    name: nameOf(node),
    words: PYTHON_WORDS,
    isAbstract: isAbstract(lineage),
    ancestry: lineage.classes,
    hasIdentity: hasIdentity(lineage.classes),
    parameters,
    fields,
    lost: parameters.filter(({ slot }) => !held.has(slot)).map((parameter) => ({ name: parameter.name, parameter })),
    members: new Set([...names, ...lineage.classes.flatMap((level) => [...bindingsOf(level).keys()])]),
    unfollowed: flow.unfollowed,
    madeByConstructor: [
      ...(lineage.opaque ? [`the state of ${lineage.opaque}`] : []),
      ...(maker === "tuple" ? ["a tuple"] : []),
    ],
    isFrozen: maker === "tuple",
    hasIndexSignature: false,
    mayHoldMore:
      (lineage.opaque !== undefined && columns.size === 0) ||
      lineage.classes.flatMap(methodsOf).some(setsByName) ||
      (!maker && lineage.classes.every((level) => bindingsOf(level).size === 0)),
    isStrict: true,
    factories: [],
    ...(maker === "pydantic" && { ownMethods: "model_validate and model_dump" }),
    node,
    lineage,
    maker,
  };
}

function fieldOf(context: Context, name: string, sites: Site[]): SourceField {
  const { project, node, lineage, maker, flow } = context;
  const declaration = sites.find(({ kind }) => kind === "declaration");
  const first = declaration ?? sites.find(({ method }) => method && flow.visited.has(method)) ?? sites[0];
  const site = first ?? { node: node.get("name") ?? node, owner: node };
  const isOwn = site.owner === node || sites.some(({ owner, kind }) => owner === node && kind === "declaration");

  const set = flow.fields.get(name);
  const onClass = sites.findLast(({ kind, value }) => value && (kind === "declaration" || kind === "default"))?.value;
  const initial = onClass && classValue(onClass, maker);
  const value = asPartOfHeld(set && settled(set), context.kept) ?? initial;
  const parameter = value?.kind === "held" ? flow.parameters.find(({ slot }) => slot === value.slot) : undefined;

  const annotations = sites.flatMap(({ annotation }) => annotation ?? []);
  const isFixed = annotations.some((annotation) => isFixedBy(project, annotation));
  const column = context.columns.get(name);
  const relation = column ? undefined : sites.map((each) => relationAt(project, each)).find(Boolean);
  const isChecked = column !== undefined || annotations.length > 0 || parameter?.annotation !== undefined;
  const tags = tagsOn(sites.filter(({ kind }) => kind !== "change" && kind !== "slot").map(statementOf));
  const later = sites.flatMap(({ method }) => (method && !flow.visited.has(method) ? [nameOf(method)] : []));
  return {
    ...tags,
    name,
    writtenName: unmangled(name, lineage),
    kind: column && tags.tag !== "transient" ? "stored" : kindOf(value, isFixed, tags),
    inTable: column ? "column" : relation ? "relation" : undefined,
    lateKind: lateKindOf(flow, sites, column, value),

    value,
    readonly: context.isReadonly || annotations.some((annotation) => markerOf(project, annotation) === "typing.Final"),
    isFixed,
    isChecked,
    isInternal: !(value?.kind === "held" && value.slot.name === name),
    visibility: name.startsWith("_") ? "protected" : "public",
    isPrivateName: false,
    inheritedFrom: isOwn ? undefined : nameOf(site.owner),
    isFromOpaqueBase: column !== undefined && sites.length === 0,
    mayBeNull:
      (column?.annotation !== undefined && (column.isNullable || (column.isFilledOnSave && !onClass))) ||
      (value?.kind === "held"
        ? parameter?.fallback?.type === "none" &&
          (value.replaces ?? "nothing") !== "nothing" &&
          (mayBeNull(value) || value.tidiedWith !== undefined)
        : value?.literal === "null"),
    mayBeInfinite: mayBeInfinite(project, lineage, sites, parameter),
    holds: typeof literalOf(onClass ?? sites.find((each) => each.value)?.value) === "string" ? "text" : "other",
    isBackReference:
      (!value || mayBeNull(value)) && value?.kind !== "held" && isSetToHolder(project, name, annotations),
    excludedBy: sites.some(({ kind }) => kind === "cached") ? "@cached_property" : relation,
    seenToHold: isChecked || relation ? undefined : sites.map((each) => contentsOf(project, each.value)).find(Boolean),
    changedBy: [...new Set(later)].filter((method) => !RESTORING.test(method)).map((method) => `${method}()`),
    location: locationOf(site.node),
    mark: markIn(node, site.node),
    sites,
    site,
    isPartial:
      !initial && (!set || flow.partial.has(name)) && (!column || (column.annotation !== undefined && !onClass)),
    column,
  };
}

function lateKindOf(
  flow: Machine,
  sites: Site[],
  column: Column | undefined,
  value: FieldFacts["value"],
): FieldFacts["lateKind"] {
  if (!sites.some((site) => isField(site, flow))) {
    return column ? "column" : sites.length > 0 ? "class attribute" : undefined;
  }
  if (!column || value?.kind === "held") return undefined;
  // Its call was taken for the value of the attribute, unless the constructor set another.
  if (!column.annotation && value?.literal === undefined) return "column";
  return flow.parameters.length > 0 ? "column beside a constructor" : undefined;
}

/** What an instance reads from its class. In a dataclass or its like, a call describes the field and is no value. */
function classValue(node: Node, maker: Maker | undefined): FieldFacts["value"] {
  if (maker && node.type === "call") return undefined;
  return literalOf(node) === undefined ? computed() : { ...computed(), literal: node.text };
}

function unmangled(name: string, { classes }: Lineage): string {
  const written = classes.map((level) => name.replace(`_${nameOf(level).replace(/^_+/, "")}__`, "__"));
  return written.find((each) => each !== name) ?? name;
}

/** What a base declares is marked at the name of the class. */
function markIn(owner: Node, at: Node): Span {
  const isInside = at.tree === owner.tree && owner.start <= at.start && at.end <= owner.end;
  return (isInside ? at : (owner.get("name") ?? owner)).span;
}

/** A name in capitals with a value is a constant of the class, unless the constructor sets it, as in a dataclass. */
function isField({ kind, name, value }: Site, { fields }: Machine): boolean {
  if (kind === "declaration") return !value || /[a-z]/.test(name) || fields.has(name);
  return kind === "default" || kind === "change" ? fields.has(name) : true;
}

/** `Final`, or a `Literal` of one value. */
function isFixedBy(project: Project, annotation: Node | undefined): boolean {
  const marker = markerOf(project, annotation);
  return marker === "typing.Final" || (marker === "typing.Literal" && !annotation?.text.includes(","));
}

/** An *args or **kwargs that is taken apart gives way to its parts, and the parts of one that is kept whole give way to it. */
function isOwnParameter(
  { slot }: Given,
  { forwarded, unfollowed }: Machine,
  held: ReadonlySet<Given["slot"]>,
): boolean {
  if (slot.parent) return !held.has(slot.parent);
  const isTakenApart = slot.children.size > 0 || forwarded.has(slot);
  return !slot.isRest || held.has(slot) || !isTakenApart || unfollowed.some(({ slots }) => slots.includes(slot));
}

/** Where no annotation says what a field holds, the code that sets it may show that it is more than data. */
function contentsOf(project: Project, wrapped: Node | undefined): FieldFacts["seenToHold"] {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === "lambda") return "a function";
  if (node?.type === "boolean_operator") return contentsOf(project, node.get("right"));
  const meaning = node?.type === "call" ? project.resolve(headOf(node)) : undefined;
  const isForeign = meaning?.kind === "external" && (RESOURCE.test(meaning.name) || FOREIGN_CLASS.test(meaning.name));
  return isForeign ? "an instance" : undefined;
}
