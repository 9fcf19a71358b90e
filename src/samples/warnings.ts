// What an inference guessed or could not tell, and what to do about it.
import { listed } from "../model/errors";
import type { Naming } from "../model/naming";
import type { Inference } from "./types/infer";

/** A big sample has many guesses of one kind, and the first few show the way. */
const MOST_NAMED = 3;

function where(paths: string[], most?: number): string {
  return listed(
    [...new Set(paths)].map((path) => path.replace(/^\$\.(?!\*)/, "")),
    "and",
    most,
  );
}

function override(path: string, value: string): string {
  return `the override ${JSON.stringify(path)}: "${value}"`;
}

export function warningsFor(inference: Inference, naming: Naming): string[] {
  const { unseen, rounded, reused, tooDeep, possibleMaps } = inference;
  const warnings: string[] = [];
  if (reused.size > 0) {
    warnings.push(`Reused ${listed([...reused].map(({ name }) => name))} for the parts of the sample that fit.`);
  }
  if (unseen.length > 0) {
    warnings.push(`The type of ${where(unseen)} is unknown, as the sample has only null, [] or {} there.`);
  }
  if (tooDeep.length > 0) {
    warnings.push(
      `Lists and maps nest too deeply to spell out their type, so it is unknown: ${where(tooDeep.map((path) => `${path.slice(0, 40)}…`))}.`,
    );
  }
  if (rounded.length > 0 && !naming.hasIntegers) {
    warnings.push(`JSON.parse rounds integers past 2^53, so have these sent as strings: ${where(rounded)}.`);
  }
  if (possibleMaps[0]) {
    warnings.push(
      `The keys of ${where(possibleMaps, MOST_NAMED + 1)} became fields, but may be data. For a map, set ${override(possibleMaps[0], "map")}.`,
    );
  }
  return [...warnings, ...renamingWarnings(inference)];
}

function renamingWarnings({ places }: Inference): string[] {
  return [...places].flatMap(([{ name }, [place]]) =>
    place?.parent && place.name && place.name !== name
      ? [`The name ${place.name} is taken, so the class is ${name}.`]
      : [],
  );
}
