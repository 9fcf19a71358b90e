import type { Position } from "./errors";

export type FieldKind = "stored" | "derived" | "constant" | "transient";

export interface Location extends Position {
  file: string;
}

export interface FieldReport {
  name: string;
  kind: FieldKind;
  /** For a stored field: the parameter that it holds, or the option, as in `options.size`. */
  parameter?: string;
  reason: string;
  inheritedFrom?: string;
  /** The members that change it after the constructor. */
  changedBy: string[];
  tag?: "persist" | "transient" | "backReference";
  location: Location;
}

export interface ClassReport {
  className: string;
  fields: FieldReport[];
  /** The constructor parameters that no field stores. */
  lostParameters: string[];
  /** What to say in place of a word on each field, where the class is filled by assignment. */
  note?: string;
}
