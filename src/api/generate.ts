import { type Options, resolveOptions } from "../model/options";
import { printHelpersModule, printModule } from "../languages/ecmascript/print/module";
import { printPythonModule } from "../languages/python/print/module";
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
  const settings = resolveOptions(options);
  const { model, warnings } = withTexts(samples, (texts) => modelFromSamples(texts, settings));
  if (settings.language === "python") {
    return { code: printPythonModule(model, settings), root: model.root.name, warnings };
  }
  const typed = settings.language === "typescript";
  const generated = { code: printModule(model, settings), root: model.root.name, warnings };
  return settings.helpersModule === "" ? generated : { ...generated, helpers: printHelpersModule(typed) };
}
