// The library's functions for source files. They are asynchronous so that the compiler loads only when one is called.
import type { Options } from "../model/options";
import type { ClassReport } from "../model/report";
import { type Edited, toEdited } from "./edited";
import type { SampleInput } from "./samples";

/** Adds classes for JSON text to the end of a source file, which need not exist yet. */
export async function pasteClasses(
  file: string,
  samples: SampleInput,
  options: Options = {},
): Promise<Edited & { root: string }> {
  const outcome = await (await import("./formatted-jobs")).pasteInto({ file }, {}, samples, options);
  return { ...toEdited(outcome, options), root: outcome.root };
}

/** Says of each field of a class whether it is stored, derived, constant or transient, and why. */
export async function reportFields(file: string, className: string): Promise<ClassReport> {
  const [report] = await (await import("./formatted-jobs")).report({ file }, [className]);
  if (!report) throw new Error("A selected class has no report.");
  return report;
}

/** Gives a class, and the classes that it holds, fromDict and toDict, or brings them up to date. */
export async function addDictMethods(file: string, className: string, options: Options = {}): Promise<Edited> {
  return toEdited(await (await import("./formatted-jobs")).addTo({ file }, [className], options), options);
}

/** Turns an interface, an object type or a TypedDict into a class with the methods, or puts such a class beside it. */
export async function convertTypeToClass(file: string, typeName: string, options: Options = {}): Promise<Edited> {
  return toEdited(await (await import("./formatted-jobs")).convertType({ file }, typeName, options), options);
}

/** Widens a class, and the classes that it holds, so that they load `samples` too. With `input: "schema"`, they follow that. */
export async function updateClassFromJson(
  file: string,
  className: string,
  samples: SampleInput,
  options: Options = {},
): Promise<Edited> {
  return toEdited(
    await (await import("./formatted-jobs")).mergeSamples({ file }, className, samples, options),
    options,
  );
}
