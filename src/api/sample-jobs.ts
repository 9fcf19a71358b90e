// The editor's jobs that need no compiler.
import { readSamples } from "../samples/read";
import { type SampleInput, withTexts } from "./samples";

export { suggestName } from "../samples/class-names";
export { generateClasses } from "./generate";

/** Refuses unreadable samples, so that the user is not first asked for a name. */
export function checkSamples(samples: SampleInput): void {
  withTexts(samples, readSamples);
}
