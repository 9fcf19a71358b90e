import { isDict } from "../values";

const SCHEMA_KEYS = ["type", "$ref", "enum", "const", "anyOf", "oneOf", "allOf"];

/** Whether a document describes data, rather than being data. A config file's `$schema` names its own schema. */
export function looksLikeSchema(value: unknown): boolean {
  if (!isDict(value)) return false;
  const { $schema, openapi, swagger, info, type, properties } = value;
  if (typeof $schema === "string" && /^https?:\/\/json-schema\.org\//.test($schema)) return true;
  if (typeof (openapi ?? swagger) === "string" && isDict(info)) return true;
  const members = type === "object" && isDict(properties) ? Object.values(properties) : [];
  return members.length > 0 && members.every((member) => isDict(member) && SCHEMA_KEYS.some((key) => key in member));
}
