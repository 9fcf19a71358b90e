// The editor's jobs that need no compiler.
import { openFiles } from "../files/node/disk";
import { type Options, resolveOptions } from "../model/options";
import { type Choices, choicesAt } from "../samples/locate";
import { readSamples } from "../samples/text/read";
import { looksLikeSchema, looksLikeYamlSchema } from "../samples/text/schema-likeness";
import { keysAreData } from "../samples/types/maps";
import { checkHoldsKey, isDict } from "../samples/values";
import { outlineOfSchema, type SchemaOutline } from "../schemas/choosing";
import { definitionsFor } from "../schemas/update/counterpart";
import { withSchema } from "./models";
import { type SampleInput, withTexts } from "./samples";

export { jsonAt } from "../samples/locate";
export { suggestName } from "../samples/names/class-names";
export type { SchemaOutline } from "../schemas/choosing";
export { generateClasses } from "./generate";
export { generate } from "./new-file";

/** Refuses unusable samples, so that the user is not first asked for a name. `isList` is true of a map too. */
export function checkSamples(samples: SampleInput): { isList: boolean; schema?: SchemaOutline } {
  const schema = (): SchemaOutline => withSchema(samples, (text) => outlineOfSchema(text, openFiles()));
  if (withTexts(samples, ([text = "", second]) => second === undefined && looksLikeYamlSchema(text))) {
    return { isList: false, schema: schema() };
  }
  const { values } = withTexts(samples, readSamples);
  checkHoldsKey(values);
  const isList = values.some((value) => !isDict(value) || keysAreData([value]));
  return values.length === 1 && looksLikeSchema(values[0]) ? { isList, schema: schema() } : { isList };
}

/** If `samples` are a schema: the definitions and operations to choose from for a class, or none if its name tells. */
export function schemaChoices(samples: SampleInput, className: string, options?: Options): string[] | undefined {
  const { schema } = checkSamples(samples);
  if (!schema) return undefined;
  const isClear = schema.hasRoot || definitionsFor(className, schema, resolveOptions(options).classPattern).length > 0;
  return isClear ? [] : [...schema.definitions, ...schema.operations.map(({ label }) => label)];
}

export function overrideChoices(text: string, offset: number, options: Options): Choices | undefined {
  return choicesAt(text, offset, resolveOptions(options));
}
