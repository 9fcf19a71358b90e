import { clashesWith, encodingAmong, encodingProblem, isEncoding } from "../../model/encodings";
import { JsonClassError } from "../../model/errors";
import { itemsPath, valuesPath } from "../../model/paths";
import { type Alias, alternativesOf, type Type } from "../../model/types";
import { includesKind, tellApart, unionOf } from "../../model/unions";
import { innerOf, memberFor, objectAlternatives, valuesOfArgument } from "../matching/alternatives";
import { fits } from "../matching/fit";
import { isReference } from "../matching/mapped";
import type { Inference, Place } from "../types/infer";
import { type Dict, isDict, OMITTED } from "../values";
import { envelopeOf } from "./envelope";
import { namesByKey } from "./namesakes";

/** Widens the type of one field. A type that needs no change is returned as it is. */
export class Widener {
  constructor(
    private readonly inference: Inference,
    /** Gets the tagged unions that gain variants, with their new types. */
    private readonly unions: Map<Alias, Type>,
    private readonly owner: string,
    /** Whether a union gets its new variants elsewhere. */
    private readonly growsElsewhere: (type: Type) => boolean = () => false,
  ) {}

  require(type: Type, values: unknown[], { path }: Place): void {
    const index = values.findIndex((value) => !fits(type, value));
    if (index === -1) return;
    const found = JSON.stringify(values[index]).slice(0, 60);
    throw new JsonClassError(
      `Cannot update ${this.owner}: its type does not take ${found} at ${path}, and is not one that can be widened from here. Change it by hand.`,
    );
  }

  widen(type: Type, given: unknown[], place: Place): Type {
    const values = given.filter(
      (value) => value !== OMITTED && !isReference(type, value) && !(typeof value === "number" && isDecimal(type)),
    );
    // Only the converter knows which JSON it takes.
    if (includesKind(type, "converted")) return type;
    if (type.kind === "unknown") {
      return values.every((value) => value === null) ? type : this.inference.typeOf(values, place);
    }
    if (type.kind === "record" && type.value.kind === "unknown") {
      const isOpen = values.every((value) => isDict(value) && Object.keys(value).length === 0);
      return isOpen ? type : this.inference.typeOf([...values, {}], place);
    }
    const strays: unknown[] = [];
    const own = new Map<Type["kind"] | Type, unknown[]>();
    const identity = (member: Type): Type["kind"] | Type => (member.kind === "literal" ? member.kind : member);
    for (const value of values) {
      const member = memberFor(type, value);
      const group = member ? (own.get(identity(member)) ?? []) : strays;
      if (member) own.set(identity(member), group);
      group.push(value);
    }
    const encoding = encodingAmong(type);
    const clashing = strays.filter((value) => encoding && clashesWith(encoding, typeof value));
    this.require(type, clashing, place);
    const before = alternativesOf(type);
    const after = before.map((member) => this.#widenMember(member, own.get(identity(member)) ?? [], place));
    const hasObjects = objectAlternatives(type).length > 0;
    const [variants, others] = [
      strays.filter((value): value is Dict => hasObjects && isDict(value)),
      strays.filter((value) => !(hasObjects && isDict(value))),
    ];
    const extra = [
      ...this.#variants(type, variants, place),
      ...(others.length > 0 ? [this.#infer(others, place)] : []),
    ];
    return extra.length === 0 && after.every((member, index) => member === before[index])
      ? type
      : unionOf([...after, ...extra]);
  }

  #infer(values: unknown[], place: Place): Type {
    return values.every((value) => value === null) ? { kind: "null" } : this.inference.typeOf(values, place);
  }

  #widenMember(member: Type, values: unknown[], place: Place): Type {
    if (values.length === 0) return member;
    if (member.kind === "class") {
      const wider = member.arguments.map((argument, index) =>
        this.widen(
          argument,
          values.flatMap((value) => valuesOfArgument(member, value, index)),
          { ...place, isItem: true },
        ),
      );
      return wider.every((argument, index) => argument === member.arguments[index])
        ? member
        : { ...member, arguments: wider };
    }
    const inner = innerOf(member);
    if (inner) {
      const path = member.kind === "list" || member.kind === "set" ? itemsPath(place.path) : valuesPath(place.path);
      const wider = this.widen(
        inner,
        values.flatMap((value) => Object.values(value as Dict)),
        { ...place, path, isItem: true },
      );
      return wider === inner ? member : { ...member, ["item" in member ? "item" : "value"]: wider };
    }
    const { kind } = member;
    // A date may keep more digits in this language than `fits` counts on.
    const misfits = values.filter((value) =>
      isEncoding(kind) ? encodingProblem(kind, value, this.inference.precision) : !fits(member, value),
    );
    if (misfits.length === 0) return member;
    if (member.kind === "number") return { kind: "number", float: true };
    if (["date", "url", "bigint"].includes(member.kind)) return { kind: "string" };
    if (member.kind !== "literal" || member.values.some(({ code }) => code)) this.require(member, misfits, place);
    const literals = [...new Set(misfits as (string | number | boolean)[])].map((value) => ({ value }));
    return unionOf([member, { kind: "literal", values: literals }]);
  }

  /** Objects with a new value of a union's tag get a class each. A named union takes them in itself. */
  #variants(type: Type, objects: Dict[], place: Place): Type[] {
    if (objects.length === 0 || this.growsElsewhere(type)) return [];
    const distinction = tellApart(objectAlternatives(type));
    const key = distinction?.by === "tag" ? distinction.key : "";
    const isOpen = distinction?.by === "tag" && distinction.otherwise !== undefined;
    const tags = objects.map((object) => object[key]).filter((tag) => typeof tag === "string");
    if (key === "" || (tags.length < objects.length && !isOpen)) this.require(type, objects, place);
    const alias = alternativesOf(type).find((member) => member.kind === "alias")?.target;
    const present = alias && this.unions.get(alias);
    const values = [...new Set(tags)].filter((value) => !present || !memberFor(present, { [key]: value }));
    const parent = alias ?? { name: "", type, conversion: "companion" };
    // The class for unknown variants has none of the keys that the others share.
    const earlier = objectAlternatives(type).filter((member) => !isOpen || member !== distinction.otherwise);
    const namesakes = namesByKey(earlier);
    const variants = values.map((value) => {
      const own = objects.filter((object) => object[key] === value);
      const envelope = envelopeOf(earlier, own, this.inference.known);
      return this.inference.variant(own, { ...place, parent, tag: { key, value }, namesakes }, envelope);
    });
    if (!alias) return variants;
    if (variants.length === 0) return [];
    const all = [...alternativesOf(present ?? alias.type), ...variants];
    // The class for unknown variants stays last, as in a paste.
    const isLast = (member: Type): number => Number(isOpen && member === distinction.otherwise);
    this.unions.set(alias, unionOf(all.sort((a, b) => isLast(a) - isLast(b))));
    return [];
  }
}

/** A decimal is written as text, and read from a number too. A float beside it would take those numbers away. */
function isDecimal(type: Type): boolean {
  const members = alternativesOf(type).filter(({ kind }) => kind !== "null" && kind !== "undefined");
  return members.length === 1 && members[0]?.kind === "wrapped" && members[0].form === "decimal";
}
