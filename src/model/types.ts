import type { ClassModel } from "./classes";
import type { UnknownKeys } from "./options";

/** The type of a value, as far as its JSON form is concerned. */
export type Type =
  | { kind: "unknown" | "undefined" | "null" | "string" | "bigint" | "url" | "dateOrText" }
  /** A date that is a number in the dict, or an integer that is text there. */
  | { kind: "seconds" | "milliseconds" | "integerText" }
  /** Its annotation allows `only` one value, which code checks only where a schema asked for that. */
  | { kind: "boolean"; only?: boolean }
  /** Base64 in the dict. */
  | { kind: "bytes" | "buffer" }
  | WrappedType
  /** The user's converter `name` reads and writes it, as JSON of any shape. `code` is the type that it converts. */
  | { kind: "converted"; name: string; code: string }
  | DateType
  | NumberType
  /** `spelling` is how a schema lists the values: in its order, and by its named enums. */
  | { kind: "literal"; values: Literal[]; spelling?: (Alias | Literal)[] }
  | { kind: "list"; item: Type; readonly?: boolean }
  | { kind: "set"; item: Type; readonly?: boolean }
  /** With `minLength`, the items after that are optional. */
  | { kind: "tuple"; items: Type[]; minLength?: number }
  | { kind: "record"; value: Type; readonly?: boolean }
  /** With `orObject`, pairs whose keys are numbers load from an object too. */
  | { kind: "map"; key: Type; value: Type; readonly?: boolean; orObject?: boolean }
  | ObjectType
  | { kind: "class"; target: ClassReference; arguments: Type[] }
  | { kind: "parameter"; name: string }
  | { kind: "branded"; base: Type; code: string; isLate?: boolean }
  | { kind: "alias"; target: Alias }
  | { kind: "union"; members: Type[] };

/** An instance of a library's class, which is a `base` in the dict. With no `form` or `row`, its constructor takes what its toJSON gives. */
export interface WrappedType {
  kind: "wrapped";
  name: string;
  base: Type;
  form?: WrappedForm | undefined;
  /** Its row in the language's table of library types. */
  row?: string | undefined;
  /** All that an enum takes, where that is known. */
  choices?: unknown[] | undefined;
  /** What a round trip changes, as the end of "The field …". */
  caveat?: string | undefined;
  /** Release 0.2.0 had no form for it. */
  isLate?: boolean | undefined;
}

export type WrappedForm =
  | "call"
  | "text"
  | "enumValue"
  | "enumName"
  | "model"
  | "decimal"
  | "time"
  | "anyDateTime"
  | "duration"
  | "orText"
  | "array"
  | "defaultDict";

export interface ObjectType {
  kind: "object";
  members: Member[];
  /** Its interface or alias. `code` gives nothing where the class's file cannot name it. */
  declared?: { name: string; code: () => string | undefined };
  /** The local functions that convert it, where it is held in several places. */
  shared?: Alias;
  /** The enum whose values are its keys, as code. All its members are alike then. */
  keyEnum?: string | undefined;
  /** It is converted by a loop over that enum. */
  loopsOverKeys?: boolean;
}

/** An enum that code can pass as a whole. */
export interface Enumeration {
  name: string;
  size: number;
}

export interface DateType {
  kind: "date";
  /** The dict holds a day such as 2030-01-31. */
  dayOnly?: boolean;
  /** The dict may hold an instant that is too fine to keep. */
  anyInstant?: boolean;
  /** UTC is written as Z, even in a language that would write +00:00. */
  writesZ?: boolean;
}

export interface NumberType {
  kind: "number";
  /** Some sample wrote it with a fraction or an exponent. In a declared type, false means that it takes only integers. */
  float?: boolean;
  /** A schema allows only integers, which is checked even in a language that has no type for them. */
  integer?: boolean;
  /** Some sample held an integer that JSON.parse rounds. */
  rounded?: boolean;
  /** The class puts Infinity or NaN in it, which JSON has no number for. Those are written as text. */
  nonFinite?: boolean;
}

export interface Literal {
  value: string | number | boolean;
  /** How source code names the value, when it is an enum member: `Tone.Low`. */
  code?: string;
  enumeration?: Enumeration | undefined;
  /** Together with all other members of its enum, it is checked by that enum. */
  isUnlisted?: boolean;
}

/** A property of a class or an object type, and the key that holds it in a dict. */
export interface Member {
  name: string;
  key: string;
  /** The type of the value when it is there. */
  type: Type;
  /** The value may be undefined, and then the key is left out. */
  optional: boolean;
  /** In an object type: the property must be there, even when its value is undefined. */
  explicit?: boolean;
  /** The declared type, as code, where it leaves out a null or an undefined that the value can be. */
  forced?: string | undefined;
  /** Where the key is a path such as `a.b.c`: the objects on the way, `a` and `a.b`. */
  parents?: readonly string[] | undefined;
}

/** What stands for a class that exists in source, whatever name a file knows it by. Only its language looks inside. */
export type ClassId = object;

/** What code needs to know of a class in order to hold one. */
export interface ClassReference {
  name: string;
  id?: ClassId;
  /** What its dict holds, which tells it apart in a union. */
  fields: Member[];
  /** The key that its holder's fromDict knows it by. Stored dicts have that one, so it stays while it can serve. */
  knownBy?: string | undefined;
  /** It is an alternative of a union whose present code shows that it `overlaps`, as an alias may. */
  overlaps?: true;
  /** The required keys that this code tests for itself. */
  neededKeys?: string[];
  /** The class's conversion methods, when they were written by hand. `typed` ones do not take `unknown`. */
  methods?:
    { read: "fromDict" | "fromJSON"; write: "toDict" | "toJSON"; typed: boolean; writeArguments?: string } | undefined;
  unknownKeys?: UnknownKeys;
  typeTag?: TypeTag | undefined;
  /** Its toDict is static. Where all its fields are public too, a plain object can stand in for an instance. */
  isStatic?: boolean | undefined;
  isStructural?: boolean | undefined;
  /** How many classes it extends. A subclass is tested for before its base. */
  ancestors?: number;
  /** For a class that exists in source: its whole model, if its methods show one. */
  resolve?: () => ClassModel | undefined;
}

/** The entry by which a dict names its class, in a family that is tagged `@jsonType`. */
export interface TypeTag {
  key: string;
  value: string;
  /** The values of the subclasses that a holder cannot make, and loads as this class. */
  standsFor?: string[];
  /** The class itself, and then its bases. */
  lineage: readonly ClassId[];
}

/** What a schema or a comment in a sample says of a declaration. */
export interface Notes {
  /** Plain text, which may have several lines. */
  doc?: string | undefined;
  deprecated?: boolean | undefined;
}

/** A named type. */
export interface Alias extends Notes {
  name: string;
  type: Type;
  /**
   * A companion is an object of the same name with a fromDict. A recursive or a shared type gets local functions. An
   * enum is checked where it is used, so only the `spelling` of a literal type refers to it.
   */
  conversion: "companion" | "recursive" | "shared" | "enum";
  /** Even strict code has a class for the variants that the samples lack. */
  isOpen?: boolean;
  /** Its alternatives come from a schema, and a dict may fit several. A key proves nothing unless the others reject it. */
  overlaps?: true;
  /** How source code writes the type, when that is more than its name: `Tree<Date>`. */
  code?: string;
}

/** The types directly inside `type`. Classes and aliases are not entered, so a walk always ends. */
export function childrenOf(type: Type): Type[] {
  switch (type.kind) {
    case "list":
    case "set":
      return [type.item];
    case "tuple":
      return type.items;
    case "record":
      return [type.value];
    case "map":
      return [type.key, type.value];
    case "object":
      return type.members.map((member) => member.type);
    case "class":
      return type.arguments;
    case "branded":
      return [type.base];
    case "wrapped":
      return type.form === "defaultDict" ? [type.base] : [];
    case "union":
      return type.members;
    default:
      return [];
  }
}

/** The named type whose local functions convert `type`, if it has any. */
export function localFunctionFor(type: Type): Alias | undefined {
  if (type.kind === "object") return type.shared;
  return type.kind === "alias" && type.target.conversion === "recursive" ? type.target : undefined;
}

/** `type` and all the types inside it. */
export function typesWithin(type: Type): Type[] {
  const found = [type];
  for (const next of found) found.push(...childrenOf(next));
  return found;
}

export function alternativesOf(type: Type): Type[] {
  return type.kind === "union" ? type.members : [type];
}
