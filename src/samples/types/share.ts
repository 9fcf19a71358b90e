import type { ClassModel } from "../../model/classes";
import { type Alias, alternativesOf, childrenOf, type ClassReference, type Type } from "../../model/types";
import { includesKind, unionOf } from "../../model/unions";

type Declaration = ClassReference | Alias;

/** Where only null, [] or {} was seen. */
export interface Blank {
  path: string;
  hasNull: boolean;
}

/** Keeps the search short where thousands of classes have the same keys. Equal shapes are found regardless. */
const MOST_COMPARED = 64;

/** Finds declarations whose shapes are equal, or differ only in what was null or empty, so that they can be one. */
export class Shapes {
  /** The unknown types that another place may yet tell more about. One that has been told leaves. */
  readonly blanks = new Map<Type, Blank[]>();
  readonly #ids = new Map<Declaration, number>();
  readonly #equal = new Map<string, ClassModel>();
  readonly #byKeys = new Map<string, ClassModel[]>();
  readonly #finished = new Set<Declaration>();
  readonly #aliases = new Map<string, Alias>();

  /** An earlier class of the same `group` that now takes the values of `model` too, or else `model`. */
  shareClass(model: ClassModel, group: string, mayUse: (earlier: ClassModel) => boolean): ClassModel {
    const keys = group + JSON.stringify(model.fields.map(({ key }) => key).sort());
    const fields = model.fields.map(
      (f) => `${JSON.stringify(f.key)}${f.optional ? "?" : ":"}${this.#sign(f.type, model)}`,
    );
    const signature = group + fields.sort().join();
    const similar = this.#byKeys.get(keys) ?? [];
    const shared = [this.#equal.get(signature), ...similar.slice(0, MOST_COMPARED)].find(
      (earlier) => earlier && mayUse(earlier) && this.#absorb(earlier, model),
    );
    this.#equal.set(signature, shared ?? model);
    if (shared) return shared;
    similar.push(model);
    this.#byKeys.set(keys, similar);
    this.#finished.add(model);
    return model;
  }

  shareAlias(alias: Alias, group: string): Alias {
    const variants = childrenOf(alias.type).map((type) => this.#sign(type, alias));
    const signature = group + variants.sort().join();
    if (!this.#aliases.has(signature)) this.#aliases.set(signature, alias);
    return this.#aliases.get(signature) ?? alias;
  }

  /** Widens `kept` for the values of `other`, which has the same keys. Nothing changes unless all the fields agree. */
  #absorb(kept: ClassModel, other: ClassModel): boolean {
    const others = new Map(other.fields.map((field) => [field.key, field]));
    const merge: Merge = { kept, other, changes: [] };
    for (const field of kept.fields) {
      const match = others.get(field.key);
      const type = match?.optional === field.optional ? this.#join(field.type, match.type, merge) : undefined;
      if (!type) return false;
      merge.changes.push(() => (field.type = type));
    }
    for (const change of merge.changes) change();
    return true;
  }

  #join(a: Type, b: Type, merge: Merge): Type | undefined {
    if (a.kind === "unknown") return this.#fill(a, b, merge);
    if (b.kind === "unknown") return this.#fill(b, a, merge);
    const [left = [], right = []] = [a, b].map((type) => alternativesOf(type).filter(({ kind }) => kind !== "null"));
    if (left.length !== right.length) return undefined;
    const members: Type[] = [];
    for (const [index, member] of left.entries()) {
      const joined = this.#joinMembers(member, right[index] ?? member, merge);
      if (!joined) return undefined;
      members.push(joined);
    }
    return unionOf(includesKind(a, "null") || includesKind(b, "null") ? [...members, { kind: "null" }] : members);
  }

  #fill(unknown: Type, other: Type, { changes }: Merge): Type | undefined {
    const [blanks, others] = [this.blanks.get(unknown), this.blanks.get(other)];
    if (!blanks) return other.kind === "unknown" && !others ? unknown : undefined;
    if (other.kind === "unknown" && !others) return undefined;
    changes.push(() => {
      this.blanks.delete(unknown);
      if (!others) return;
      for (const blank of others) blanks.push(blank);
      this.blanks.set(other, blanks);
    });
    const gainsNull = blanks.some(({ hasNull }) => hasNull) && !others && !includesKind(other, "null");
    return gainsNull ? unionOf([other, { kind: "null" }]) : other;
  }

  #joinMembers(a: Type, b: Type, merge: Merge): Type | undefined {
    if (a.kind === "number" && b.kind === "number") {
      return { ...a, float: [a, b].some(({ float }) => float), rounded: [a, b].some(({ rounded }) => rounded) };
    }
    if (a.kind === "list" && b.kind === "list") {
      const item = this.#join(a.item, b.item, merge);
      return item && { ...a, item };
    }
    if (a.kind === "record" && b.kind === "record") {
      const value = this.#join(a.value, b.value, merge);
      return value && { ...a, value };
    }
    if (a.kind === "tuple" && b.kind === "tuple" && a.items.length === b.items.length) {
      const items = a.items.flatMap((item, index) => this.#join(item, b.items[index] ?? item, merge) ?? []);
      return items.length === a.items.length ? { ...a, items } : undefined;
    }
    if (this.#sign(a, merge.kept) === this.#sign(b, merge.other)) return a;
    return this.#takeEmpty(a, b, merge) ?? this.#takeEmpty(b, a, merge);
  }

  /** A class takes the `{}` that stands for it elsewhere, once all its fields are optional. */
  #takeEmpty(type: Type, empty: Type, { changes }: Merge): Type | undefined {
    const blanks = empty.kind === "record" ? this.blanks.get(empty.value) : undefined;
    if (empty.kind !== "record" || !blanks || blanks.some(({ hasNull }) => hasNull)) return undefined;
    if (type.kind !== "class" || !this.#finished.has(type.target)) return undefined;
    changes.push(() => {
      this.blanks.delete(empty.value);
      for (const field of type.target.fields) field.optional = true;
    });
    return type;
  }

  #sign(type: Type, self: Declaration): string {
    if (type.kind === "date" && type.dayOnly) return "day";
    if (type.kind === "date" && type.writesZ) return "dateWithZ";
    if (type.kind === "literal") return JSON.stringify(type.values);
    if (type.kind !== "class" && type.kind !== "alias") {
      return `${type.kind}(${childrenOf(type)
        .map((child) => this.#sign(child, self))
        .join()})`;
    }
    if (type.target === self) return "self";
    if (!this.#ids.has(type.target)) this.#ids.set(type.target, this.#ids.size);
    return `#${this.#ids.get(type.target) ?? 0}`;
  }
}

/** Two classes that are being compared, and what must change if they turn out to agree. */
interface Merge {
  kept: ClassModel;
  other: ClassModel;
  changes: (() => void)[];
}
