// Takes types of a schema into one file. What stands for a declaration already is referred to, and the rest is copied.
import { firstFreeIn } from "../../model/class-pattern";
import { type ClassModel, fieldsConstruction, parametersConstruction } from "../../model/classes";
import { isNamedEnum, partsOfLiteral } from "../../model/enums";
import { remembered } from "../../model/memo";
import type { NamedType } from "../../model/named-type";
import { type Alias, childrenOf, type ClassReference, type Type } from "../../model/types";
import { unionOf } from "../../model/unions";
import { innerOf } from "../../samples/matching/alternatives";
import { fits } from "../../samples/matching/fit";
import type { FileScope } from "./existing";
import { type Following, withInner } from "./follow-type";
import { flattened, likenessOfClasses } from "./likeness";

/** A class that only has the name of one in the schema must have about half of its keys too. */
const LEAST_FOR_A_NAMESAKE = 0.8;

export class Adoption {
  readonly classes: ClassModel[] = [];
  readonly aliases: Alias[] = [];
  readonly #adopted = new Map<object, ClassReference | Alias>();
  readonly #names = new Set<string>();
  /** A copy gets its fields later, so that a long chain of classes needs no stack. */
  readonly #unfinished: ClassModel[] = [];

  constructor(
    private readonly scope: FileScope,
    private readonly following: Following,
    /** The declarations of the schema. */
    private readonly stated: ReadonlySet<object>,
  ) {}

  /** With `isMoved`, the parts from source were read in another file, which may have other names for them. */
  adopt(type: Type, isMoved = false): Type {
    const adopted = this.#type(type, isMoved);
    for (let copy; (copy = this.#unfinished.shift());) {
      const { construction } = copy;
      const takesParameters = construction.kind === "constructor" && construction.arguments[0]?.kind === "field";
      copy.fields = copy.fields.map((field) => ({ ...field, type: this.#type(field.type) }));
      copy.construction = takesParameters ? parametersConstruction(copy.fields) : fieldsConstruction(copy.fields);
      if (copy.otherValues) copy.otherValues = this.#type(copy.otherValues);
    }
    return adopted;
  }

  #type(type: Type, isMoved = false): Type {
    const inner = (each: Type): Type => this.#type(each, isMoved);
    if (type.kind === "union") {
      const isChoice = type.members.filter(({ kind }) => kind === "class").length > 1;
      return { ...type, members: type.members.map((member) => this.#type(member, isMoved || isChoice)) };
    }
    if (type.kind === "alias") return { ...type, target: this.#alias(type.target) };
    if (type.kind === "literal" && type.spelling) {
      return { ...type, spelling: partsOfLiteral(type).map((part) => ("value" in part ? part : this.#alias(part))) };
    }
    if (type.kind !== "class") {
      const item = innerOf(type);
      return withInner(type, (item ? [item] : childrenOf(type)).map(inner));
    }
    if (this.stated.has(type.target)) return { ...type, target: this.#class(type.target as ClassModel) };
    const model = isMoved ? type.target.resolve?.() : undefined;
    const target = model && this.#reference(model, type.target);
    return target ? { ...type, target } : type;
  }

  #class(stated: ClassModel): ClassReference {
    return remembered(this.#adopted, stated, () => {
      const partner = this.#partnerOf(stated);
      const reference = partner && this.#reference(partner);
      if (reference) return reference;
      const copy = { ...stated, name: this.#freeName(stated.name) };
      this.classes.push(copy);
      this.#unfinished.push(copy);
      return copy;
    }) as ClassReference;
  }

  #partnerOf(stated: ClassModel): ClassModel | undefined {
    const { pairs } = this.following;
    const namesake = pairs.partnerOf(stated) ? undefined : this.scope.classNamed(stated.name);
    if (namesake && !pairs.statedFor(namesake) && likenessOfClasses(namesake, stated) >= LEAST_FOR_A_NAMESAKE) {
      pairs.start(namesake, stated);
    }
    return pairs.partnerOf(stated);
  }

  /** A union tells it apart by the keys that it is about to have. */
  #reference(model: ClassModel, held?: ClassReference): ClassReference | undefined {
    const { id, isStatic, unknownKeys } = model;
    const name = id && this.scope.nameOf(id);
    if (!id || name === undefined) return undefined;
    const stated = this.following.pairs.statedFor(model);
    if (stated) this.following.reach(model);
    return { ...held, id, name, isStatic, unknownKeys, fields: (stated ?? model).fields };
  }

  #alias(stated: Alias): Alias {
    if (!this.stated.has(stated)) {
      return isNamedEnum(stated) ? stated : { ...stated, type: this.#type(stated.type, true) };
    }
    const known = this.#adopted.get(stated);
    if (known) return known as Alias;
    const named = this.#namedFor(stated);
    const alias = { ...stated, name: named?.name ?? this.#freeName(stated.name) };
    this.#adopted.set(stated, alias);
    if (!named) this.aliases.push(alias);
    if (!named || !isNamedEnum(stated)) alias.type = this.#type(stated.type);
    return alias;
  }

  #namedFor(stated: Alias): NamedType | undefined {
    const [{ names }, { type }] = [this.following, stated];
    const all = this.scope.namedTypes();
    const claimed = names.standingFor(stated, all);
    const namesake = all.find(({ declared }) => declared.name === stated.name);
    if (claimed ?? !namesake) return claimed;
    if (type.kind === "literal") {
      const isAlike = namesake.values.some((value) => fits(type, value));
      return isAlike && names.claimEnum(namesake, type, stated) ? namesake : undefined;
    }
    const partners = flattened(type).map((member) =>
      member.kind === "class" ? this.#partnerOf(member.target as ClassModel) : undefined,
    );
    const known = namesake.classes.filter((id) => partners.some((partner) => partner?.id === id));
    const isSame = known.length === partners.length && known.length === namesake.classes.length;
    const isClaimed =
      known.length > 0 && names.claim(namesake, unionOf(flattened(type)), stated, isSame ? undefined : stated);
    return isClaimed ? namesake : undefined;
  }

  #freeName(wish: string): string {
    const name = firstFreeIn(
      this.scope.classPattern,
      wish,
      (each) => this.#names.has(each) || this.scope.isTaken(each),
    );
    this.#names.add(name);
    return name;
  }
}
