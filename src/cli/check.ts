import fs from "node:fs";
import path from "node:path";
import type { Command } from "commander";
import { JsonClassError, type Options, updateDictMethods } from "../api";
import { LANGUAGES, normalPath, openFiles } from "../api/basics";
import { checkFiles } from "../api/check";
import { suspectsIn } from "../api/suspects";
import { reasonOf } from "./input";
import { addFlags, optionsAmong } from "./options";
import { printWarnings, shownPath, writeAll } from "./output";

/** Compiled copies of classes have lost their types, so they would all look stale. */
const SKIPPED_FOLDER = /^(?:\..*|node_modules|venv|site-packages|__pycache__|dist|out|build|coverage)$/;
const DECLARATION_FILE = /\.d\.\w+$/;

interface Flags extends Options {
  json?: boolean;
  fix?: boolean;
}

export function registerCheck(program: Command): void {
  const command = program
    .command("check")
    .description("find fromDict and toDict methods that no longer match their class")
    .argument("[path...]", "files and folders", ["."])
    .option("--json", "print the findings as a JSON list")
    .option(
      "--fix",
      "update the stale methods, and import shared helpers; without --replace, not where that would replace your own code",
    );
  addFlags(command, "keyCase", "helpersModule", "replace");

  command.action(async (paths: string[], flags: Flags) => {
    const isSuspect = suspectsIn(openFiles());
    const files = [...new Set(paths.flatMap(sourceFiles))].filter((file) => isSuspect(normalPath(file)));
    const skipped = new Map<string, string>();
    const check = (): ReturnType<typeof checkFiles> =>
      checkFiles(
        files.filter((file) => !skipped.has(file)),
        flags,
        (file, { message }) => skipped.set(file, message),
      );
    let findings = await check();
    // Fixing one file can leave another stale, such as that of a subclass.
    for (const untried = new Set(flags.fix ? files : []); ;) {
      const fixable = findings.filter(({ kind, file }) => kind !== "transient" && untried.delete(file));
      if (fixable.length === 0) break;
      for (const { file } of fixable) await fix(file, optionsAmong(flags));
      findings = await check();
    }

    if (flags.json) console.log(JSON.stringify(findings, undefined, 2));
    else {
      for (const { file, line, column, severity, message } of findings) {
        console.log(`${shownPath(file)}:${line}:${column}: ${severity}: ${message}`);
      }
    }
    for (const [file, reason] of skipped) console.error(`error: ${shownPath(file)} was not checked. ${reason}`);
    if (skipped.size > 0 || findings.some(({ kind }) => kind === "stale")) process.exitCode = 1;
  });
}

async function fix(file: string, options: Options): Promise<void> {
  const { files, warnings } = await updateDictMethods(file, options);
  writeAll(files);
  for (const written of Object.keys(files)) console.error(`Wrote ${shownPath(written)}`);
  printWarnings(warnings.map((warning) => `${shownPath(file)}: ${warning}`));
}

function sourceFiles(start: string): string[] {
  try {
    if (!fs.statSync(start).isDirectory()) return [path.resolve(start)];
    return fs.readdirSync(start, { withFileTypes: true }).flatMap((entry) => {
      const isWanted = entry.isDirectory()
        ? !SKIPPED_FOLDER.test(entry.name)
        : entry.isFile() &&
          !DECLARATION_FILE.test(entry.name) &&
          Object.values(LANGUAGES).some(({ files }) => files.test(entry.name));
      return isWanted ? sourceFiles(path.join(start, entry.name)) : [];
    });
  } catch (error) {
    throw error instanceof JsonClassError ? error : new JsonClassError(`Cannot read ${start}: ${reasonOf(error)}`);
  }
}
