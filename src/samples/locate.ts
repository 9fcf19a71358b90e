// Finds things at a place in a text: the key under the cursor, and JSON among code.
import { JsonClassError } from "../model/errors";
import type { Settings } from "../model/options";
import type { OverrideKind } from "../model/overrides";
import { ROOT_PATH, type Route, routeOf } from "../model/paths";
import type { Span } from "../model/text-edit";
import { Inference } from "./types/infer";
import { readSamples } from "./text/read";
import { Scanner } from "./text/scanner";
import { Notes } from "./text/notes";
import { ValueReader } from "./text/value-reader";
import { holdsKey } from "./values";

export interface Choices {
  path: string;
  key: string;
  /** What an override could make of the values there. */
  kinds: (OverrideKind | "name")[];
}

let last:
  { text: string; settings: string; paths: { path: string; route: Route; kinds: Choices["kinds"] }[] } | undefined;

/** The guesses that can be overruled for the key at `offset` of a JSON text. */
export function choicesAt(text: string, offset: number, settings: Settings): Choices | undefined {
  const keys = keysAt(text, offset);
  if (!keys) return undefined;
  if (last?.text !== text || last.settings !== JSON.stringify(settings)) {
    const samples = readSamples([text]);
    const inference = new Inference(samples, settings);
    const alternatives = (inference.alternatives = new Map<string, Choices["kinds"]>());
    inference.typeOf(samples.values, { path: ROOT_PATH, isItem: false });
    last = {
      text,
      settings: JSON.stringify(settings),
      paths: [...alternatives].map(([path, kinds]) => ({ path, route: routeOf(path) ?? [], kinds })),
    };
  }
  const matching = last.paths.filter(
    ({ route }) => route.length === keys.length && route.every((step, index) => step === null || step === keys[index]),
  );
  return (
    matching[0] && {
      path: matching[0].path,
      key: keys.at(-1) ?? "",
      kinds: [...new Set(matching.flatMap(({ kinds }) => kinds))],
    }
  );
}

/** The keys that lead to the key at `offset`, that key included. */
function keysAt(text: string, offset: number): string[] | undefined {
  const scanner = new Scanner(text, 0, text.length);
  const open: (string | undefined)[] = [];
  for (let char; (char = scanner.peek()) !== "" && scanner.at <= offset;) {
    const token = scanner.string() ?? scanner.word() ?? scanner.numberText();
    const end = scanner.at;
    if (token === undefined) {
      scanner.at++;
      if (char === "{" || char === "[") open.push(undefined);
      else if (char === "}" || char === "]") open.pop();
    } else if (scanner.take(":")) {
      open[open.length - 1] = token;
      if (offset <= end) return open.filter((key) => key !== undefined);
    }
  }
  return undefined;
}

/** The span of the value at `start`, if it holds an object with a key and nothing follows on its last line. */
export function jsonAt(text: string, start: number): Span | undefined {
  const scanner = new Scanner(text, start, text.length);
  try {
    const notes = new Notes();
    const value = new ValueReader(scanner, notes).value(1);
    // Among code, `[Order]` is a list of a variable, and no mark of a printer.
    if (!notes.omissions.isEmpty) return undefined;
    return holdsKey(value) && scanner.match(/[;,]?(?=[ \t]*(?:\r?\n|$))/y) !== undefined
      ? { start, end: scanner.at }
      : undefined;
  } catch (error) {
    if (error instanceof JsonClassError) return undefined;
    throw error;
  }
}
