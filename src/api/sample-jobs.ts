// The editor's jobs that need no compiler.
import { type Options, resolveOptions } from "../model/options";
import { type Choices, choicesAt } from "../samples/locate";
import { keysAreData } from "../samples/maps";
import { readSamples } from "../samples/read";
import { checkHoldsKey, isDict } from "../samples/values";
import { type SampleInput, withTexts } from "./samples";

export { jsonAt } from "../samples/locate";
export { suggestName } from "../samples/class-names";
export { generateClasses } from "./generate";
export { generate } from "./new-file";

/** Refuses unusable samples, so that the user is not first asked for a name. `isList` is true of a map too. */
export function checkSamples(samples: SampleInput): { isList: boolean } {
  const { values } = withTexts(samples, readSamples);
  checkHoldsKey(values);
  return { isList: values.some((value) => !isDict(value) || keysAreData([value])) };
}

export function overrideChoices(text: string, offset: number, options: Options): Choices | undefined {
  return choicesAt(text, offset, resolveOptions(options));
}
