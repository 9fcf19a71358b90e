// The library's functions for source files. They are asynchronous so that the compiler loads only when one is called.
import type { ClassReport } from "../classes/report";
import type { Options } from "../model/options";
import { type Edited, toEdited } from "./edited";
import type { SampleInput } from "./samples";

/** Adds classes for JSON text to the end of a source file, which need not exist yet. */
export async function pasteClasses(
  file: string,
  samples: SampleInput,
  options: Options = {},
): Promise<Edited & { root: string }> {
  const outcome = (await import("./jobs")).pasteInto({ file }, {}, samples, options);
  return { ...toEdited(outcome), root: outcome.root };
}

/** Says of each field of a class whether it is stored, derived, constant or transient, and why. */
export async function reportFields(file: string, className: string): Promise<ClassReport> {
  const [report] = (await import("./jobs")).report({ file }, [className]);
  if (!report) throw new Error("A selected class has no report.");
  return report;
}

/** Gives a class, and the classes that it holds, fromDict and toDict, or brings them up to date. */
export async function addDictMethods(file: string, className: string, options: Options = {}): Promise<Edited> {
  return toEdited((await import("./jobs")).addTo({ file }, [className], options), options);
}
