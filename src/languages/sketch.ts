// What the syntax of one file shows, from which the jobs tell what can be offered where.
import type { Present } from "../methods/present";
import type { EncodingName } from "../model/encodings";
import type { Span } from "../model/text-edit";

export interface Sketch {
  classes: ClassSketch[];
  /** For each object literal that can become a class: where its variable's name starts, and the span up to its brace. */
  literals: { offset: number; header: Span }[];
  /** The declared types that may become classes. */
  types: { name: string; span: Span; header: Span }[];
}

export interface ClassSketch {
  name: string;
  span: Span;
  header: Span;
  present: Present;
  /** It is not only declared, and not of a kind that needs no methods, such as an enum. */
  takesMethods: boolean;
  isAbstract: boolean;
  /** Apart from its dict methods, it looks as a paste writes it. */
  looksPasted: boolean;
  hasUpdate: boolean;
  /** The fields that plainly hold no parameter, although the class takes some. */
  unstoredFields(): string[];
  /** Another class of the file declares that it holds this one. */
  isHeld(): boolean;
  /** The fields with a declared type, and what could be changed about each. */
  typedFields(): TypedField[];
}

export interface TypedField {
  name: string;
  span: Span;
  mends: FieldMend[];
}

export type FieldMend = PlainMend | EncodingName;
export type PlainMend = "type" | "optional" | "nullable";
