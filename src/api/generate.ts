import { LANGUAGES, type Printed } from "../languages";
import { type Pasted, pasted } from "../languages/jobs";
import { type Options, optionWarnings, resolveOptions } from "../model/options";
import { modelFromSamples } from "../samples/model";
import { type SampleInput, withTexts } from "./samples";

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

/** The same, with what the editor needs to lead the user through the code. */
export function generate(samples: SampleInput, options?: Options): Pasted & { printed: Printed } {
  const settings = resolveOptions(options);
  const { naming, styles } = LANGUAGES[settings.language];
  const { model, warnings } = withTexts(samples, (texts) =>
    modelFromSamples(texts, settings, { naming, names: new Set() }),
  );
  return {
    ...pasted(model, [...optionWarnings(options), ...warnings], settings),
    printed: styles[settings.style](model, settings),
  };
}
