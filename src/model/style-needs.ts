/** What a style of output needs of the model that it prints. */
export interface StyleNeeds {
  /** Its code runs, so it can make dates, keep or reject unknown keys, and take a new variant. Types alone cannot. */
  runs: boolean;
  /** A field has a name of its own. Otherwise it goes by its key. */
  namesFields: boolean;
  /** The name of a union can stand for a whole sample. Otherwise a union at the root needs a companion. */
  unionIsRoot: boolean;
  /** It can hold the classes with dict methods that a file has already. */
  reusesClasses: boolean;
  /** The library that it is written for. That checks whatever it loads, and keeps unknown keys without a field. */
  library?: string;
}

export const CLASS_NEEDS: StyleNeeds = { runs: true, namesFields: true, unionIsRoot: false, reusesClasses: true };
export const TYPE_NEEDS: StyleNeeds = { runs: false, namesFields: false, unionIsRoot: true, reusesClasses: false };
