// The library's functions for source files. They are asynchronous so that the compiler loads only when one is called.
import { readExisting } from "../files/files";
import { normalPath, openFiles, systemPath } from "../files/node/disk";
import { type Position, positionAt } from "../model/errors";
import { type Options, optionWarnings } from "../model/options";
import type { ClassReport } from "../model/report";
import { type Edited, toEdited } from "./edited";
import type { SampleInput } from "./samples";
import { mayHaveMethods } from "./suspects";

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

/** Widens a class, and the classes that it holds, so that they load `samples` too. */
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

export interface CheckFinding extends Position {
  file: string;
  /** A stale method is a warning. Transient state that a method changes is information. */
  kind: "stale" | "transient";
  severity: "warning" | "info";
  className: string;
  field?: string | undefined;
  message: string;
}

/** Finds the methods in a file that no longer match their class, and the state that they lose. */
export async function checkDictMethods(file: string, options: Options = {}): Promise<CheckFinding[]> {
  const text = textOf(file);
  if (!mayHaveMethods(file, text)) return [];
  const found = await (await import("./formatted-jobs")).findings({ file }, { stale: true, state: true }, options);
  return (found ?? []).map(({ kind, span, className, field, message }) => ({
    file: systemPath(file),
    ...positionAt(text, span.start),
    ...(kind === "stale" ? { kind, severity: "warning" } : { kind: "transient", severity: "info" }),
    className,
    field,
    message,
  }));
}

/** Brings the stale methods in a file up to date. Without `replace`, it adds no method and keeps the user's code. */
export async function updateDictMethods(file: string, options: Options = {}): Promise<Edited> {
  if (!mayHaveMethods(file, textOf(file))) return { files: {}, warnings: optionWarnings(options) };
  return toEdited(
    await (await import("./formatted-jobs")).updateAll({ file }, options.replace ? "all" : "unattended", options),
    options,
  );
}

function textOf(file: string): string {
  return readExisting(openFiles(), normalPath(file));
}
