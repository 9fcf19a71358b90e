import type { FieldFacts } from "../../../../fields/facts";
import { parametersOf } from "../parameters";
import type { Node } from "../syntax";
import { attributesIn } from "./anatomy";

/** The attributes that a to_dict reads. One that uses anything of the object but its `fields` might read any. */
export function readByToDict(
  toDict: Node | undefined,
  fields: readonly FieldFacts[],
): { names: string[]; isAll: boolean } {
  if (!toDict) return { names: [], isAll: false };
  const [names, self] = [attributesIn(toDict), parametersOf(toDict)[0]?.name];
  const uses = (toDict.get("body")?.find("identifier") ?? []).filter(({ text }) => text === self || text === "super");
  const isAll =
    toDict.tree.errors.every((offset) => offset < toDict.start || offset > toDict.end) &&
    uses.length > 0 &&
    uses.every(({ field }) => field === "object") &&
    names.every((name) => fields.some((field) => field.name === name));
  return { names, isAll };
}
