// The operations of an OpenAPI document, and the schemas of their bodies.
import { remembered } from "../model/memo";
import { HTTP_METHODS } from "../samples/text/schema-likeness";
import { isDict } from "../samples/values";
import type { Documents, Node } from "./documents";
import { keywordsOf } from "./keywords";

export interface Operation {
  /** "POST /lamps". A webhook has its name in place of a path. */
  label: string;
  id: string | undefined;
  summary: string | undefined;
  /** The words that its classes are named by. */
  stem: string;
  node: Node;
  /** The path item, whose parameters count too. */
  item: Node;
}

export interface Body {
  /** One for each status that has a schema of its own. A request has no status. */
  schemas: { status: string; node: Node }[];
  /** What it is sent as, where that is not JSON. */
  otherTypes: string[];
}

/** From the most fitting. Spring and Kubernetes say "any type" for JSON. */
const JSON_TYPES = [/^application\/json$/i, /^[^;]*[/+]json\s*(?:;|$)/i, /^(?:\*|application)\/\*$/];

export function operationsIn(documents: Documents): Operation[] {
  return (documents.isOpenApi ? ["paths", "webhooks", "x-webhooks"] : []).flatMap((section) =>
    documents
      .entries(documents.child(documents.root, section))
      .filter(([path]) => section !== "paths" || !path.startsWith("x-"))
      .flatMap(([path, given]) => {
        const item = documents.followed(given);
        // A path item may have operations beside its reference.
        return [...new Set([given, item])].flatMap((holder) =>
          Object.keys(keywordsOf(holder))
            .filter((key) => HTTP_METHODS.includes(key))
            .map((method) => operationAt(documents, holder, method, path)),
        );
      }),
  );
}

function operationAt(documents: Documents, item: Node, method: string, path: string): Operation {
  const node = documents.followed(documents.child(item, method));
  const [id, summary] = [textAt(node, "operationId"), textAt(node, "summary")];
  const route = path.startsWith("/") ? `${method} ${path.replaceAll("{", " by ")}` : path;
  return { label: `${method.toUpperCase()} ${path}`, id, summary, stem: id ?? route, node, item };
}

/** A quick test for a list of all operations, which opens no file and trips over no broken reference. */
export function mayHaveBody(documents: Documents, operation: Operation): boolean {
  const responses = [...successesOf(documents, operation)].flatMap(([status, node]) => (status === "204" ? [] : node));
  const parts = [documents.child(operation.node, "requestBody"), ...responses];
  const parameters = [operation.node, operation.item].flatMap((holder) => keywordsOf(holder)["parameters"]);
  const isSwagger = "swagger" in keywordsOf(documents.root);
  return (
    parts.some((part) => "$ref" in keywordsOf(part) || schemaOf(documents, part)) ||
    parameters.some((each) => isDict(each) && (each["in"] === "body" || (isSwagger && "$ref" in each)))
  );
}

export function requestOf(documents: Documents, { node, item }: Operation): Body {
  const inBody = (holder: Node): Node | undefined =>
    documents
      .entries(documents.child(holder, "parameters"))
      .map(([, parameter]) => documents.followed(parameter))
      .find((parameter) => textAt(parameter, "in") === "body");
  const given = documents.child(node, "requestBody");
  const isOpenApi3 = given.value !== undefined || "openapi" in keywordsOf(documents.root);
  return bodyOf(documents, [["", isOpenApi3 ? given : (inBody(node) ?? inBody(item) ?? given)]]);
}

export function responseOf(documents: Documents, operation: Operation): Body {
  return bodyOf(documents, [...successesOf(documents, operation)]);
}

/** By status. Beside a success, `default` stands for the errors. */
function successesOf(documents: Documents, { node }: Operation): Map<string, Node> {
  const all = documents.entries(documents.child(node, "responses"));
  const successes = all.filter(([status]) => /^2(?:\d\d|xx)$/i.test(status));
  return new Map(successes.length > 0 ? successes : all.filter(([status]) => status === "default"));
}

function bodyOf(documents: Documents, parts: [status: string, node: Node][]): Body {
  const schemas = new Map<string, Body["schemas"][number]>();
  const otherTypes = new Set<string>();
  for (const [status, part] of parts) {
    const holder = documents.followed(part);
    // A body that is out of reach is there all the same, and its reference gives an unknown type.
    const node = "$ref" in keywordsOf(holder) ? holder : schemaOf(documents, holder);
    if (node) remembered(schemas, `${node.base} ${JSON.stringify(node.value)}`, () => ({ status, node }));
    else for (const type of mediaTypesOf(documents, holder).filter((each) => !isJson(each))) otherTypes.add(type);
  }
  return { schemas: [...schemas.values()], otherTypes: [...otherTypes] };
}

/** The schema of the JSON in a request body, a response or a parameter. */
export function schemaOf(documents: Documents, holder: Node): Node | undefined {
  const types = mediaTypesOf(documents, holder);
  const candidates = JSON_TYPES.flatMap((pattern) => types.filter((type) => pattern.test(type))).map((type) =>
    documents.child(holder, "content", type, "schema"),
  );
  return [...candidates, documents.child(holder, "schema")].find(
    (node) => node.value !== undefined && textAt(node, "type") !== "file" && textAt(node, "format") !== "binary",
  );
}

function mediaTypesOf(documents: Documents, holder: Node): string[] {
  return Object.keys(keywordsOf(documents.child(holder, "content")));
}

function isJson(type: string): boolean {
  return JSON_TYPES.some((pattern) => pattern.test(type));
}

function textAt(node: Node, key: string): string | undefined {
  const value = keywordsOf(node)[key];
  return typeof value === "string" && value !== "" ? value : undefined;
}
