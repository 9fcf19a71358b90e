// Checks source files. The compiler loads only if some file may have the methods.
import { readExisting } from "../files/files";
import { normalPath, openFiles, systemPath } from "../files/node/disk";
import { languageFor, LANGUAGES } from "../languages";
import { manifestOf } from "../languages/package-options";
import type { Finding } from "../methods/findings";
import { type Position, positionAt } from "../model/errors";
import { remembered } from "../model/memo";
import { TooDeeplyNested } from "../model/nesting";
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

/** The same for many files, at the cost of reading each once. With `skip`, one that nests too deeply stops no other. */
export async function checkFiles(
  files: readonly string[],
  options: Options,
  skip?: (file: string, error: TooDeeplyNested) => void,
): Promise<CheckFinding[]> {
  const [disk, packages] = [openFiles(), new Map<string, string[]>()];
  for (const file of files) {
    const key =
      manifestOf(disk, disk.realPath(normalPath(file)), languageFor(file)) ?? LANGUAGES[languageFor(file)].family;
    remembered(packages, key, () => []).push(file);
  }
  const found = new Map<string, Finding[] | undefined>();
  const check = async (group: string[]): Promise<void> => {
    const { findingsInAll } = await import("./formatted-jobs");
    const [file = "", ...others] = group;
    try {
      const each = await findingsInAll({ file }, others, { stale: true, state: true, copies: true }, options);
      group.forEach((name, index) => found.set(name, each[index]));
    } catch (error) {
      if (!skip || !(error instanceof TooDeeplyNested)) throw error;
      // The files that import the deep one cannot be read either, and halving finds them all in few loads.
      const half = Math.ceil(group.length / 2);
      if (others.length === 0) skip(file, error);
      else for (const part of [group.slice(0, half), group.slice(half)]) await check(part);
    }
  };
  for (const group of packages.values()) await check(group);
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
