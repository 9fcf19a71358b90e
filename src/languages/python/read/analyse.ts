// The facts about a class, with the nodes that they come from.
import type { ClassFacts, FieldFacts } from "../../../fields/facts";
import { asPartOfHeld, heldSlots, kindOf } from "../../../fields/kinds";
import { settled } from "../../../fields/values";
import type { Span } from "../../../model/text-edit";
import { type Site, sitesIn, statementOf, tagsOn } from "./attributes";
import { bindingsOf } from "./bindings";
import { headOf, isAbstract, type Lineage, lineageOf } from "./classes";
import { followConstructor } from "./flow/construct";
import type { Given, Machine } from "./flow/machine";
import { isFrozen, type Maker, makerOf, markerOf } from "./parameters";
import type { Project } from "./project";
import { literalOf, locationOf, nameOf, type Node, unwrap } from "./syntax";

export interface SourceField extends FieldFacts {
  sites: Site[];
  /** The one that declares it, or else that first sets it. */
  site: Pick<Site, "node" | "owner">;
  /** An instance may lack the attribute. */
  isPartial: boolean;
}

export interface Analysis extends ClassFacts {
  node: Node;
  lineage: Lineage;
  maker: Maker | undefined;
  parameters: (Given & { mark: Span })[];
  fields: SourceField[];
}

export function analyse(project: Project, node: Node): Analysis {
  const lineage = lineageOf(project, node);
  const flow = followConstructor(project, lineage);
  const maker = lineage.classes.map((level) => makerOf(project, level)?.kind).find(Boolean);
  const sites = new Map<string, Site[]>();
  for (const site of sitesIn(project, lineage.classes)) sites.set(site.name, [...(sites.get(site.name) ?? []), site]);
  const markFor = (at: Node): Span => (at.tree === node.tree && node.start <= at.start && at.end <= node.end ? at : (node.get("name") ?? node)).span;
  const all = heldSlots([...flow.fields.values()].map(settled));
  const readonly = isFrozen(project, lineage);

  const names = new Set([...[...sites].flatMap(([name, own]) => (own.some((site) => isField(site, flow)) ? [name] : [])), ...flow.fields.keys()]);
  const fields = [...names].filter((name) => !/^__.*__$/.test(name)).map((name): SourceField => {
    const own = sites.get(name) ?? [];
    const site = own.find(({ kind }) => kind === "declaration") ?? own.find(({ method }) => method && flow.visited.has(method)) ?? own[0] ?? { node: node.get("name") ?? node, owner: node };
    const set = flow.fields.get(name);
    const onClass = own.findLast(({ kind, value }) => value && (kind === "declaration" || kind === "default"))?.value;
    const isFixed = own.some(({ annotation }) => isFixedBy(project, annotation));
    const initial = onClass && !(maker && onClass.type === "call") ? { kind: "computed" as const, from: [], ...(literalOf(onClass) !== undefined && { literal: onClass.text }) } : undefined;
    const value = asPartOfHeld(set && settled(set), all) ?? initial;
    const tags = tagsOn(own.filter(({ kind }) => kind !== "change" && kind !== "slot").map(statementOf));
    const changing = own.flatMap(({ method }) => (method && !flow.visited.has(method) && !/^(?:__(?:init|new|setstate)__|update_from_dict)$/.test(nameOf(method)) ? [`${nameOf(method)}()`] : []));
    const writtenName = lineage.classes.map((level) => name.replace(`_${nameOf(level).replace(/^_+/, "")}__`, "__")).find((each) => each !== name) ?? name;
    const isChecked = own.some(({ annotation }) => annotation) || (value?.kind === "held" && flow.parameters.some(({ slot, annotation }) => slot === value.slot && annotation));
    return {
      ...tags,
      name,
      writtenName,
      kind: kindOf(value, isFixed, tags),
      value,
      readonly: readonly || maker === "tuple" || own.some(({ annotation }) => markerOf(project, annotation) === "typing.Final"),
      isFixed,
      isChecked,
      isInternal: !(value?.kind === "held" && value.slot.name === name),
      visibility: name.startsWith("_") ? "protected" : "public",
      isPrivateName: false,
      inheritedFrom: site.owner === node || own.some((each) => each.owner === node && each.kind === "declaration") ? undefined : nameOf(site.owner),
      isFromOpaqueBase: false,
      holds: typeof literalOf(onClass ?? own.find((each) => each.value)?.value) === "string" ? "text" : "other",
      isBackReference: false,
      excludedBy: own.some(({ kind }) => kind === "cached") ? "@cached_property" : undefined,
      seenToHold: isChecked ? undefined : own.map((each) => contentsOf(project, each.value)).find(Boolean),
      changedBy: [...new Set(changing)],
      location: locationOf(site.node),
      mark: markFor(site.node),
      sites: own,
      site,
      isPartial: !initial && (!set || flow.partial.has(name)),
    };
  });

  const held = heldSlots(fields.map(({ value }) => value));
  const parameters = flow.parameters.filter((parameter) => isOwnParameter(parameter, flow, held)).map((parameter) => ({ ...parameter, mark: markFor(parameter.node) }));
  return {
    name: nameOf(node),
    isAbstract: isAbstract(lineage),
    parameters,
    fields,
    lost: parameters.filter(({ slot }) => !held.has(slot)).map((parameter) => ({ name: parameter.name, parameter })),
    members: new Set([...names, ...lineage.classes.flatMap((level) => [...bindingsOf(level).keys()])]),
    unfollowed: flow.unfollowed,
    madeByConstructor: [...(lineage.opaque ? [`the state of ${lineage.opaque}`] : []), ...(maker === "tuple" ? ["a tuple"] : [])],
    isFrozen: maker === "tuple",
    hasIndexSignature: false,
    isStrict: true,
    factories: [],
    ...(maker === "pydantic" && { ownMethods: "model_validate and model_dump" }),
    node,
    lineage,
    maker,
  };
}

/** A name in capitals with a value is a constant of the class. */
function isField({ kind, name, value }: Site, { fields }: Machine): boolean {
  if (kind === "declaration") return !value || /[a-z]/.test(name);
  return kind === "default" || kind === "change" ? fields.has(name) : true;
}

/** `Final`, or a `Literal` of one value. */
function isFixedBy(project: Project, annotation: Node | undefined): boolean {
  const marker = markerOf(project, annotation);
  return marker === "typing.Final" || (marker === "typing.Literal" && !annotation?.text.includes(","));
}

/** An *args or **kwargs that is taken apart gives way to its parts, and the parts of one that is kept whole give way to it. */
function isOwnParameter({ slot }: Given, { forwarded, unfollowed }: Machine, held: ReadonlySet<Given["slot"]>): boolean {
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
  const isForeign = meaning?.kind === "external" && /^builtins\.(?:open|object)$|^re\.compile$|\.(?:getLogger|socket|defaultdict)$|^(?!datetime|decimal|pathlib|uuid|collections|builtins).*\.[A-Z]\w*$/.test(meaning.name);
  return isForeign ? "an instance" : undefined;
}
