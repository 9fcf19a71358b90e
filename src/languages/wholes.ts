// What stands for a whole sample and is no class with fields: a named union, or a companion such as ChunkList.
import type { Span } from "../model/text-edit";
import type { Words } from "../model/vocabulary";

interface Declared {
  name: string;
  span: Span;
  header: Span;
}

export interface Whole extends Declared {
  /** The union or the class that an update of it changes. */
  subject: string;
  isUnion: boolean;
}

/** The declarations at the top level of a file. `names` are those in the type of each. */
export interface TopLevel {
  /** Those with a fromDict. */
  classes: string[];
  unions: (Declared & { names: string[] })[];
  /** With `isBare`, it loads just what it names, and no list or map of that. */
  companions: (Declared & { names: string[]; isBare: boolean })[];
}

export function wholesAmong({ classes, unions, companions }: TopLevel): Whole[] {
  const isLoaded = (union: string): boolean => companions.some(({ names }) => names.includes(union));
  const own = unions.filter(({ name, names }) => isLoaded(name) || names.some((each) => classes.includes(each)));
  const wholes = own.map(({ name, span, header }): Whole => ({ name, span, header, subject: name, isUnion: true }));
  for (const { name, span, header, names, isBare } of companions) {
    const union = own.find((each) => names.includes(each.name))?.name;
    // What loads a single class is its converter.
    const subject = union ?? (isBare ? undefined : names.find((each) => classes.includes(each)));
    if (subject !== undefined) wholes.push({ name, span, header, subject, isUnion: union !== undefined });
  }
  return wholes;
}

export function editedCompanionWarning(companion: string, union: string, { fromDict }: Words): string {
  return `${companion}.${fromDict} has your own code, so it stays as it is. Have it load the variants that ${union} has now.`;
}
