// The editor's jobs that need no compiler.
import { type Options, resolveOptions } from "../model/options";
import { type Choices, choicesAt } from "../samples/locate";
import { readSamples } from "../samples/read";
import { type SampleInput, withTexts } from "./samples";

export { jsonAt } from "../samples/locate";
export { suggestName } from "../samples/class-names";
export { generateClasses } from "./generate";

/** Refuses unreadable samples, so that the user is not first asked for a name. */
export function checkSamples(samples: SampleInput): void {
  withTexts(samples, readSamples);
}

export function overrideChoices(text: string, offset: number, options: Options): Choices | undefined {
  return choicesAt(text, offset, resolveOptions(options));
}
