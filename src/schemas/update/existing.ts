// What the comparison with a schema asks about the classes in source.
import type { ClassModel, Field } from "../../model/classes";
import type { NamedType } from "../../model/named-type";
import type { ClassId, Type } from "../../model/types";

export interface Existing {
  fileOf(model: ClassModel): string;
  /** The type that a field declares. The model of a field with the user's conversion does not show it. */
  declaredType(model: ClassModel, field: Field): Type;
  /** Whether the user's own read of a field is built on a check that rejects some of what the schema allows. */
  rejects(model: ClassModel, field: Field, stated: Field): boolean;
  /** Whether its constructor can demand one of its fields, or else a new one. */
  canRequire(model: ClassModel, field?: Field): boolean;
  /** The named types that the declaration of a field is written with. */
  namedTypesOf(model: ClassModel, field: Field): NamedType[];
  scopeOf(file: string): FileScope;
}

export interface FileScope {
  namedTypes(): NamedType[];
  /** The class of that name, if it has generated methods. */
  classNamed(name: string): ClassModel | undefined;
  /** What the file can call a class, with an import if need be. */
  nameOf(id: ClassId): string | undefined;
  isTaken(name: string): boolean;
  classPattern: string;
}
