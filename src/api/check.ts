// Checks source files. The compiler loads only if some file may have the methods.
import { readExisting } from "../files/files";
import { normalPath, openFiles, systemPath } from "../files/node/disk";
import { languageFor, LANGUAGES } from "../languages";
import { manifestOf } from "../languages/package-options";
import type { Finding } from "../methods/findings";
import { type Position, positionAt } from "../model/errors";
import { remembered } from "../model/memo";
import { type Options, optionWarnings } from "../model/options";
import { type Edited, toEdited } from "./edited";
import { mayHaveMethods } from "./suspects";

export interface CheckFinding extends Position {
  file: string;
  /** A stale method is a warning. Transient state that a method changes is information, as are copies of shared helpers. */
  kind: "stale" | "transient" | "copies";
  severity: "warning" | "info";
  className: string;
  field?: string | undefined;
  message: string;
}

/** Finds the methods in a file that no longer match their class, and the state that they lose. */
export async function checkDictMethods(file: string, options: Options = {}): Promise<CheckFinding[]> {
  return mayHaveMethods(file, textOf(file)) ? checkFiles([file], options) : [];
}

/** The same for many files, at the cost of reading each once. */
export async function checkFiles(files: readonly string[], options: Options): Promise<CheckFinding[]> {
  const [disk, packages] = [openFiles(), new Map<string, string[]>()];
  for (const file of files) {
    const key =
      manifestOf(disk, disk.realPath(normalPath(file)), languageFor(file)) ?? LANGUAGES[languageFor(file)].family;
    remembered(packages, key, () => []).push(file);
  }
  const found = new Map<string, Finding[] | undefined>();
  for (const [file = "", ...others] of packages.values()) {
    const { findingsInAll } = await import("./formatted-jobs");
    const each = await findingsInAll({ file }, others, { stale: true, state: true, copies: true }, options);
    [file, ...others].forEach((name, index) => found.set(name, each[index]));
  }
  return files.flatMap((file) =>
    (found.get(file) ?? []).map(({ kind, span, className, field, message }): CheckFinding => ({
      file: systemPath(file),
      ...positionAt(textOf(file), span.start),
      ...(kind === "stale"
        ? { kind, severity: "warning" }
        : { kind: kind === "copies" ? kind : "transient", severity: "info" }),
      className,
      field,
      message,
    })),
  );
}

/**
 * Brings the stale methods in a file up to date, and imports the helpers that its package shares. Without `replace`, it
 * adds no method and keeps the user's code.
 */
export async function updateDictMethods(file: string, options: Options = {}): Promise<Edited> {
  if (!mayHaveMethods(file, textOf(file))) return { files: {}, warnings: optionWarnings(options) };
  return toEdited(
    await (await import("./formatted-jobs")).fixAll({ file }, options.replace ? "all" : "unattended", options),
    options,
  );
}

function textOf(file: string): string {
  return readExisting(openFiles(), normalPath(file));
}
