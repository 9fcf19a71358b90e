// YAML becomes JSON text, which everything else then reads.
import type * as Yaml from "yaml";
import { errorAt, JsonClassError } from "../../model/errors";

const MAX_ALIASES = 10_000;

export function isYamlFile(name: string): boolean {
  return /\.ya?ml$/i.test(name);
}

/** One line for each document. */
export function yamlAsJson(text: string): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is loaded on first use, and the callers cannot wait.
  const { parseAllDocuments } = require("yaml") as typeof Yaml;
  // Looking for a repeated key takes time that grows with the square of their number.
  const documents: Yaml.Document[] = parseAllDocuments(text, {
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "silent",
  });
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw errorAt(text, error.pos[0], `The YAML is broken: ${error.message.replace(/\.$/, "")}`);
  try {
    const values = documents.map((document): unknown => document.toJS({ maxAliasCount: MAX_ALIASES }));
    return values.flatMap((value) => (value === null ? [] : [JSON.stringify(value)])).join("\n");
  } catch (cause) {
    if (!(cause instanceof ReferenceError || cause instanceof TypeError || cause instanceof RangeError)) throw cause;
    const isUnresolved = cause.message.startsWith("Unresolved alias");
    throw new JsonClassError(
      isUnresolved
        ? `The YAML is broken. ${cause.message}`
        : "The aliases of the YAML lead in a circle, or expand past the limit of 10,000 uses. Write them out.",
    );
  }
}
