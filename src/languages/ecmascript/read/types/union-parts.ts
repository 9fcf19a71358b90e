import type ts from "typescript";

/** The alternatives of a union, or else the type itself. */
export function unionParts(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}
