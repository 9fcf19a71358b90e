import type { Route } from "../../model/paths";
import type { JsonKind } from "../../model/unions";
import { type Dict, isDict, OMITTED, ownValue } from "../values";
import { secondDigits } from "./instants";
import { mapEvidence, type MapEvidence } from "./map-evidence";
import { keysAreData, valuesShareShape } from "./maps";

/** All the values that the samples hold at one path. Leaves are only counted; objects are kept for a closer look. */
export class Column {
  count = 0;
  hasNull = false;
  hasOmitted = false;
  hasBoolean = false;
  hasNumber = false;
  hasFraction = false;
  hasString = false;
  /** The most digits of a second in the strings, or Infinity if one is no instant. */
  secondDigits = 0;
  /** Some string does not end in Z. */
  hasOffset = false;
  /** Numbers past 2^53. */
  huge: number[] | undefined;
  /** The items of all the lists here, if there is one. */
  items: Column | undefined;
  objects: Dict[] | undefined;
  #layout: Layout | undefined;

  /** The strings, numbers and lists themselves, where overrides need them. */
  readonly values: Set<string | number> | undefined;
  readonly lists: unknown[][] | undefined;

  /** The lists that these are the items of, where overrides need them, since `values` leaves out most fractions. */
  readonly #sources: unknown[][] = [];

  constructor(readonly keepsValues: boolean) {
    this.values = keepsValues ? new Set() : undefined;
    this.lists = keepsValues ? [] : undefined;
  }

  static of(values: readonly unknown[], keepsValues: boolean): Column {
    const column = new Column(keepsValues);
    for (const value of values) column.add(value);
    return column;
  }

  add(value: unknown): void {
    this.count++;
    if (typeof value === "number") {
      this.hasNumber = true;
      this.values?.add(value);
      if (Math.abs(value) > Number.MAX_SAFE_INTEGER) (this.huge ??= []).push(value);
      else this.hasFraction ||= !Number.isInteger(value);
    } else if (typeof value === "string") {
      this.hasString = true;
      this.values?.add(value);
      if (this.secondDigits < Infinity) {
        this.secondDigits = Math.max(this.secondDigits, secondDigits(value));
        this.hasOffset ||= !value.endsWith("Z");
      }
    } else if (typeof value === "boolean") {
      this.hasBoolean = true;
    } else if (value === null) {
      this.hasNull = true;
    } else if (Array.isArray(value)) {
      const items = (this.items ??= new Column(this.keepsValues));
      items.#addAll(value);
      this.lists?.push(value);
    } else if (value === OMITTED) {
      this.hasOmitted = true;
    } else {
      (this.objects ??= []).push(value as Dict);
    }
  }

  /** Long lists are mostly of fractions, such as coordinates, and one more of those tells nothing new. */
  #addAll(values: unknown[]): void {
    if (this.keepsValues) this.#sources.push(values);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (this.hasFraction && typeof value === "number" && value < 1e15 && value > -1e15) this.count++;
      else this.add(value);
    }
  }

  /** Every string and number, some of them twice, if the values are kept. */
  *leaves(): Generator<string | number> {
    yield* this.values ?? [];
    for (const list of this.hasFraction ? this.#sources : []) {
      for (const item of list) if (typeof item === "number") yield item;
    }
  }

  /** The JSON types here, other than null. */
  get kinds(): JsonKind[] {
    const { hasString, hasNumber, hasBoolean, items, objects } = this;
    const seen = { string: hasString, number: hasNumber, boolean: hasBoolean, list: items, object: objects };
    return (["string", "number", "boolean", "list", "object"] as const).filter((kind) => seen[kind]);
  }

  /** Whether there is nothing here but null. */
  get isBlank(): boolean {
    return !(this.hasString || this.hasNumber || this.hasBoolean || this.items || this.objects);
  }

  /** The length of the lists, if all have the same. */
  get listLength(): number | undefined {
    const length = this.lists?.[0]?.length;
    return this.lists?.every((list) => list.length === length) ? length : undefined;
  }

  /** The columns inside the objects here. */
  get layout(): Layout {
    return (this.#layout ??= layoutOf(this.objects ?? [], this.keepsValues));
  }
}

export type Layout = ({ kind: "map"; values: Column } | { kind: "fields"; fields: Map<string, Column> }) & {
  evidence?: MapEvidence | undefined;
};

function layoutOf(objects: Dict[], keepsValues: boolean): Layout {
  if (keysAreData(objects) || valuesShareShape(objects)) return { kind: "map", values: valuesOf(objects, keepsValues) };
  const fields = fieldsOf(objects, keepsValues);
  const evidence = mapEvidence(objects, fields);
  return evidence === "codes" || evidence === "varying"
    ? { kind: "map", values: valuesOf(objects, keepsValues), evidence }
    : { kind: "fields", fields, evidence };
}

/** The objects that `route` leads to from `value`, through any lists. */
export function objectsAt(value: unknown, route: Route, index = 0, found: Dict[] = []): Dict[] {
  const step = route[index];
  if (Array.isArray(value)) for (const item of value) objectsAt(item, route, index, found);
  else if (!isDict(value)) return found;
  else if (step === undefined) found.push(value);
  else objectsAt(step === null ? Object.values(value) : ownValue(value, step), route, index + 1, found);
  return found;
}

/** Whether each key that both sets of objects have holds a JSON type that they have in common. */
export function fieldsAgree(a: Dict[], b: Dict[]): boolean {
  const others = fieldsOf(b, false);
  return [...fieldsOf(a, false)].every(([key, column]) => {
    const other = others.get(key);
    return !other || other.isBlank || column.isBlank || column.kinds.some((kind) => other.kinds.includes(kind));
  });
}

export function valuesOf(objects: Dict[], keepsValues: boolean): Column {
  const values = new Column(keepsValues);
  for (const object of objects) for (const key in object) values.add(object[key]);
  return values;
}

export function fieldsOf(objects: Dict[], keepsValues: boolean): Map<string, Column> {
  const fields = new Map<string, Column>();
  // Rows mostly repeat the key order of the row before, which saves a look-up for each value.
  const lastKeys: string[] = [];
  const lastColumns: Column[] = [];
  for (const object of objects) {
    let index = 0;
    for (const key in object) {
      let column = lastKeys[index] === key ? lastColumns[index] : undefined;
      if (!column) {
        column = fields.get(key);
        if (!column) fields.set(key, (column = new Column(keepsValues)));
        lastKeys[index] = key;
        lastColumns[index] = column;
      }
      column.add(object[key]);
      index++;
    }
  }
  return fields;
}
