import ts from "typescript";

/** The alternatives of a union, or else the type itself. */
export function unionParts(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isPlainType(type: ts.Type): boolean {
  const { StringLike, NumberLike, BooleanLike, Null, Undefined } = ts.TypeFlags;
  return unionParts(type).every(({ flags }) => flags & (StringLike | NumberLike | BooleanLike | Null | Undefined));
}
