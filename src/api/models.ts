import path from "pathe";
import { normalPath, openFiles } from "../files/node/disk";
import { JsonClassError } from "../model/errors";
import type { Settings } from "../model/options";
import { modelFromSamples, type ModelMaker } from "../samples/model";
import type { SchemaText } from "../schemas/documents";
import { modelFromSchema } from "../schemas/model";
import { type SampleInput, withTexts } from "./samples";

/** The model for `input`, read as samples or as a schema. */
export function modelMaker(input: SampleInput, settings: Settings): ModelMaker {
  if (settings.input === "schema") {
    return (surroundings) =>
      withSchema(input, (schema) => modelFromSchema(schema, openFiles(), settings, surroundings));
  }
  checkDefinitions(settings);
  return (surroundings) => withTexts(input, (texts) => modelFromSamples(texts, settings, surroundings));
}

export function checkDefinitions({ input, definitions }: Settings): void {
  if (input !== "schema" && definitions.length > 0) {
    throw new JsonClassError("Only a schema has definitions. Set input to schema (--input schema).");
  }
}

export function withSchema<T>(input: SampleInput, job: (schema: SchemaText) => T): T {
  const [first] = [input].flat();
  const given =
    typeof first === "object" && "name" in first
      ? (first.file ?? (path.isAbsolute(first.name) ? first.name : undefined))
      : undefined;
  return withTexts(input, ([text, second]) => {
    if (text === undefined || second !== undefined) {
      throw new JsonClassError("Give one schema. It can refer to other files by $ref.");
    }
    return job({ text, file: given === undefined ? undefined : normalPath(given) });
  });
}
