// What a tsconfig.json or jsconfig.json lacks of ES2015.
import ts from "typescript";
import type { Files } from "../../../files/files";
import type { Data } from "../../../files/packages";
import type { OldTarget } from "../../language";
import { configFor } from "./config";
import { isTyped } from "./source-files";

/** The errors for a loop or a spread over what is no array, for a flag of a pattern, and for what a later `lib` has. */
const BEYOND_TARGET = new Set([2461, 2495, 2569, 2802, 1501, 2550, 2583, 2585]);
const WHOLE_LIBRARY = /^lib\.es(?:20\d\d|next)\.d\.ts$/;

export function oldTarget(files: Files, file: string): OldTarget | undefined {
  const { file: config, options } = configFor(files, file);
  if (config === undefined || (!isTyped(file) && !options.allowJs && !options.checkJs)) return undefined;
  const { lib, target = ts.ScriptTarget.ESNext } = options;
  const old = { config, needed: "ES2015" };
  const isOld = target < ts.ScriptTarget.ES2015;
  const setting = `target "${ts.ScriptTarget[target]}"`;
  if (isOld && !lib) return { ...old, setting, advice: "Raise target to ES2015 or later.", bars: "code" };
  if (lib?.includes("lib.es5.d.ts") && !lib.some((name) => WHOLE_LIBRARY.test(name))) {
    const hasParts = lib.some((name) => name.startsWith("lib.es2015."));
    return { ...old, setting: 'lib "ES5"', advice: 'Add "ES2015" to lib.', bars: hasParts ? "errors" : "code" };
  }
  // With a later library, as in many a Next.js app, ES5 only keeps loops and spreads to arrays.
  // The bundled compiler calls the option deprecated, but older projects have it.
  const written: Data = options;
  if (!isOld || written.downlevelIteration === true) return undefined;
  return { ...old, setting, advice: "Raise target to ES2015 or later, or turn on downlevelIteration.", bars: "errors" };
}

export function needsLaterTarget({ code }: ts.Diagnostic): boolean {
  return BEYOND_TARGET.has(code);
}
