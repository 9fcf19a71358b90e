// What the type of one field becomes. The result is made of parts of the type in source, where those still serve, and
// of parts of the schema's, which the file has yet to adopt.
import type { ClassModel, Field } from "../../model/classes";
import { carrierOf, clashesWith, encodingAmong } from "../../model/encodings";
import { enumsOf, type LiteralType, partsOfLiteral, wholeEnumOf } from "../../model/enums";
import { JsonClassError, listed } from "../../model/errors";
import type { NamedType } from "../../model/named-type";
import { type Alias, alternativesOf, type Literal, type NumberType, type Type } from "../../model/types";
import { type JsonKind, tellApart, unionOf } from "../../model/unions";
import { innerOf } from "../../samples/matching/alternatives";
import { fits } from "../../samples/matching/fit";
import { flattened, groupsOf, innerPairs, isSameType, keyedFieldsOf, matched, statedFields } from "./likeness";
import { enumNamed, hasValues, type NamedTypes } from "./named-types";
import type { Pairs } from "./pairs";

/** All that is shared by the fields of one update. */
export interface Following {
  pairs: Pairs;
  names: NamedTypes;
  /** Has a class follow the schema too. */
  reach(model: ClassModel): void;
}

export interface FieldSite {
  /** `Class.field` */
  label: string;
  namedTypes: NamedType[];
  /** The class itself may put null there, whatever the schema says. */
  keepsNull: boolean;
  /** Whether the code tells an integer from another number. */
  showsIntegers: boolean;
  /** Whether instants were asked to stay text, so that the schema's text says nothing against a date. */
  hidesDates: boolean;
}

type Groups = Map<JsonKind | undefined, Type[]>;

interface Followed {
  types: Type[];
  isChanged: boolean;
}

/** The types that a schema can give. Any other is the user's way to hold that JSON, such as a URL or an enum. */
const STATED_SCALARS = new Set<Type["kind"]>(["string", "number", "boolean", "null", "literal", "date"]);

export class TypeFollower {
  readonly warnings: string[] = [];

  constructor(
    private readonly following: Following,
    private readonly site: FieldSite,
  ) {}

  /** A type that needs no change is returned as it is. */
  follow(own: Type, stated: Type): Type {
    const { types, isChanged } = this.#follow(own, stated);
    return isChanged ? unionOf(types) : own;
  }

  /** Even where nothing changes, the types have their names again, for when a type around them does. */
  #follow(own: Type, stated: Type): Followed {
    if (own.kind === "unknown") return { types: [stated], isChanged: stated.kind !== "unknown" };
    const [owns, stateds] = [groupsOf(own), new Map(groupsOf(stated))];
    // Only a converter, or the user of a generic class, knows which JSON it takes.
    if (owns.has(undefined)) return { types: [own], isChanged: false };
    if (stated.kind === "unknown") {
      this.warnings.push(`The schema allows anything in ${this.site.label}, which keeps its narrower type.`);
      return { types: [own], isChanged: false };
    }

    this.#dropClashes(own, owns, stateds);
    const parts: Followed[] = [];
    const choices: Literal[] = [];
    for (const kind of new Set([...stateds.keys(), ...owns.keys()])) {
      const [mine = [], theirs = []] = [owns.get(kind), stateds.get(kind)];
      if (kind === "list" || kind === "object") parts.push(this.#composites(mine, theirs, stated));
      else if (this.#stays(mine, theirs, kind)) parts.push({ types: mine, isChanged: false });
      else {
        choices.push(...theirs.flatMap((type) => (type.kind === "literal" ? type.values : [])));
        parts.push(this.#scalars(mine.filter(isUnlisted), theirs.filter(isUnlisted)));
      }
    }
    const literal = flattened(stated).find((type) => type.kind === "literal");
    const values = literal?.values.filter((each) => choices.includes(each)) ?? [];
    const before = flattened(own).find((type) => type.kind === "literal" && !isEnum(type)) as LiteralType | undefined;
    parts.push(this.#listed(before, literal && values.length > 0 ? { ...literal, values } : undefined));
    return { types: parts.flatMap(({ types }) => types), isChanged: parts.some(({ isChanged }) => isChanged) };
  }

  /** An encoding stays while the schema allows its JSON type, so the field gains nothing that would look like it. */
  #dropClashes(own: Type, owns: Groups, stateds: Groups): void {
    const encoding = encodingAmong(own);
    if (!encoding || !stateds.has(carrierOf(encoding))) return;
    for (const kind of [...stateds.keys()].filter((each) => clashesWith(encoding, each) && !owns.has(each))) {
      stateds.delete(kind);
      this.warnings.push(
        `The schema also allows a ${kind ?? "value"} in ${this.site.label}, which keeps its narrower type.`,
      );
    }
  }

  /** Whether scalars stay because the user has chosen them. */
  #stays(mine: Type[], theirs: Type[], kind: JsonKind | undefined): boolean {
    if (theirs.length === 0) return kind === "null" && (this.site.keepsNull || mine[0]?.kind === "undefined");
    const [own] = mine;
    if (own?.kind === "boolean") {
      return own.only === undefined || !theirs.some((type) => fits(type, !own.only));
    }
    const chosen = mine.filter((type) => !STATED_SCALARS.has(type.kind) || isEnum(type));
    const lacking = theirs
      .flatMap((type) => (type.kind === "literal" ? type.values : []))
      .filter(({ value }) => chosen.every(isEnum) && !mine.some((type) => fits(type, value)));
    if (chosen.length > 0 && lacking.length > 0) {
      throw new JsonClassError(
        `Cannot update ${this.site.label}: its enum lacks the schema's ${quoted(lacking)}. Add that to the enum first.`,
      );
    }
    return chosen.length > 0;
  }

  #scalars(mine: Type[], theirs: Type[]): Followed {
    const { showsIntegers, hidesDates } = this.site;
    const isInteger = ({ integer, float }: NumberType): boolean => integer === true || float === false;
    const serves = (own: Type, stated: Type): boolean => {
      if (own.kind === "number" && stated.kind === "number") {
        return !showsIntegers || own.nonFinite === true || isInteger(own) === isInteger(stated);
      }
      if (own.kind === "boolean") return false;
      // Text takes every instant, and is what a paste gives where dates are to stay text.
      return own.kind === stated.kind || stated.kind === "date" || (own.kind === "date" && hidesDates);
    };
    const types = theirs.map((stated) => mine.find((own) => serves(own, stated)) ?? stated);
    return { types, isChanged: differ(mine, types) };
  }

  #listed(own: LiteralType | undefined, stated: LiteralType | undefined): Followed {
    if (!own || !stated) return { types: stated ? [stated] : [], isChanged: own !== stated };
    const values = own.values.map(({ value }) => value);
    const isChanged = !hasValues({ values }, stated);
    const gone = own.values.filter(({ value }) => !fits(stated, value));
    if (gone.length > 0) {
      this.warnings.push(`${this.site.label} no longer takes ${quoted(gone)}, which stored data may still have.`);
    }

    const whole = wholeEnumOf(stated);
    const named = this.site.namedTypes.find((each) => hasValues(each, own));
    const isPart = !whole && enumsOf(stated).some(({ name }) => name === named?.declared.name);
    if (named && !isPart && this.following.names.claimEnum(named, stated, whole)) {
      return { types: [{ ...stated, spelling: [enumNamed(named, stated.values)] }], isChanged };
    }
    if (isChanged || named) return { types: [stated], isChanged: true };
    const parts = this.site.namedTypes
      .filter((each) => each.values.length > 0)
      .map((each) =>
        enumNamed(
          each,
          each.values.map((value) => ({ value })),
        ),
      );
    return {
      types: [{ ...own, spelling: [...parts, ...partsOfLiteral(stated).filter((part) => "value" in part)] }],
      isChanged,
    };
  }

  /** Lists, or else objects. `whole` is the stated type that `theirs` are alternatives of. */
  #composites(mine: Type[], theirs: Type[], whole: Type): Followed {
    const alias = alternativesOf(whole).find(
      (type): type is Type & { kind: "alias" } => type.kind === "alias" && !differ(flattened(type), theirs),
    );
    if (theirs.length === 0) return { types: [], isChanged: true };
    if (
      mine.some((type) => !canFollow(type)) ||
      (mine.length > 0 && theirs.every(isAnyObject) && !mine.some(innerOf))
    ) {
      this.warnings.push(`${this.site.label} holds a type of your own, which was not compared with the schema.`);
      return { types: mine, isChanged: false };
    }

    const matches = matched(mine, theirs);
    const served = new Set<Type>();
    const members = theirs.map((stated): Followed => {
      const own = matches.get(stated);
      const followed = own && this.#composite(own, stated);
      if (followed) served.add(own);
      return followed ?? { types: [stated], isChanged: true };
    });
    // The user's subclasses come with their base, and a tolerant union has a class for the variants that it lacks.
    const distinction = mine.length > 1 ? tellApart(mine) : undefined;
    const isExtra = (type: Type): boolean =>
      (type.kind === "class" && (type.target.ancestors ?? 0) > 0) ||
      (distinction?.by === "tag" && distinction.otherwise === type);
    const extra = mine.filter((type) => !served.has(type) && isExtra(type));
    const gone = mine.filter((type) => !served.has(type) && !isExtra(type));
    const names = gone.flatMap((type) => (type.kind === "class" ? [type.target.name] : []));
    if (names.length > 0) {
      this.warnings.push(
        `${this.site.label} no longer holds ${listed(names)}. Delete ${names.length > 1 ? "those classes" : "that class"} if nothing else needs ${names.length > 1 ? "them" : "it"}.`,
      );
    }

    const types = [...members.flatMap((each) => each.types), ...extra];
    const looksOther = theirs.length > 1 && [...matches].some(([stated, own]) => isToldOtherwise(own, stated));
    const isChanged = gone.length > 0 || looksOther || members.some((each) => each.isChanged);
    const named = this.site.namedTypes.find((each) => hasClasses(each, mine));
    const union: Alias = { ...alias?.target, name: "", type: unionOf(types), conversion: "companion" };
    if (named) {
      const definition = isChanged ? { ...union, name: named.declared.name } : undefined;
      const isOwn = this.following.names.claim(named, unionOf(theirs), alias?.target, definition);
      if (isOwn) return { types: [{ kind: "alias", target: { ...union, name: named.name } }], isChanged };
    }
    const hasOtherMembers = named !== undefined || served.size < Math.max(mine.length - extra.length, theirs.length);
    if (alias && hasOtherMembers && extra.length === 0) return { types: [alias], isChanged: true };
    const overlaps = alias?.target.overlaps;
    return { types: overlaps ? types.map(asOverlapping) : types, isChanged: isChanged || hasOtherMembers };
  }

  /** Gives undefined where a class has to stand for something else. */
  #composite(own: Type, stated: Type): Followed | undefined {
    const model = own.kind === "class" ? own.target.resolve?.() : undefined;
    if (model && stated.kind === "class") {
      if (!this.following.pairs.serves(model, stated.target as ClassModel)) return undefined;
      this.following.reach(model);
      return { types: [own], isChanged: false };
    }
    const inner = (innerPairs(own, stated) ?? []).map(([a, b]) => this.#follow(a, b));
    const parts = inner.map(({ types }) => unionOf(types));
    return { types: [withInner(own, parts)], isChanged: inner.some(({ isChanged }) => isChanged) };
  }
}

/** A list, a map or a tuple with other types inside. It is the same object if they are. */
export function withInner(type: Type, parts: Type[]): Type {
  const [first] = parts;
  if (type.kind === "tuple") {
    return type.items.every((item, at) => item === parts[at]) ? type : { ...type, items: parts };
  }
  if (!first || first === innerOf(type)) return type;
  return "item" in type ? { ...type, item: first } : "value" in type ? { ...type, value: first } : type;
}

/** Whether a variant changes in what tells it from the others: its keys, which of them it needs, and its tags. */
function isToldOtherwise(own: Type, stated: Type): boolean {
  const model = own.kind === "class" ? own.target.resolve?.() : undefined;
  if (!model || stated.kind !== "class") return false;
  const fields = new Map(keyedFieldsOf(model).map((field) => [field.key, field]));
  const others = statedFields(stated.target as ClassModel, model);
  const isOther = ({ key, type, optional }: Field): boolean => {
    const field = fields.get(key);
    if (!field || field.type.kind === "unknown") return !field;
    const hasOtherValues = [field.type, type].some(({ kind }) => kind === "literal") && !isSameType(field.type, type);
    return field.optional !== optional || hasOtherValues;
  };
  const keys = new Set(others.map(({ key }) => key));
  const isGone = ({ key, type, optional }: Field): boolean => !keys.has(key) && !optional && type.kind !== "unknown";
  return others.some(isOther) || [...fields.values()].some(isGone);
}

/** Without an alias, each class must say so itself. */
function asOverlapping(type: Type): Type {
  return type.kind === "class" ? { ...type, target: { ...type.target, overlaps: true } } : type;
}

/** Not an interface, a generic class, or a class with hand-written methods. */
function canFollow(type: Type): boolean {
  if (type.kind === "class") return type.arguments.length === 0 && type.target.resolve?.() !== undefined;
  return type.kind === "tuple" || innerOf(type) !== undefined;
}

function isAnyObject(type: Type): boolean {
  return type.kind === "record" && type.value.kind === "unknown";
}

function isEnum(type: Type): boolean {
  if (type.kind === "literal") return type.values.some(({ code }) => code !== undefined);
  return type.kind === "wrapped" && type.choices !== undefined;
}

function isUnlisted({ kind }: Type): boolean {
  return kind !== "literal";
}

function hasClasses({ classes }: NamedType, types: Type[]): boolean {
  const isAmong = (type: Type): boolean =>
    type.kind === "class" && type.target.id !== undefined && classes.includes(type.target.id);
  return classes.length > 0 && classes.length === types.length && types.every(isAmong);
}

function differ(a: Type[], b: Type[]): boolean {
  return a.length !== b.length || a.some((type) => !b.includes(type));
}

function quoted(values: Literal[]): string {
  return listed(values.map(({ value }) => JSON.stringify(value)));
}
