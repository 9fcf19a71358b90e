import type { Options } from "../model/options";
import { generate } from "./new-file";
import type { SampleInput } from "./samples";

export interface Generated {
  /** A whole source file. */
  code: string;
  /** The export whose fromDict takes a whole sample. */
  root: string;
  warnings: string[];
  /** With the option `helpersModule`: the text for the file that `code` imports from. */
  helpers?: string;
}

/** Writes classes for JSON text. Several texts are samples of one type. */
export function generateClasses(samples: SampleInput, options?: Options): Generated {
  const { printed, root, warnings } = generate(samples, options);
  return { ...printed, root, warnings };
}
