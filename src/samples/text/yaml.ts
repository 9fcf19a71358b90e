// YAML becomes JSON text, which everything else then reads.
import type * as Yaml from "yaml";
import { lineStart, startsLine } from "../../files/lines";
import { errorAt, JsonClassError } from "../../model/errors";
import { withLineFeeds } from "../../model/line-feeds";
import type { Span } from "../../model/text-edit";
import { isDay, secondDigits } from "../types/instants";
import { differsOutside, NO_BREAK_SPACE, withPlainLayout } from "./no-break-spaces";

const MAX_ALIASES = 10_000;
/** Valid JSON for a float that is not finite. It stands for `.nan` too, which has the same type. */
const NOT_FINITE = "1e999";

export function isYamlFile(name: string): boolean {
  return /\.ya?ml$/i.test(name);
}

/** One line for each document. */
export function yamlAsJson(given: string): string {
  const { visit } = library();
  const { text, documents } = readLayout(withLineFeeds(given));
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw brokenAt(text, error);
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

function library(): typeof Yaml {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is loaded on first use, and the callers cannot wait.
  return require("yaml") as typeof Yaml;
}

function documentsIn(text: string): Yaml.Document[] {
  // Looking for a repeated key takes time that grows with the square of their number.
  return library().parseAllDocuments(text, {
    merge: true,
    intAsBigInt: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "silent",
  });
}

/** Sound YAML stays as it is, though a line of a long text in it may start with a no-break space. */
function readLayout(text: string): { text: string; documents: Yaml.Document[] } {
  const [documents, plain] = [documentsIn(text), withPlainLayout(text)];
  const isSound =
    plain === text ||
    (documents.every(({ errors }) => errors.length === 0) && !differsOutside(text, plain, proseIn(text, documents)));
  return isSound ? { text, documents } : { text: plain, documents: documentsIn(plain) };
}

/** The texts in quotes and blocks, and the further lines of a plain one that starts beside its key. */
function proseIn(text: string, documents: Yaml.Document[]): Span[] {
  const spans: Span[] = [];
  for (const document of documents) {
    library().visit(document, {
      Scalar(role, { type, range }) {
        const [start = 0, end = 0] = range ?? [];
        const lineEnd = text.slice(start, end).indexOf("\n");
        if (type !== "PLAIN") spans.push({ start, end });
        else if (role === "value" && lineEnd !== -1 && !startsLine(text, start)) {
          spans.push({ start: start + lineEnd, end });
        }
      },
    });
  }
  return spans;
}

function brokenAt(text: string, { pos: [offset], message }: Yaml.YAMLError): JsonClassError {
  const [line = ""] = text.slice(lineStart(text, offset)).split("\n", 1);
  const column = line.search(NO_BREAK_SPACE) + 1;
  const advice =
    column > 0 ? `Column ${column} has a no-break space, which YAML takes for a letter. Try a plain space.` : "";
  return errorAt(text, offset, `The YAML is broken: ${message.replace(/\.$/, "")}`, advice);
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
