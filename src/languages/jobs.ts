// What a family of languages does to a file. A job collects its edits in a revision, and writes nothing.
import type { Files } from "../files/files";
import type { Revision } from "../files/revision";
import type { FieldFix, Finding, FindingsRequest } from "../methods/findings";
import type { Added } from "../methods/update";
import type { Settings } from "../model/options";
import type { ClassReport } from "../model/report";
import type { Style } from "../model/style";
import type { FileChange, Span } from "../model/text-edit";

export interface Jobs {
  paste(revision: Revision, to: Destination, samples: readonly string[], settings: Settings): Pasted;
  topLevelNames(file: string, text: string): Iterable<string>;
  /** The text of a file after `change`, if the project has a formatter for it. */
  format?(files: Files, change: FileChange): Promise<string | undefined>;
  classes?: ClassJobs;
}

export interface ClassJobs {
  outline(file: string, text: string): Outline;
  /** Reports on some classes of a file, or on all. */
  report(revision: Revision, file: string, selectors?: readonly ClassSelector[]): ClassReport[];
  /** While the user types, a class that does not parse or names an unknown type gives undefined. */
  findings(revision: Revision, file: string, request: FindingsRequest, settings: Settings): Finding[] | undefined;
  fixField(revision: Revision, file: string, selector: ClassSelector, field: string, fix: FieldFix): void;
  /** Adds the methods to some classes, or brings those that they have up to date. */
  addMethods(revision: Revision, file: string, selectors: readonly ClassSelector[], settings: Settings): Added;
  updateFromJson(
    revision: Revision,
    file: string,
    selector: ClassSelector,
    samples: readonly string[],
    settings: Settings,
  ): Added;
  /** Converts the literal of the variable whose name starts at `offset`. */
  convertLiteral(revision: Revision, file: string, offset: number, settings: Settings): Added;
}

export interface Destination {
  file: string;
  /** The cursor, or the JSON that the classes replace. */
  span: Span;
  /** The style for whatever the file does not show yet. */
  style?: Partial<Style> | undefined;
}

export interface Pasted {
  root: string;
  warnings: string[];
}

/** A class's name, or its place among the classes of its file, for where names are missing or repeat. */
export type ClassSelector = string | number;

export type ClassOffer = "add" | "addAllFields" | "addUpdate" | "updateFromJson";

/** What can be offered where. */
export interface Outline {
  classes: { name: string; span: Span; header: Span; offers: ClassOffer[] }[];
  /** For each object literal that can become a class: where its variable's name starts, and the span up to its brace. */
  literals: { offset: number; header: Span }[];
}
