// What a language finds out about the classes of a project. It answers questions, and decides nothing.
import type { Converter, ConverterChoice } from "../fields/converters";
import type { Draft } from "../fields/draft";
import type { ClassFacts, FieldFacts, FieldTypes } from "../fields/facts";
import type { FieldsPlan } from "../fields/plan";
import type { Refusal } from "../fields/refusals";
import type { Uses } from "../fields/uses";
import type { Present } from "../methods/present";
import type { Writing } from "../methods/writing";
import type { ClassModel, MethodName } from "../model/classes";
import type { Span } from "../model/text-edit";
import type { ClassId, ClassReference, Type } from "../model/types";
import type { Words } from "../model/vocabulary";

/** It remembers its answers, so it is good until the next edit. Each id is one that it has given out itself. */
export interface Codebase {
  readonly words: Words;
  /** A type checker wants toDict on the declared type of a field, even where that is abstract. */
  readonly writesThroughBase: boolean;
  /** The one name of the field for unknown keys, where a class must declare that before it is planned. */
  readonly unknownKeysField?: string;
  /** Where the language has a JSON.stringify that calls toJSON. */
  readonly stringify?: StringifyFacts;
  /**
   * The same with more files, if it lacks any: those that `derivedClassesIn` was asked about, and for a type that is
   * missing, the declarations that nothing imports.
   */
  widened?(missesType: boolean): Codebase | undefined;

  classesIn(file: string): ClassId[];
  /** Those that have a base, and that other files can hold. */
  derivedClassesIn(file: string): ClassId[];
  findClass(file: string, selector: ClassSelector): ClassId;
  hasBrokenClass(file: string): boolean;
  /** The project's own files that `file` imports directly. */
  importsOf(file: string): string[];
  /** The files in the package of `holder` that may have a subclass of `base`, by their text. */
  filesExtending(base: ClassId, holder: string): string[];
  /** Why the methods of `holder` cannot name a class, as the end of "since …". */
  obstacleToImport?(id: ClassId, holder: ClassId): string | undefined;
  /** Where fromDict makes the class that it is called on: whether the one that `base` has for `fields` throws on a subclass. */
  failsToConstruct?(subclass: ClassId, base: ClassId, fields: readonly string[]): boolean;
  /** The subclasses of any of `bases` in the whole project, each after its own bases. */
  subclassesOf(bases: readonly ClassId[]): Subclass[];
  /** False only if no class that can be reached is tagged `@jsonIdentity` or has a `@backReference`. */
  mayHaveRelationTags(): boolean;

  /** The converters at the top level of the files in the package of a class: those with the tag, and those that a field names. */
  convertersAround(id: ClassId): Converter[];
  /** What `name` stands for in the methods of a class, if anything. */
  converterAt(id: ClassId, name: string): Converter | undefined;

  headOf(id: ClassId): ClassHead;
  factsOf(id: ClassId): ClassFacts;
  typesOf(id: ClassId, reading: TypeReading): FieldTypes;
  /** Why it cannot get the methods, whatever its fields are. */
  obstacleTo(id: ClassId): Refusal | undefined;
  /** What its methods will leave out that its facts do not show, each as a sentence. */
  blindSpotsOf(id: ClassId): string[];
  /** What the whole project does with some fields of some classes. */
  usesOf(fields: ReadonlyMap<ClassId, readonly FieldFacts[]>): Map<FieldFacts, Uses>;
  /** The names of all that it declares, except a constructor that only stores its parameters. */
  membersOf(id: ClassId): string[];
  /** Its constructor takes its fields in one object, as a paste writes it. */
  isPlainData(id: ClassId): boolean;

  presentOf(id: ClassId): Present;
  /** The pair of conversion methods that it has without our help. */
  ownMethodsOf(id: ClassId): ClassReference["methods"];
  /** What a method writes, if the class itself declares it. */
  writingOf(id: ClassId, method: Writing["method"]): Writing | undefined;
  /** The fields that its hand-written reader fills with parsed JSON as it is. */
  copiedByReader(id: ClassId, method: "fromDict" | "fromJSON"): FieldFacts[];
  /** The members that its toDict reads. They are not all if it hands the object on. */
  readByToDict(id: ClassId): { names: string[]; isAll: boolean };
  inherits(id: ClassId, method: MethodName, isStatic: boolean): boolean;
  /** Gives a draft its name and type parameters, and fits it to the way that the language passes arguments. */
  modelOf(id: ClassId, draft: Draft, fields: FieldsPlan["model"]): ClassModel;
}

/** A class's name, or its place among the classes of its file, for where names are missing or repeat. */
export type ClassSelector = string | number;

/** What can be told of a class without following its constructor. */
export interface ClassHead {
  name: string;
  /** Finds it again after an edit. */
  selector: string;
  file: string;
  /** Where a finding about the class as a whole is shown, and one about its methods. */
  mark: Span;
  methodsMark: Span;
  /** The class itself, and then its bases as far as their source is there. */
  lineage: readonly ClassId[];
  /** The key of the `@jsonType` on it or on a base. */
  typeKey: string | undefined;
  isAbstract: boolean;
  isGeneric: boolean;
  isNamed: boolean;
  /** Its source is there, and not only its declaration. */
  hasSource: boolean;
}

/** A class in a file that the codebase need not have loaded. */
export interface Subclass extends Pick<ClassHead, "name" | "selector" | "file"> {
  bases: string[];
  hasGeneratedMethods: boolean;
}

export interface TypeReading {
  /** Gives the type for an instance of a class, which may then need the methods too. */
  hold: Hold;
  /** The same with no consequences. */
  peek: Hold;
  /** Whether the job has just declared a field, as a paste would. */
  isPasted: (field: string) => boolean;
  /** Throws BadConverter. */
  convertersOf: (field: FieldFacts) => ConverterChoice;
}

/** `spell` says how the holder writes a class: the one that is held, or a subclass of it. */
export type Hold = (held: ClassId, spell: Spell) => Type;
export type Spell = (id: ClassId, hasOwnMethods: boolean) => { name: string; arguments: Type[] };

export interface StringifyFacts {
  /** It has a toJSON that does not call toDict. */
  hasOwnToJSON(id: ClassId): boolean;
  isExtended(id: ClassId): boolean;
  /** Some code gives an instance keys behind the compiler's back. */
  isGivenKeys(id: ClassId): boolean;
}
