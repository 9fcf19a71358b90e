// What the methods that a class has already say about it: its keys, the earlier choices, and the user's own code.
import type { Mappings } from "../model/mappings";
import type { Checks, UnknownKeys } from "../model/options";
import type { JsonKind } from "../model/unions";
import type { Conversion, KeyConversion } from "./conversions";

export interface Present {
  origin: "none" | "generated" | "handwritten";
  hasFromDict: boolean;
  hasToDict: boolean;
  /** Its toDict is the user's and stays as it is. Only fromDict is generated, to match it. */
  keepsToDict: boolean;
  /** Its toDict is static. */
  isStatic: boolean;
  /** Its toDict includes what that of its base writes. */
  spreadsSuper: boolean;
  /** How many entries its toDict lists. */
  entryCount: number;
  /** It has a toJSON that only calls toDict. */
  hasToJSON: boolean;
  /** How much its fromDict demands. */
  checks: Checks;
  /** fromDict makes the object without its constructor. */
  skipsConstructor: boolean;
  /** The entries of toDict that write one member, by its name. */
  writes: ReadonlyMap<string, Write>;
  /** The entries of toDict that are plain text, by key. */
  constants: ReadonlyMap<string, string>;
  /** By key. */
  reads: ReadonlyMap<string, Read>;
  /** What the local functions of fromDict convert by, as far as that shows: `Spot` for `readSpot`. */
  functions?: ReadonlyMap<string, Conversion>;
  /** The keys that either method mentions, in the user's own lines too. */
  mentionedKeys: ReadonlySet<string>;
  /** The user's own argument at a position, or in an option there, if it does not come from the dict. */
  ownArgument(path: ArgumentPath): string | undefined;
  passesObjectAt(path: ArgumentPath): boolean;
  unknownKeys: UnknownKeys;
  /** The field that keeps unknown keys, and the keys that count as known. */
  unknownKeysField: string | undefined;
  knownKeys: string[];
  mappings: Mappings;
}

/** A parameter's position, and then the names of options. */
export type ArgumentPath = readonly [number, ...string[]];

export interface Read {
  /** Its text, split where it names the dict. */
  code: string[];
  /** It needs a variable that only fromDict has. */
  usesLocals: boolean;
  /** What takes the value: a field that it is assigned to, or a parameter. */
  receiver: string | ArgumentPath;
  /** The conversion that prints as this code, if one does. It is optional if the key may be absent. */
  conversion: KeyConversion | undefined;
  /** That, or the generated code that the user's own has around it, if nothing else looks at the key. */
  core: KeyConversion | undefined;
  /** An unchecked read shows less of its type, so it can be compared with a conversion too. */
  isUncheckedPrintOf?: ((conversion: KeyConversion) => boolean) | undefined;
  /** It loads null as it does a missing key. */
  nullAsAbsent?: boolean;
  /** It takes only integers, in a language whose types cannot say so. */
  checksIntegers?(): boolean;
  compiles(): boolean;
}

/** An entry of updateFromDict. */
export interface Change {
  /** The conversion that prints as this entry, if one does. */
  item: Conversion | undefined;
  /** It is the code that fromDict has for its key, behind a test that the key is there. */
  repeatsRead: boolean;
}

export interface Write {
  key: string;
  code: string;
  /** The key is not always written. */
  isConditional: boolean;
  /** What it hands a value to: `Days` in `Days.toDict(this.born)`. */
  converterNames(): string[];
  isPrintOf(conversion: Pick<KeyConversion, "item" | "optional">): boolean;
  compiles(): boolean;
  /** What the value can be, as far as the types tell. */
  jsonKinds(): JsonKind[];
  mayBeAbsent(): boolean;
}

/** A toDict alone is often a view of the object, and what it leaves out may be a secret. An abstract class has no fromDict. */
export function isKeptInStep({ origin, hasFromDict }: Present, isAbstract: boolean): boolean {
  return origin === "generated" && (hasFromDict || isAbstract);
}
