// YAML becomes JSON text, which everything else then reads.
import type * as Yaml from "yaml";
import { errorAt, JsonClassError } from "../../model/errors";
import { isDay, secondDigits } from "../types/instants";

const MAX_ALIASES = 10_000;
/** Valid JSON for a float that is not finite. It stands for `.nan` too, which has the same type. */
const NOT_FINITE = "1e999";

export function isYamlFile(name: string): boolean {
  return /\.ya?ml$/i.test(name);
}

/** One line for each document. */
export function yamlAsJson(text: string): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is loaded on first use, and the callers cannot wait.
  const { parseAllDocuments, visit } = require("yaml") as typeof Yaml;
  // Looking for a repeated key takes time that grows with the square of their number.
  const documents: Yaml.Document[] = parseAllDocuments(text, {
    merge: true,
    intAsBigInt: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "silent",
  });
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw errorAt(text, error.pos[0], `The YAML is broken: ${error.message.replace(/\.$/, "")}`);
  try {
    for (const document of documents) visit(document, { Scalar: (_, scalar) => void (scalar.value = valueOf(scalar)) });
    const values = documents.map((document): unknown => document.toJS({ maxAliasCount: MAX_ALIASES }));
    return values.flatMap((value) => (value === null ? [] : [jsonOf(value, new Set())])).join("\n");
  } catch (cause) {
    if (!(cause instanceof ReferenceError || cause instanceof TypeError || cause instanceof RangeError)) throw cause;
    const isUnresolved = cause.message.startsWith("Unresolved alias");
    throw isUnresolved ? new JsonClassError(`The YAML is broken. ${cause.message}`) : endlessAliases();
  }
}

function endlessAliases(): JsonClassError {
  return new JsonClassError(
    "The aliases of the YAML lead in a circle, or expand past the limit of 10,000 uses. Write them out.",
  );
}

/** Binary data and timestamps are the text that JSON would have for them. */
function valueOf({ value, source = "", tag }: Yaml.Scalar): unknown {
  if (value instanceof Uint8Array) return source.replace(/\s/g, "");
  if (value instanceof Date) return isDay(source) || secondDigits(source) < Infinity ? source : value.toJSON();
  // The parser leaves `!!float 10` as text.
  return tag === "tag:yaml.org,2002:float" && /^[+-]?\d+$/.test(source) ? Number(source) : value;
}

/** An integer is a bigint here, so each number is a float. `open` has the collections around `value`. */
function jsonOf(value: unknown, open: Set<object>): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number") return Number.isFinite(value) ? String(value).replace(/^-?\d+$/, "$&.0") : NOT_FINITE;
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  if (open.has(value)) throw endlessAliases();
  open.add(value);
  const member = ([key, inner]: [unknown, unknown]): string => `${JSON.stringify(String(key))}:${jsonOf(inner, open)}`;
  const json =
    Array.isArray(value) || value instanceof Set
      ? `[${Array.from(value, (item) => jsonOf(item, open)).join()}]`
      : `{${Array.from(value instanceof Map ? value : Object.entries(value), member).join()}}`;
  open.delete(value);
  return json;
}
