import { keysAreData, valuesShareShape } from "./maps";
import { isInstant } from "./instants";
import { type Dict, OMITTED } from "./values";

/** All the values that the samples hold at one path. Leaves are only counted; objects are kept for a closer look. */
export class Column {
  count = 0;
  hasNull = false;
  hasOmitted = false;
  hasBoolean = false;
  hasNumber = false;
  hasFraction = false;
  hasString = false;
  hasNonInstant = false;
  /** Numbers past 2^53. */
  huge: number[] | undefined;
  /** The items of all the lists here, if there is one. */
  items: Column | undefined;
  objects: Dict[] | undefined;
  #layout: Layout | undefined;

  /** The strings and numbers themselves, where overrides need them. */
  readonly values: Set<string | number> | undefined;

  constructor(readonly keepsValues: boolean) {
    this.values = keepsValues ? new Set() : undefined;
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
      this.hasNonInstant ||= !isInstant(value);
    } else if (typeof value === "boolean") {
      this.hasBoolean = true;
    } else if (value === null) {
      this.hasNull = true;
    } else if (Array.isArray(value)) {
      const items = (this.items ??= new Column(this.keepsValues));
      items.#addAll(value);
    } else if (value === OMITTED) {
      this.hasOmitted = true;
    } else {
      (this.objects ??= []).push(value as Dict);
    }
  }

  /** Long lists are mostly of fractions, such as coordinates, and one more of those tells nothing new. */
  #addAll(values: unknown[]): void {
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (this.hasFraction && typeof value === "number" && value < 1e15 && value > -1e15) this.count++;
      else this.add(value);
    }
  }

  /** The columns inside the objects here. */
  get layout(): Layout {
    return (this.#layout ??= layoutOf(this.objects ?? [], this.keepsValues));
  }
}

export type Layout = { kind: "map"; values: Column } | { kind: "fields"; fields: Map<string, Column> };

function layoutOf(objects: Dict[], keepsValues: boolean): Layout {
  if (keysAreData(objects) || valuesShareShape(objects)) return { kind: "map", values: valuesOf(objects, keepsValues) };
  return { kind: "fields", fields: fieldsOf(objects, keepsValues) };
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
