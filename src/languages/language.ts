// What a language gives the jobs: answers about code, and edits. It collects edits in a revision, and writes nothing.
// Each codebase, id and plan that it is handed comes from its own `open`.
import type { ClassFacts, FieldFacts } from "../fields/facts";
import type { ClassPlan, Plans } from "../fields/plan";
import type { Unconverted } from "../fields/refusals";
import type { Files } from "../files/files";
import type { Revision } from "../files/revision";
import type { Conversion } from "../methods/conversions";
import type { FieldFix } from "../methods/findings";
import type { ClassEdits } from "../methods/overwriting";
import type { ClassModel, Declarations, Field, MethodName, Model } from "../model/classes";
import type { Contents } from "../model/contents";
import type { JsonClassError } from "../model/errors";
import type { NamedType } from "../model/named-type";
import type { Naming } from "../model/naming";
import type { Settings } from "../model/options";
import type { Style } from "../model/style";
import type { StyleNeeds } from "../model/style-needs";
import type { FileChange, Span, TextEdit } from "../model/text-edit";
import type { Alias, ClassId } from "../model/types";
import type { Surroundings } from "../samples/model";
import type { Growth } from "../samples/update/widen";
import type { ClassSelector, Codebase } from "./codebase";
import type { Sketch } from "./sketch";
import type { Whole } from "./wholes";

export interface LanguageSupport {
  readonly naming: Naming;
  /** toDict can be static, for where an instance method would break code that uses the class as a type. */
  readonly hasStaticForm: boolean;

  topLevelNames(file: string, text: string): Iterable<string>;
  /** Where a top-level name is declared and then where it is used, or else where one of its members is declared. */
  locate(file: string, text: string, target: Target): Span[];
  /** From the syntax alone. */
  wholesIn(file: string, text: string): Whole[];
  /** Whether a file can hold more than types. */
  takesCode(file: string): boolean;
  /** Whether a file has its own copy of some helpers. */
  declaresHelpers(file: string, text: string): boolean;
  /** Gives undefined if the file has no copies, or no shared module to take their place. */
  helperCopies(revision: Revision, file: string, helpersModule: string | undefined): HelperCopies | undefined;
  /** From the syntax alone, so that a lightbulb never waits for a checker. */
  sketch(files: Files, file: string): Sketch;
  /** The text of a file after `change`, if the project has a formatter for it. */
  format?(files: Files, change: FileChange): Promise<string | undefined>;

  /** Where the project of `file` must run on something older than generated code needs. */
  oldTarget(files: Files, file: string): OldTarget | undefined;

  /** Loads `file` and `others`, with what they import. */
  open(revision: Revision, file: string, others?: readonly string[]): Codebase;
  /** The same for a job that reads no types of fields, and so needs no converters. */
  openForFacts(revision: Revision, file: string): Codebase;
  /** Files that give the same answers whether they are opened together or alone have the same group. */
  groupOf(files: Files, file: string): string;

  /** Brings constructors that list the fields in line with them. Gives whether any changed. */
  repairConstructors?(
    revision: Revision,
    file: string,
    selectors: readonly ClassSelector[],
    isRetyped: boolean,
  ): boolean;
  /** Declares the codebase's `unknownKeysField` in some classes. */
  declareUnknownKeys?(code: Codebase, plans: ClassPlan[]): void;
  methodEditor(code: Codebase, file: string): MethodEditor;
  /** What the new methods break, if anything. */
  verify(code: Codebase, edited: EditedMethods): Breakage | undefined;
  /** The compile errors that the edits so far cause in `file`, in those that import it, and in `users`. */
  errorsCaused(revision: Revision, file: string, users?: readonly string[]): CausedError[];

  /** Declares a converter with empty methods, for a type that `code` found to have no JSON form. */
  declareConverter(code: Codebase, unconverted: Unconverted): { file: string; name: string };

  canFix(code: Codebase, subject: ClassFacts, field: FieldFacts, fix: FieldFix): boolean;
  fixField(code: Codebase, subject: ClassFacts, field: FieldFacts, fix: FieldFix): void;
  tagClass(code: Codebase, id: ClassId, tag: string): void;
  /** Changes the declared type of a field. Gives warnings. */
  retype(code: Codebase, plan: ClassPlan, field: Field, to: NewType, settings: Settings): string[];
  growthSite(code: Codebase, file: string): GrowthSite;
  mapSite(code: Codebase, id: ClassId): MapSite;
  pasteSite(revision: Revision, to: Destination, settings: Settings): PasteSite;
  /** For an interface, a type alias or a TypedDict at the top level. */
  typeSite(revision: Revision, file: string, name: string, settings: Settings): TypeSite;
  /** Declares classes for the literal of the variable whose name starts at `offset`, and has it call them. */
  declareLiteral(revision: Revision, file: string, offset: number, settings: Settings): Declared;
}

/** The helpers that a file declares itself. */
export interface HelperCopies {
  /** The module that could serve in their place. It need not exist yet. */
  shared: string;
  copies: {
    name: string;
    mark: Span;
    /** It is the user's by now, or differs from the shared one, or other files may import it. */
    mustStay: boolean;
    /** The names in its code. */
    uses: ReadonlySet<string>;
  }[];
  /** Removes some, and imports those of them that the file still uses. */
  replace: (names: readonly string[]) => void;
}

/** Edits the methods of the classes in one file. */
export interface MethodEditor {
  /** The edits that give a class its methods, or bring them up to date. */
  edit(plan: ClassPlan, addsUpdate: boolean): ClassEdits;
  /** The fields that a constructor which lists them no longer matches. */
  unmatchedByConstructor?(id: ClassId): string[];
  /** Makes the edits, with the helpers and imports that they need. With `prunes`, those that none needs go. */
  apply(edits: TextEdit[], plans: Plans, options: { helpersModule: string | undefined; prunes: boolean }): void;
}

export interface EditedMethods<Plan extends ClassPlan = ClassPlan> {
  plans: Plans<Plan>;
  /** The classes that the user asked about. */
  roots: ClassModel[];
  /** Errors count only inside the methods if a type was changed on purpose, and in all users if a class has gained a method. */
  reach: "methods" | "importers" | "users";
}

export interface OldTarget {
  /** The file that names it. */
  config: string;
  /** With its value, such as `target "ES5"`. */
  setting: string;
  /** Such as "Python 3.9". */
  needed: string;
  /** What to change, as a sentence. */
  advice: string;
  /** What cannot be written for it: not even types, no code that runs, or only code that the compiler turns down. */
  bars: "types" | "code" | "errors";
}

export interface Breakage {
  /** A later target would have what the code lacks. */
  needsLaterTarget: boolean;
  refusal: JsonClassError;
  /** What would no longer compile, as the subject of a sentence. */
  culprit: string;
}

export interface CausedError {
  /** A sentence that says where and what. */
  description: string;
  isInConstructor: boolean;
  needsLaterTarget: boolean;
}

/** A wider type, or source code to put in place of the unknown parts of a type. */
export type NewType = Pick<Field, "type" | "optional"> | { code: string };

/** A class with dict methods that a file declares or imports. */
export interface ClassInScope {
  code: Codebase;
  id: ClassId;
  /** What the file calls it. */
  name: string;
  /** It does not exist yet where the new code runs. */
  isLate: boolean;
}

/** Where the classes of one file follow new samples or a schema. */
export interface GrowthSite {
  surroundings: Surroundings;
  /** New code goes ahead of the class `before`, in a language where the order matters. */
  classesInScope(before?: ClassId): ClassInScope[];
  /** Those that the file declares or imports. */
  namedTypes(): NamedType[];
  /** What the companion of one of the file's unions seems to convert by. */
  readOfUnion(name: string): Conversion | undefined;
  /** The names that the declared type of a field is written with, and those that these are written with. */
  namesInTypeOf(plan: ClassPlan, field: Field): string[];
  /** What new code can call a class. With `mayImport`, `write` adds the import that this takes. */
  nameOf(id: ClassId, mayImport: boolean): string | undefined;
  /** Whether a new field of the class becomes a positional parameter too. */
  takesParameters(plan: ClassPlan): boolean;
  /** Whether its constructor can be made to demand one of its fields, or else a new one. */
  canRequire(plan: ClassPlan, field?: Field): boolean;
  /** Edits the declarations, and adds those that they newly need. The methods follow afterwards. Gives warnings. */
  write(grown: Grown[], additions: Additions, settings: Settings): string[];
  /** Prints the reads in the file's companions of some unions again, unless the user has changed them. */
  reprintUnions(unions: Alias[]): void;
}

export interface Additions extends Declarations {
  /** The named types of the file that become something else. */
  redefined: Alias[];
}

export interface Grown<Plan extends ClassPlan = ClassPlan> {
  plan: Plan;
  /** Its new fields have their names. */
  growth: Growth;
}

/** Where a class gives way to a map. */
export interface MapSite {
  /** The places where another class of the file declares that it holds this one. */
  holders: { id: ClassId; mention: Span }[];
  /** The type of a map that takes the values of all its written fields. */
  mapCode: string;
  /** The files that may use it. */
  users: string[];
  /** Removes the class from the file as it is by now. Gives the place of code that still needs it. */
  remove(): string | undefined;
}

export interface Destination {
  file: string;
  /** The cursor, or the JSON that the classes replace. */
  span: Span;
  /** The style for whatever the file does not show yet. */
  style?: Partial<Style> | undefined;
}

export interface PasteSite extends Pick<Contents, "wordings" | "wordingsOf"> {
  surroundings: Surroundings & { needs: StyleNeeds };
  /** The JSON is a value in the user's code. It stays, as the argument of fromDict. */
  isValue: boolean;
  classesInScope(): ClassInScope[];
  /** Gives warnings. */
  write(model: Model): string[];
}

/** Classes that were just declared. */
export interface Declared {
  /** Those that still need their methods. */
  classes: string[];
  /** The keys of their fields, by `Class.field`. */
  keys: Map<string, string>;
  warnings: string[];
}

export interface DeclaredType extends Declared {
  /** The class that stands for the type itself. */
  root: string;
}

/** Where a declared type becomes a class. */
export interface TypeSite {
  /** Why the class cannot take the type's place, if that is clear beforehand, as the end of "because …". */
  obstacle: string | undefined;
  declare(revision: Revision, isBeside: boolean): DeclaredType;
  /** Tidies up once the classes have their methods, and says what they break. */
  finish(
    revision: Revision,
    declared: DeclaredType,
    isBeside: boolean,
  ): { warnings: string[]; error?: { place: string; message: string } | undefined };
}

export interface Target {
  name: string;
  member?: string;
  /** In place of a member: one of the dict methods, under the name that the language gives it. */
  method?: Exclude<MethodName, "toJSON">;
}
