import { isDict } from "../values";
import { withPlainSpaces } from "./no-break-spaces";

const SCHEMA_KEYS = ["type", "$ref", "enum", "const", "anyOf", "oneOf", "allOf"];
/** The keywords that hold schemas. Under any other key, a schema has that key as its name. */
export const HOLDING_KEYWORDS: ReadonlySet<string> = new Set(
  `properties patternProperties additionalProperties unevaluatedProperties propertyNames items prefixItems
  additionalItems unevaluatedItems contains allOf anyOf oneOf not if then else dependencies dependentSchemas definitions
  $defs schema`.split(/\s+/),
);
/** Their values are data, however much they look like a schema. */
export const DATA_KEYWORDS: ReadonlySet<string> = new Set(["const", "default", "enum", "example", "examples"]);
export const HTTP_METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

const YAML_SIGNS = [
  [/^(?:openapi|swagger|\$schema): /m],
  [/^paths:\s+["']?\/.*:\s+[\w$]+:/m],
  [/^ *type: object\r?$/m, /^ *properties:\r?$/m],
];

/** Whether a document describes data, rather than being data. A config file's `$schema` names its own schema. */
export function looksLikeSchema(value: unknown): boolean {
  if (!isDict(value)) return false;
  const { $schema, openapi, swagger, info } = value;
  if (typeof $schema === "string" && /^https?:\/\/json-schema\.org\//.test($schema)) return true;
  if (typeof (openapi ?? swagger) === "string" && isDict(info)) return true;
  const holders = [value, value["definitions"], value["$defs"], value["schemas"]];
  return (
    describesObject(value) ||
    isPartOfApi(value) ||
    holders.some((holder) => holdsNamedSchemas(holder) && membersOf(holder).some(describesObject))
  );
}

/** Pasted YAML has no file name to tell by. */
export function looksLikeYamlSchema(text: string): boolean {
  const start = withPlainSpaces(text.slice(0, 5000));
  return YAML_SIGNS.some((signs) => signs.every((sign) => sign.test(start)));
}

/** The `paths` or the `components` of an OpenAPI document, without its head. */
export function isPartOfApi(value: unknown): boolean {
  const { paths, components } = isDict(value) ? value : { paths: undefined, components: undefined };
  const hasOperation = (item: unknown): boolean =>
    isDict(item) && HTTP_METHODS.some((method) => isDict(item[method]) && "responses" in item[method]);
  return membersOf(paths).some(hasOperation) || (isDict(components) && holdsNamedSchemas(components["schemas"]));
}

/** `{ "Pet": { "type": … }, "Owner": { "type": … } }`, with no `definitions` around it. */
export function holdsNamedSchemas(value: unknown): boolean {
  if (!isDict(value)) return false;
  const names = schemaNamesIn(value);
  const isSchema = (member: unknown): boolean =>
    statesType(member) || (isDict(member) && ("properties" in member || "items" in member));
  return (
    names.every((name) => isDict(value[name]) && !HOLDING_KEYWORDS.has(name) && !DATA_KEYWORDS.has(name)) &&
    names.some((name) => isSchema(value[name]))
  );
}

/** The keys of a file of named schemas, without those that speak of the file. */
export function schemaNamesIn(holder: object): string[] {
  return Object.keys(holder).filter((key) => !/^(?:x-|\$(?:schema|id|comment)$)/.test(key));
}

function describesObject(value: unknown): boolean {
  const members = isDict(value) && value["type"] === "object" ? membersOf(value["properties"]) : [];
  return members.length > 0 && members.every(statesType);
}

function statesType(value: unknown): boolean {
  return isDict(value) && SCHEMA_KEYS.some((key) => key in value);
}

function membersOf(value: unknown): unknown[] {
  return isDict(value) ? Object.values(value) : [];
}
