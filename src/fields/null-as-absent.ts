// coupon: str | None = None      loads {"coupon": null} as it does {}, unless a schema forbids that null
import type { Field } from "../model/classes";
import { includesKind } from "../model/unions";
import type { Draft } from "./draft";

/** A read that is there keeps its form. `pasted` has the fields that the job has just declared or changed, by `Class.field`. */
export function takesNullAsAbsent(
  { subject, present, stated }: Draft,
  { name, key, type, optional }: Field,
  pasted: ReadonlyMap<string, string>,
): boolean {
  const id = `${subject.name}.${name}`;
  if (!optional || includesKind(type, "null") || stated?.has(id)) return false;
  const read = present.reads.get(key);
  return read?.core?.optional ? read.nullAsAbsent === true : pasted.has(id);
}
