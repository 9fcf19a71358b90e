// What a document offers, and which of it the option `definitions` asks for.
import type { Files } from "../files/files";
import { stemIn } from "../model/class-pattern";
import { JsonClassError, listed } from "../model/errors";
import { remembered } from "../model/memo";
import { DEFAULTS, type Settings } from "../model/options";
import { classNameFor } from "../samples/names/class-names";
import { HOLDING_KEYWORDS } from "../samples/text/schema-likeness";
import { isDict } from "../samples/values";
import { Documents, type Node, type SchemaText, stepsOf } from "./documents";
import { hasShape, keywordsOf, nameOf } from "./keywords";
import { namesNear } from "./near-names";
import { type Body, mayHaveBody, type Operation, operationsIn, requestOf, responseOf, schemaOf } from "./operations";

export interface SchemaOutline {
  definitions: string[];
  /** Those that have a body. */
  operations: Pick<Operation, "label" | "id" | "summary">[];
  /** The document describes a value itself, and does not only hold definitions. */
  hasRoot: boolean;
  title: string | undefined;
}

export interface Chosen {
  /** The schemas to generate, in the order that they were asked for. */
  nodes: Node[];
  /** The names for those that are no definitions: bodies, and what a pointer leads to. */
  bodies: { name: string; node: Node }[];
  warnings: string[];
}

const NOTHING: Chosen = { nodes: [], bodies: [], warnings: [] };
/** The steps of a pointer that say nothing of what it leads to. */
const WRAPPING = /^(?:#|components|schemas|paths|webhooks|content|responses|requestBodies|\d{1,2}|[\w*]+\/.*)$/;

export function outlineOfSchema(schema: SchemaText, files: Files): SchemaOutline {
  const documents = new Documents(schema, files);
  return {
    definitions: [...documents.definitions().keys()],
    operations: operationsIn(documents)
      .filter((operation) => mayHaveBody(documents, operation))
      .map(({ label, id, summary }) => ({ label, id, summary })),
    hasRoot: hasRoot(documents),
    title: nameOf(documents.root),
  };
}

function hasRoot({ root, isOpenApi, isBare }: Documents): boolean {
  const keywords = keywordsOf(root);
  const holdsDefinitions = ["definitions", "$defs"].some((name) => name in keywords);
  return (
    !isOpenApi &&
    !isBare &&
    (!holdsDefinitions || hasShape(root) || ["$ref", "allOf", "anyOf", "oneOf"].some((name) => name in keywords))
  );
}

/** With `keepsNames`, a root name is a second name for its definition, which later pastes and updates find by its own. */
export function chosenIn(
  documents: Documents,
  settings: Pick<Settings, "definitions" | "rootName" | "classPattern">,
  keepsNames: boolean,
): Chosen {
  const names = [...new Set(settings.definitions)];
  if (names.length === 0) return everythingIn(documents);
  const isRenamed = names.length === 1 && settings.rootName !== DEFAULTS.rootName;
  const given = isRenamed ? stemIn(settings.classPattern, settings.rootName) : undefined;
  const definitions = documents.definitions();
  let index: Map<string, Operation> | undefined;
  // Listing the operations opens every file of paths, which a definition has no need of.
  const operations = (): Map<string, Operation> => (index ??= byName(operationsIn(documents)));

  const find = (name: string): Chosen => {
    const definition = definitions.get(name);
    if (definition) {
      const bodies = keepsNames && given !== undefined ? [{ name: given, node: definition }] : [];
      return { ...NOTHING, nodes: [definition], bodies };
    }
    const operation = operations().get(name) ?? operations().get(asLabel(name));
    if (operation) return askedFor(documents, operation, given);
    if (!/^\/|^\S*#|^\S+\.(?:json|ya?ml)$/.test(name)) throw notFound(name, [...definitions.keys()], operations());
    const node = documents.pointedAt(name);
    if (!node) throw notFound(name, [...definitions.keys()], operations());
    const pointed = [...operations().values()].find((each) => each.node === documents.followed(node));
    return pointed ? askedFor(documents, pointed, given) : pointedTo(documents, node, given);
  };
  return joined(names.map(find));
}

/** The schema itself, or else its definitions, or else its operations. */
function everythingIn(documents: Documents): Chosen {
  const nodes = hasRoot(documents) ? [documents.root] : [...documents.definitions().values()];
  if (nodes.length > 0) return { ...NOTHING, nodes };
  const all = joined(operationsIn(documents).map((operation) => bodiesOf(documents, operation, operation.stem)));
  if (all.nodes.length > 0) return all;
  throw new JsonClassError(
    "The document has no definitions, under components.schemas, definitions or $defs, and no operation with a JSON body.",
  );
}

function joined(all: Chosen[]): Chosen {
  const bodies = new Map(all.flatMap((each) => each.bodies).map((body) => [`${body.name} ${body.node.place}`, body]));
  return {
    nodes: [...new Set(all.flatMap(({ nodes }) => nodes))],
    bodies: [...bodies.values()],
    warnings: all.flatMap(({ warnings }) => warnings),
  };
}

function byName(operations: Operation[]): Map<string, Operation> {
  const index = new Map<string, Operation>();
  for (const operation of operations) {
    for (const name of [operation.id ?? operation.label, operation.label]) remembered(index, name, () => operation);
  }
  return index;
}

function asLabel(name: string): string {
  return name.replace(/^(\w+)\s+/, (_, method: string) => `${method.toUpperCase()} `);
}

function askedFor(documents: Documents, operation: Operation, given: string | undefined): Chosen {
  const chosen = bodiesOf(documents, operation, given ?? operation.stem);
  if (chosen.nodes.length > 0) return chosen;
  const problem = `${operation.label} has no JSON body with a schema, in its request or in a 2xx response, so there is no class to write.`;
  throw new JsonClassError([problem, ...chosen.warnings].join(" "));
}

function bodiesOf(documents: Documents, operation: Operation, stem: string): Chosen {
  const nameWith = (suffix: string): string => classNameFor(classNameFor(stem, false) + suffix, false);
  const chosen = (suffix: string, { schemas, otherTypes }: Body): Chosen => {
    const [first, second] = schemas;
    if (first && !second) return named(first.node, nameWith(suffix));
    if (first) {
      const variants = schemas.flatMap(({ status, node }) => named(node, nameWith(status + suffix)).nodes);
      return named(documents.anyOf(variants, operation.node), nameWith(suffix));
    }
    const warning = `The ${suffix.toLowerCase()} of ${operation.label} is ${listed(otherTypes, "or", 3)}, and only JSON gets a class.`;
    return otherTypes.length > 0 ? { ...NOTHING, warnings: [warning] } : NOTHING;
  };
  return joined([
    chosen("Request", requestOf(documents, operation)),
    chosen("Response", responseOf(documents, operation)),
  ]);
}

/** A pointer may stop at a response or a request body, short of its schema. */
function pointedTo(documents: Documents, target: Node, given: string | undefined): Chosen {
  const node = (hasShape(target) ? undefined : schemaOf(documents, documents.followed(target))) ?? target;
  if (node === documents.root || node.definition !== undefined) return { ...NOTHING, nodes: [node] };
  const steps = stepsOf(target.place.replace(/^[^#]*#/, ""));
  const words = steps.flatMap((step, at) => {
    if (steps[at - 1] === "properties") return step;
    return step === "items" ? "item" : HOLDING_KEYWORDS.has(step) || WRAPPING.test(step) ? [] : step;
  });
  return named(node, given ?? classNameFor(nameOf(node) ?? words.join(" "), false));
}

/** A schema that only passes another on takes no name, so that the other keeps its own, and one class. */
function named(node: Node, name: string): Chosen {
  const keywords = keywordsOf(node);
  const parts = ["$ref", "allOf", "anyOf", "oneOf"].flatMap((keyword) => keywords[keyword] ?? []);
  const isReference = parts.length === 1 && (!isDict(parts[0]) || "$ref" in parts[0]) && !("properties" in keywords);
  if (!isReference) node.definition ??= name;
  return { ...NOTHING, nodes: [node], bodies: [{ name, node }] };
}

function notFound(name: string, definitions: string[], operations: Map<string, Operation>): JsonClassError {
  const near = namesNear(name, [...definitions, ...operations.keys()]);
  const all = [...definitions, ...new Set([...operations.values()].map(({ id, label }) => id ?? label))];
  const advice =
    near.length > 0
      ? `Did you mean ${listed(near.slice(0, 6), "or")}?`
      : `It has ${all.length > 0 ? listed(all, "and", 20) : "none"}.`;
  return new JsonClassError(
    `The document has no definition ${operations.size > 0 ? "or operation " : ""}${name}. ${advice}`,
  );
}
