// A sample as a class with `@jsonPath` or `@jsonIdentity` sees it.
import { ID_KEY, parentsOf, REF_KEY } from "../../model/mappings";
import type { ClassModel } from "../../model/classes";
import { alternativesOf, type Type } from "../../model/types";
import { type Dict, isDict } from "../values";

/** `dict` with each nested key under its whole path, and without its id. */
export function underFieldKeys(model: ClassModel, dict: Dict): Dict {
  const parents = parentsOf(model);
  if (parents.length === 0 && !model.identity) return dict;
  const entriesOf = (object: Dict, prefix: string): [string, unknown][] =>
    Object.entries(object).flatMap(([key, value]): [string, unknown][] =>
      parents.includes(prefix + key) && isDict(value) ? entriesOf(value, `${prefix}${key}.`) : [[prefix + key, value]],
    );
  return Object.fromEntries(entriesOf(dict, "").filter(([key]) => !model.identity || key !== ID_KEY));
}

/** Whether `value` only stands for an instance that is written elsewhere, and so says nothing of its type. */
export function isReference(type: Type, value: unknown): boolean {
  return (
    isDict(value) &&
    typeof value[REF_KEY] === "number" &&
    alternativesOf(type).some((each) => each.kind === "class" && each.target.resolve?.()?.identity)
  );
}
