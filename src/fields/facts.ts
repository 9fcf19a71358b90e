// What a language finds out about a class. The rules in this folder know nothing else.
import type { Cell, Field } from "../model/classes";
import type { FieldKind, Location } from "../model/report";
import type { Span } from "../model/text-edit";
import type { ClassId, Type } from "../model/types";
import type { Words } from "../model/vocabulary";
import type { Computed, Held, Slot } from "./values";

export interface ClassFacts {
  name: string;
  words: Words;
  isAbstract: boolean;
  /** The class itself, and then its bases. */
  ancestry: readonly ClassId[];
  /** It or a base is tagged `@jsonIdentity`. */
  hasIdentity: boolean;
  /** `mark` is where a finding about a parameter is shown. */
  parameters: { slot: Slot; mark: Span }[];
  fields: FieldFacts[];
  lost: LostParameter[];
  /** The names of all its instance members. */
  members: ReadonlySet<string>;
  unfollowed: Unfollowed[];
  /** What an object lacks if its constructor has not run, each as a phrase: `the private member #id`. */
  madeByConstructor: string[];
  isFrozen: boolean;
  hasIndexSignature: boolean;
  /** An instance may hold data that is in none of its fields: in a base without source, or under names that it is given. */
  mayHoldMore: boolean;
  /** The compiler holds its fields to their types, null and undefined included. */
  isStrict: boolean;
  /** Where the constructor is not public: the static methods that call it. */
  factories: string[];
  /** The methods that its library gives it, which it should use in place of ours. */
  ownMethods?: string;
  /** The getters that a decorator puts in the JSON, and that stand for no field. A plain one gives a JSON value. */
  exposedGetters?: { name: string; key: string; isPlain: boolean }[];
}

export interface Tags {
  /** `@persist` keeps a transient field. `@transient` leaves a field out. So does `@backReference`, but the holder sets it. */
  tag?: "persist" | "transient" | "backReference" | undefined;
  /** From `@jsonKey name`, or `@jsonKey "any text"`, or else the whole path. */
  key?: string | undefined;
  /** From `@jsonConverter Name`. It is empty where the name is missing. */
  converter?: string | undefined;
  /** From `@jsonPath a.b.c`, whose parents are `a` and `a.b`. */
  jsonPath?: string | undefined;
  parents?: readonly string[] | undefined;
}

/** What a library's decorators or the project's rules say of a field, beyond its type. */
export interface Hints {
  wireKey?: string | undefined;
  mayBeNull?: boolean | undefined;
  mayBeUnset?: boolean | undefined;
  /** The class or its file puts Infinity or NaN in it. */
  mayBeInfinite?: boolean | undefined;
  /** The decorator that keeps it out of the JSON, and the one that changes its value on the way. */
  excludedBy?: string | undefined;
  transformedBy?: string | undefined;
  /** The decorator by which a database may fill it with text, whatever its type. */
  textBy?: string | undefined;
  /** What a database model declares it as. */
  inTable?: "column" | "relation" | undefined;
  /** Where no type says so. */
  seenToHold?: "a function" | "a Date" | "instances" | "an instance" | "another field's object" | undefined;
}

export interface FieldFacts extends Tags, Hints {
  name: string;
  /** How its class writes the name, where that differs: `__id` for `_Order__id`. */
  writtenName?: string;
  /** For a property of an object that a field holds, such as `props.code`: the names that lead to it. */
  path?: readonly string[];
  kind: FieldKind;
  /** What the constructor leaves in it, if anything. */
  value: Held | Computed | undefined;
  readonly: boolean;
  /** It can never hold another value than its first. */
  isFixed: boolean;
  /** Its type is declared and checked, and not guessed from its uses. */
  isChecked: boolean;
  /** A leading underscore only says that it is not for others to use. */
  isInternal: boolean;
  visibility: "public" | "protected" | "private";
  /** Only its own class can name it, as with `#count`. */
  isPrivateName: boolean;
  /** The base class that declares it, and whether that has no source. */
  inheritedFrom: string | undefined;
  isFromOpaqueBase: boolean;
  holds: "text" | "date" | "function" | "other";
  /** The other facts are about the value in this signal or ref. */
  cell?: Cell | undefined;
  /** Some code sets it to the object that holds this one: `child.parent = this`. */
  isBackReference: boolean;
  /** Release 0.2.0 wrote no field of this kind. */
  lateKind?: "class attribute" | "column" | "column beside a constructor" | undefined;
  changedBy: string[];
  location: Location;
  /** Where a finding is shown: on its name, or on the class's when it is inherited. */
  mark: Span;
}

export interface LostParameter {
  name: string;
  parameter: ClassFacts["parameters"][number];
}

/** Something that was handed the new object, or its parameters, and could not be followed. */
export interface Unfollowed {
  /** A phrase for a reason, such as `register(this)`. */
  what: string;
  slots: Slot[];
  /** It can only have set the fields of the opaque base. */
  isBase?: boolean;
}

/** A parameter, or an option inside one, as the signature that is called declares it. */
export interface Place {
  slot: Slot | undefined;
  name: string;
  /** It may be left out. */
  optional: boolean;
  takesUndefined: boolean;
  /** Its type takes anything. */
  isOpen: boolean;
  /** It takes an empty object. */
  takesEmpty: boolean;
  /** Where it takes an instance of a class: that type as code, to cast an object to. */
  classCode(): string | undefined;
  /** The options inside it, by their keys. */
  options(): Map<string, Place>;
  /** How the type of a field compares with its own. A wider one takes all that this does. */
  fitOf(field: FieldFacts): "fits" | "fitsButNull" | "wider" | "other";
  /** Its type, if that has a JSON form with the converters of `field`. */
  type(field: FieldFacts): Type | undefined;
}

/** The types of a class. They are asked for one by one, since a class that is held then needs the methods too. */
export interface FieldTypes {
  /** Throws NoJsonForm or Unresolved. `place` stands in where the field's own type says too little. */
  read(field: FieldFacts, role: Field["role"], place?: Place): Pick<Field, "type" | "optional">;
  /** The same with no consequences, and undefined in place of an error. */
  peek(field: FieldFacts, role: Field["role"], place?: Place): Pick<Field, "type" | "optional"> | undefined;
  takesUndefined(field: FieldFacts, place?: Place): boolean;
  /** The declared type as code. */
  codeOf(field: FieldFacts): string;
  takesNull(slot: Slot): boolean;
  /** The parameters of the longest signature that the fields can fill, and how many of them must be passed. */
  signature(holderOf: (slot: Slot) => FieldFacts | undefined): { places: Place[]; required: number };
}
