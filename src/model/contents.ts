// What a file has already, in the forms that the declarations of a schema are compared with.
import type { ClassModel, Field, Model } from "./classes";
import type { ClassId, ClassReference } from "./types";

export interface Contents {
  /** Its classes that have the methods, wherever they stand. A style without such classes gives undefined. */
  classes(): ExistingClass[] | undefined;
  wordings(): Wordings;
  /** Those that a model would have there. */
  wordingsOf(model: Model): Wordings;
}

export interface ExistingClass extends Pick<ClassReference, "name" | "methods" | "isStatic"> {
  id: ClassId;
  /** For the class itself, and for any that it leads to. */
  describe: (id: ClassId) => Taken | undefined;
}

/** The dicts that a class takes. */
export interface Taken extends Pick<ClassModel, "unknownKeys"> {
  fields: (Field & { checksIntegers?: boolean })[];
}

/**
 * The words of each declaration at the top level, without comments and without what a formatter may change. A type
 * and a value of one name count as one declaration.
 */
export type Wordings = Map<string, Word[]>;

export interface Word {
  text: string;
  /** It may refer to another declaration. A key or a literal does not. */
  isName: boolean;
}
