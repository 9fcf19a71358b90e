/** What inference must know of the language that it names things for. */
export interface Naming {
  /** The name for the field under `key`: as the language does it, or with `preserves` as close to the key as can be. */
  fieldName(key: string, preserves: boolean): string;
  /** The same for a field that is a parameter too, where that takes more. */
  parameterName?: Naming["fieldName"];
  /** The same where a field may hide a builtin, if the language has such. */
  plainName?: Naming["fieldName"];
  /** The same name with a number, for where it is taken. */
  numbered(name: string, number: number): string;
  /** Why a name that the user chose cannot be that of a class. */
  classNameProblem(name: string): string | undefined;
  /** Names that belong to the language itself. Hiding one can break the generated code. */
  isLanguageName(name: string): boolean;
  /** Names that a platform defines, such as Comment and Location. */
  isPlatformName(name: string): boolean;
  /** A field hides a class of its name from the annotations beside it. */
  fieldsHideClasses: boolean;
  /** The name of a union can have a fromDict too. */
  unionsHaveMethods: boolean;
  /** Integers of any size are exact, and are told from floats. */
  hasIntegers: boolean;
  /** How many digits of a second its dates keep. */
  secondDigits: number;
}

export function plainNaming(naming: Naming): Naming {
  return naming.plainName ? { ...naming, fieldName: naming.plainName } : naming;
}

export function parameterNaming(naming: Naming): Naming {
  return naming.parameterName ? { ...naming, fieldName: naming.parameterName } : naming;
}
