import { pasted, type Pasted } from "../jobs/pasted";
import { PRINTERS, styleIn } from "../languages/printers";
import type { Printed } from "../languages/styles";
import { type Options, optionWarnings, resolveOptions } from "../model/options";
import { modelMaker } from "./models";
import type { SampleInput } from "./samples";

/** A whole file for some samples, with what the editor needs to lead the user through the code. */
export function generate(samples: SampleInput, options?: Options): Pasted & { printed: Printed } {
  const settings = resolveOptions(options);
  const { naming, needs, file } = styleIn(PRINTERS[settings.language], settings.style);
  const { model, warnings } = modelMaker(samples, settings)({ naming, needs, names: new Set() });
  return {
    ...pasted(model, [...optionWarnings(options), ...warnings], needs),
    printed: file(model, settings),
  };
}
