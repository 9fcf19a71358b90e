// What a family of languages does to a file. A job collects its edits in a revision, and writes nothing.
import type { Files } from "../files/files";
import type { Revision } from "../files/revision";
import type { FieldFix, Finding, FindingsRequest } from "../methods/findings";
import type { Added } from "../methods/update";
import { firstUnknown, type MethodName, type Model } from "../model/classes";
import type { Settings } from "../model/options";
import type { ClassReport } from "../model/report";
import type { Style } from "../model/style";
import type { StyleNeeds } from "../model/style-needs";
import type { FileChange, Span } from "../model/text-edit";
import { typesWithin } from "../model/types";
import type { ModelMaker } from "../samples/model";

export interface Jobs {
  paste(revision: Revision, to: Destination, makeModel: ModelMaker, settings: Settings): Pasted;
  topLevelNames(file: string, text: string): Iterable<string>;
  /** Where a top-level name is declared and then where it is used, or else where one of its members is declared. */
  locate(file: string, text: string, target: Target): Span[];
  /** Whether a file can hold more than types. */
  takesCode(file: string): boolean;
  /** Whether a file has its own copy of some helpers. */
  declaresHelpers(file: string, text: string): boolean;
  /** The text of a file after `change`, if the project has a formatter for it. */
  format?(files: Files, change: FileChange): Promise<string | undefined>;

  outline(files: Files, file: string): Outline;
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
  mendGuess(revision: Revision, file: string, selector: ClassSelector, mend: Mend, settings: Settings): Added;
  /** Converts the literal of the variable whose name starts at `offset`. */
  convertLiteral(revision: Revision, file: string, offset: number, settings: Settings): Added;
  /** Converts an interface, a type alias or a TypedDict at the top level. */
  convertType(revision: Revision, file: string, name: string, settings: Settings): Added;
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
  /** The declaration that has the root's name: for a list or a map, the class of its items. */
  named: string;
  warnings: string[];
  /** The first field whose type the samples did not show. */
  unknown: Target | undefined;
}

export interface Target {
  name: string;
  member?: string;
  /** In place of a member: one of the dict methods, under the name that the language gives it. */
  method?: Exclude<MethodName, "toJSON">;
}

export type FieldMend = "type" | "optional" | "nullable";

/** A change to what a paste guessed. `code` is a type as source code. */
export type Mend =
  { kind: "optional" | "nullable"; field: string } | { kind: "type"; field: string; code: string } | { kind: "map" };

/** A class's name, or its place among the classes of its file, for where names are missing or repeat. */
export type ClassSelector = string | number;

export type ClassOffer = "add" | "addAllFields" | "addUpdate" | "updateFromJson" | "makeMap";

/** What can be offered where. */
export interface Outline {
  classes: {
    name: string;
    span: Span;
    header: Span;
    offers: ClassOffer[];
    /** Those whose guess can be mended. */
    fields: { name: string; span: Span; mends: FieldMend[] }[];
  }[];
  /** For each object literal that can become a class: where its variable's name starts, and the span up to its brace. */
  literals: { offset: number; header: Span }[];
  /** The declared types that may become classes. */
  types: { name: string; span: Span; header: Span }[];
}

export function pasted(model: Model, warnings: string[], { namesFields }: StyleNeeds): Pasted {
  const { name, field } = firstUnknown(model) ?? {};
  const unknown = name && field ? { name, member: namesFields ? field.name : field.key } : undefined;
  const [item] = typesWithin(model.root.type).flatMap((type) => ("target" in type ? [type.target] : []));
  const isNew = [...model.classes, ...model.aliases].some((declaration) => declaration === item);
  return { root: model.root.name, named: item && isNew ? item.name : model.root.name, warnings, unknown };
}
