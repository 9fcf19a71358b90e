import { JsonClassError } from "../../model/errors";
import type { Job } from "../job";

/** Code that relied on the old types must be adapted. If that is a constructor, the sample would not even load. */
export function brokenCodeWarnings({ language, revision, file, settings }: Job): string[] {
  const changed = settings.input === "schema" ? "new" : "wider";
  const errors = language.errorsCaused(revision, file);
  const fatal = errors.find(({ isInConstructor }) => isInConstructor);
  if (fatal) {
    throw new JsonClassError(
      `Cannot update: a constructor does not cope with the ${changed} type. ${fatal.description} Adapt it first.`,
    );
  }
  const places = `${errors.length} ${errors.length > 1 ? "places" : "place"}`;
  return errors
    .slice(0, 1)
    .map(({ description }) => `Your code needs adapting to the ${changed} types, in ${places}. ${description}`);
}
