// What one schema says by itself, without those that it refers to or combines.
import type { Notes } from "../model/types";
import type { JsonKind } from "../model/unions";
import { type Dict, isDict } from "../samples/values";
import { brokenAt, type Node } from "./documents";

export type Kind = JsonKind | "integer";
export const ALL_KINDS: readonly Kind[] = ["string", "number", "integer", "boolean", "null", "list", "object"];

const KINDS: Partial<Record<string, readonly Kind[]>> = {
  string: ["string"],
  number: ["number", "integer"],
  integer: ["integer"],
  boolean: ["boolean"],
  null: ["null"],
  array: ["list"],
  object: ["object"],
  file: ["string"],
  any: ALL_KINDS,
};

export const OBJECT_KEYWORDS = ["properties", "additionalProperties", "patternProperties", "unevaluatedProperties"];
export const LIST_KEYWORDS = ["items", "prefixItems"];
const SHAPE_KEYWORDS = [
  "type",
  "enum",
  "const",
  "required",
  "format",
  "x-kubernetes-int-or-string",
  "minItems",
  "maxItems",
  ...OBJECT_KEYWORDS,
  ...LIST_KEYWORDS,
];

/** These limit values, and not shape, so the generated code does not check them. */
export const LIMITS =
  `minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern format minItems
  maxItems uniqueItems contains unevaluatedItems minProperties maxProperties propertyNames dependencies dependentRequired
  dependentSchemas if not`.split(/\s+/);

const FORMS: [keywords: string[], test: (value: unknown) => boolean, expected: string][] = [
  [["properties", "patternProperties"], isDict, "an object"],
  [["enum", "allOf", "anyOf", "oneOf", "prefixItems"], Array.isArray, "a list"],
  [
    ["required"],
    (value) => typeof value === "boolean" || (Array.isArray(value) && value.every((name) => typeof name === "string")),
    "a list of names",
  ],
  [["$ref"], (value) => typeof value === "string", "text"],
];

/** The keywords of a schema. `true` has none. */
export function keywordsOf({ value }: Node): Dict {
  return isDict(value) ? value : {};
}

export function checkSchema(node: Node): void {
  const keywords = keywordsOf(node);
  if (!isDict(node.value) && typeof node.value !== "boolean") {
    throw brokenAt(node, "a schema must be an object, true or false");
  }
  for (const [names, test, expected] of FORMS) {
    const wrong = names.find((name) => keywords[name] !== undefined && !test(keywords[name]));
    if (wrong) throw brokenAt(node, `"${wrong}" must be ${expected}`);
  }
  const unknown = [keywords["type"] ?? []]
    .flat()
    .find((name) => typeof name !== "string" || !Object.hasOwn(KINDS, name));
  if (unknown !== undefined) throw brokenAt(node, `${JSON.stringify(unknown)} is not a type`);
}

export function hasShape(node: Node): boolean {
  const keywords = keywordsOf(node);
  return SHAPE_KEYWORDS.some((name) => keywords[name] !== undefined);
}

export function kindOf(value: unknown): Kind {
  if (typeof value === "number") return Number.isInteger(value) ? "integer" : "number";
  return value === null ? "null" : Array.isArray(value) ? "list" : (typeof value as Kind);
}

/** The values that a schema lists, if it lists any. */
export function valuesOf(node: Node): unknown[] | undefined {
  const keywords = keywordsOf(node);
  // NSwag lists the single flags, and means any of them together: 3, or "Read, Write".
  if (keywords["x-enumFlags"] === true && "type" in keywords) return undefined;
  return "const" in keywords ? [keywords["const"]] : (keywords["enum"] as unknown[] | undefined);
}

export function kindsOf(node: Node): readonly Kind[] {
  const { type: stated, format, "x-kubernetes-int-or-string": isIntOrString } = keywordsOf(node);
  // Swagger 2 has no unions, so this is how Kubernetes says that a port is 80 or "http".
  const type = format === "int-or-string" || isIntOrString === true ? ["string", "integer"] : stated;
  const declared = type === undefined ? ALL_KINDS : [type].flat().flatMap((name) => KINDS[name as string] ?? []);
  const listed = valuesOf(node)?.map(kindOf);
  return listed ? declared.filter((kind) => listed.includes(kind)) : declared;
}

/** A title that is a sentence makes no name. */
export function nameOf(node: Node): string | undefined {
  const { title } = keywordsOf(node);
  return (
    node.definition ??
    (typeof title === "string" && /^\p{L}[\p{L}\d _-]{0,39}$/u.test(title) && title.split(/[ _-]/).length <= 4
      ? title
      : undefined)
  );
}

/** What a schema says to its reader, in lines that fit a comment. */
export function notesOf(nodes: readonly Node[]): Notes {
  const all = nodes.map(keywordsOf);
  const description = all.map((keywords) => keywords["description"]).find((text) => typeof text === "string");
  const initial = all.find((keywords) => "default" in keywords)?.["default"];
  const isNotFinite = typeof initial === "number" && !Number.isFinite(initial);
  const lines = [
    description?.trim() ?? "",
    initial === undefined || isNotFinite ? "" : `Default: ${JSON.stringify(initial).slice(0, 200)}`,
  ];
  const text = lines.filter(Boolean).join("\n");
  return {
    doc: text === "" ? undefined : text.replace(/(?=.{91})(.{1,90}) /g, "$1\n"),
    deprecated: all.some((keywords) => keywords["deprecated"] === true),
  };
}
