import { withLineFeeds } from "./line-feeds";

/** A place in a text. Lines and columns count from 1, as editors show them. */
export interface Position {
  line: number;
  column: number;
}

/** The option that gets past a refusal. */
export type Remedy = "allFields" | "replace";

/** A field that a refusal is about, or else a base class whose subclasses look alike. */
export interface Culprit {
  file: string;
  className: string;
  field?: string;
}

/** A tag to put on a field, or `@jsonType` on a class. */
export interface Tagging extends Culprit {
  tag: "persist" | "transient" | "backReference" | "jsonType";
}

export interface ErrorDetails {
  position?: Position | undefined;
  /** The index of the sample that holds the fault. */
  sample?: number | undefined;
  remedy?: Remedy | undefined;
}

/** Bad input or a refusal. The message is written for the user, and nothing has been changed. */
export class JsonClassError extends Error {
  override readonly name = "JsonClassError";
  readonly position: Position | undefined;
  readonly sample: number | undefined;
  readonly remedy: Remedy | undefined;

  constructor(message: string, details: ErrorDetails = {}) {
    super(message);
    this.position = details.position;
    this.sample = details.sample;
    this.remedy = details.remedy;
  }
}

/** A refusal that a tag on one of some fields may get past. The first is nearest to the cause. */
export class FieldError extends JsonClassError {
  constructor(
    message: string,
    readonly culprits: readonly Culprit[],
    remedy?: Remedy,
  ) {
    super(message, { remedy });
  }
}

export function positionAt(given: string, offset: number): Position {
  const text = withLineFeeds(given.slice(0, offset + 2));
  let line = 1;
  let lineStart = text.startsWith("\uFEFF") ? 1 : 0;
  for (let end = text.indexOf("\n"); end !== -1 && end < offset; end = text.indexOf("\n", end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: Math.max(offset - lineStart, 0) + 1 };
}

/** An error that reads "`problem` at line 3, column 8. `advice`". */
export function errorAt(text: string, offset: number, problem: string, advice = ""): JsonClassError {
  const position = positionAt(text, offset);
  const message = `${problem} at line ${position.line}, column ${position.column}. ${advice}`;
  return new JsonClassError(message.trimEnd(), { position });
}

/** "a, b and c". A long list ends in a count, so that a message stays brief. */
export function listed(words: readonly string[], conjunction = "and", most = 8): string {
  const shown = words.length > most ? [...words.slice(0, most - 1), `${words.length - most + 1} more`] : words;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1) ?? ""}`;
}

export function cannotConvert(name: string, problem: string, advice: string): JsonClassError {
  return new JsonClassError(`Cannot convert ${name}: ${problem}. ${advice}`);
}
