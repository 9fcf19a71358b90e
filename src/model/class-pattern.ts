// With "*Dto", the stem Order is written as OrderDto.
//
// Names are chosen, joined and numbered as stems, so that the pattern stands once, and on the outside: Order2Dto.
import { JsonClassError } from "./errors";
import { capitalised, firstFree, isIdentifier } from "./words";

export const NO_PATTERN = "*";

/** An emptied setting counts as no pattern. */
export function isPattern(pattern: string): boolean {
  return pattern !== NO_PATTERN && pattern !== "";
}

export function checkClassPattern(pattern: unknown): asserts pattern is string {
  const wrong = (rule: string): JsonClassError =>
    new JsonClassError(
      `The option classPattern must ${rule}, such as "*Dto" or "Api*", not ${JSON.stringify(pattern)}.`,
    );
  if (typeof pattern !== "string" || (pattern !== "" && pattern.split("*").length !== 2)) {
    throw wrong("have one * that stands for the name");
  }
  // Python has no $ in its names.
  if (isPattern(pattern) && (pattern.includes("$") || !isIdentifier(pattern.replace("*", "A")))) {
    throw wrong("have only letters, digits and _ around the *, and no digit first");
  }
}

/** The name to write. One that fits already stays, and so does what is no name, for the message that refuses it. */
export function inPattern(pattern: string, name: string): string {
  if (!isPattern(pattern) || !isIdentifier(name)) return name;
  const [prefix = "", suffix = ""] = pattern.split("*");
  const stem = stemIn(pattern, name);
  return prefix + (prefix === "" ? stem : capitalised(stem)) + suffix;
}

/** Only whole words count, in any case: with "Api*", APIKey has the stem Key, and Apiary is a stem itself. */
export function stemIn(pattern: string, name: string): string {
  if (!isPattern(pattern)) return name;
  const [prefix = "", suffix = ""] = pattern.split("*");
  const stem = withoutSuffix(withoutPrefix(name, prefix), suffix);
  return stem === name ? name : stemIn(pattern, stem);
}

/** A longer name, with the ending inside the pattern where the name has that: OrderListDto. */
export function withEnding(pattern: string, name: string, ending: string): string {
  return inPattern(pattern, name) === name ? inPattern(pattern, stemIn(pattern, name) + ending) : name + ending;
}

/** `name`, or the first of Order2Dto, Order3Dto, … that is free. */
export function firstFreeIn(pattern: string, name: string, isTaken: (name: string) => boolean): string {
  const written = (numbered: string): string => withEnding(pattern, name, numbered.slice(name.length));
  return written(firstFree(name, (numbered) => isTaken(written(numbered))));
}

function withoutPrefix(name: string, prefix: string): string {
  const [start, rest] = [name.slice(0, prefix.length), name.slice(prefix.length)];
  const isWord = isIdentifier(rest) && capitalised(rest) === rest;
  return isWord && start.toLowerCase() === prefix.toLowerCase() ? rest : name;
}

function withoutSuffix(name: string, suffix: string): string {
  const at = name.length - suffix.length;
  const end = name.slice(at);
  const isWord = end === suffix || capitalised(end) === end;
  return at > 0 && isWord && end.toLowerCase() === suffix.toLowerCase() ? name.slice(0, at) : name;
}
