import type { Checks, UnknownKeys } from "./options";
import { type Alias, type ClassReference, type Member, type Notes, type Type, typesWithin } from "./types";

/** All that a printer needs to write a class's methods, whether the class comes from samples or from source. */
export interface ClassModel extends ClassReference, Notes {
  typeParameters: TypeParameter[];
  fields: Field[];
  construction: Construction;
  unknownKeys: UnknownKeys;
  /** What a schema demands of the values under unknown keys. They are checked, and kept as they came. */
  otherValues?: Type;
  /** Strict, unless this says otherwise. */
  checks?: Checks;
  /** Keys that are not unknown although no field has them: the user's own code or a base class writes them. */
  extraKeys?: string[];
  /** The entries that a new toDict gets beside those of the fields. From then on they are the user's. */
  extraWrites?: ExtraWrite[];
  /** Its toDict is hand-written, and its fromDict says so. */
  readsOwnFormat?: boolean;
  /** The methods that a base class has too. */
  inherited: MethodName[];
  /** An instance is written once, with an id. With "viaSuper", `super.toDict()` writes that id. */
  identity?: "own" | "viaSuper" | undefined;
  /** It has identity or leads to a class that does, so a call of its methods may be the one that ids are valid in. */
  opensGraph?: boolean;
  backReferences?: BackReference[];
}

export type ExtraWrite = { key: string } & ({ code: string } | { member: string });

/** The instances of `className` in `field` point back at their holder with their field `name`. */
export interface BackReference {
  field: Field;
  className: string;
  name: string;
}

export const METHOD_NAMES = ["fromDict", "toDict", "toJSON", "updateFromDict"] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export interface TypeParameter {
  name: string;
  constraint?: string | undefined;
}

export interface Field extends Member, Notes {
  /**
   * How fromDict restores it: as a constructor argument, by assignment afterwards, not at all (a tag is only checked),
   * or from the keys that no other field has.
   */
  role: "argument" | "assigned" | "tag" | "unknownKeys";
  readonly?: boolean;
  /** For a property of an object that a field holds, such as `props.code`: the names that lead to it. */
  path?: readonly string[] | undefined;
  /** Its type as it is declared, where the project lets it be null or unset too. */
  declared?: Pick<Member, "type" | "optional">;
  /** It keeps its value in a signal or a ref. */
  cell?: Cell | undefined;
  /** The name is one like `#count`. */
  isPrivateName?: boolean;
  /** The constructor gives it a value, which stays when the key is absent. */
  defaulted?: boolean;
  /** An assignment of undefined compiles. */
  takesUndefined?: boolean;
  /** An instance may lack the attribute, which is how it is absent. */
  mayBeUnset?: boolean;
  /** Where one value stands for both null and a missing key, as None does, it loads null as a missing key. */
  nullAsAbsent?: boolean;
  /** It is private to a base class, so code reaches it by index. */
  hidden?: boolean;
  /** `super.toDict()` writes it. */
  viaSuper?: boolean;
  /** The user's own expression for this field in fromDict, split where it names the dict. */
  ownRead?: string[] | undefined;
  /** The type in its declaration, which `type` does not show beside that expression. */
  ownType?: () => Pick<Member, "type" | "optional"> | undefined;
  /** That expression uses a variable of fromDict, so no other method can have it. */
  needsFromDict?: boolean | undefined;
  /** Their own entry in toDict. */
  ownWrite?: string | undefined;
}

/** A signal is read as `count()` and set by `count.set(1)`. A ref has its value in `count.value`. */
export type Cell = "signal" | "ref";

export type Construction =
  | { kind: "constructor"; arguments: Argument[] }
  /** The object is made from the prototype, because the constructor's parameters cannot be recovered. */
  | { kind: "prototype" }
  | { kind: "abstract" };

export type Argument =
  | FieldArgument
  /** With `spreadsDict`, the constructor gets the raw values of the other keys too. `cast` is the parameter's class. */
  | { kind: "object"; members: { name: string; value: Argument }[]; spreadsDict?: boolean; cast?: string | undefined }
  | { kind: "absent" }
  /** A stand-in for a reference back to the holder, which does not exist yet. */
  | { kind: "holder"; keyword?: string | undefined }
  /** The user's own expression. */
  | { kind: "own"; code: string };

export interface FieldArgument {
  kind: "field";
  field: Field;
  /** The parameter may be left out. */
  optional: boolean;
  /** An absent option must be left out, since undefined would not compile or would replace a default. */
  omitWhenAbsent?: boolean;
  /** For keywords that are spread: a dict without the key passes none. */
  orEmpty?: boolean;
  /** The name by which it is passed, in a language with keyword arguments. With `spread`, it holds any others. */
  keyword?: string | undefined;
  /** A rest parameter. */
  spread?: boolean;
  /** The field holds null where the parameter takes undefined. */
  nullAsUndefined?: boolean;
  /** The type to read, where the parameter's differs from the field's: a list for a Set, say. */
  type?: Type | undefined;
}

export interface Declarations {
  classes: ClassModel[];
  /** Unions of objects, and named enums. */
  aliases: Alias[];
  checks: Checks;
}

/** The declarations for a set of samples. */
export interface Model extends Declarations {
  /** The type of a whole sample, and the export that loads one. */
  root: { name: string; type: Type };
  /** Where there are several wholes, such as the bodies of an operation. The root's is among them, if it needs one. */
  companions?: Companion[];
  /** The declarations of the file that stand in for some of a schema's. The new ones go after them. */
  reused?: string[];
}

/** The export for a type that has no declaration of its name. */
export interface Companion {
  name: string;
  type: Type;
  /** With `typed`, the name is a type too. A `synonym` is a second name for a declaration, and needs no methods. */
  form?: "typed" | "synonym" | undefined;
}

/** The constructor of a pasted class: one object with a property for each field. */
export function fieldsConstruction(fields: Field[]): Construction {
  const members = fields
    .filter((field) => field.role !== "tag")
    .map((field) => ({ name: field.name, value: { kind: "field" as const, field, optional: field.optional } }));
  return { kind: "constructor", arguments: members.length > 0 ? [{ kind: "object", members }] : [] };
}

/** The other constructor of a pasted class: a parameter for each field, the required ones first. */
export function parametersConstruction(fields: Field[]): Construction {
  const passed = fields.filter(({ role }) => role !== "tag").sort((a, b) => Number(a.optional) - Number(b.optional));
  return {
    kind: "constructor",
    arguments: passed.map((field) => ({ kind: "field", field, optional: field.optional })),
  };
}

/** A quick test that spares most files any analysis. */
export function mentionsMethods(text: string): boolean {
  return /\b(?:toDict|fromDict|to_dict|from_dict)\b/.test(text);
}

/** Where a paste found only null, [] or {}. */
export function firstUnknown({ classes }: Declarations): { name: string; field: Field } | undefined {
  const isUnknown = ({ type, role }: Field): boolean =>
    role !== "unknownKeys" && typesWithin(type).some(({ kind }) => kind === "unknown");
  for (const { name, fields } of classes) {
    const field = fields.find(isUnknown);
    if (field) return { name, field };
  }
  return undefined;
}

/** Whether updateFromDict can set it. */
export function isWritable(field: Field): boolean {
  const reachable = !(field.isPrivateName && field.hidden);
  return (
    reachable &&
    !field.readonly &&
    !field.path &&
    !field.needsFromDict &&
    (field.role === "argument" || field.role === "assigned")
  );
}

export function argumentsIn(construction: Construction): FieldArgument[] {
  const within = (argument: Argument): FieldArgument[] => {
    if (argument.kind === "object") return argument.members.flatMap(({ value }) => within(value));
    return argument.kind === "field" ? [argument] : [];
  };
  return construction.kind === "constructor" ? construction.arguments.flatMap(within) : [];
}

/** Whether a field is required and has a single value, as a tag does. */
export function isOneValue({ type, optional }: Pick<Field, "type" | "optional">): boolean {
  return !optional && type.kind === "literal" && type.values.length === 1;
}
