import type { ClassId, Literal } from "./types";

/** A name that source code gives to some listed values, or to a union of classes. */
export interface NamedType {
  /** What the file that uses it calls it. */
  name: string;
  declared: { file: string; name: string };
  /** It has either values or classes. The classes are in their written order. */
  values: Literal["value"][];
  classes: ClassId[];
}
