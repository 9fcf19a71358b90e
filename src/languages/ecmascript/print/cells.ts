// Reading and setting a field that is a signal or a ref. `member` is the field itself, as in `this.count`.
import { isPlain, type KeyConversion, partsOf } from "../../../methods/conversions";
import type { Cell } from "../../../model/classes";
import { inCase } from "../../../model/words";
import { call, type Code } from "../../layout";
import { suffixOf } from "./writers";

export function cellValue(member: string, cell: Cell | undefined): string {
  return member + (cell === "signal" ? "()" : cell === "ref" ? ".value" : "");
}

export function cellAssignment(member: string, cell: Cell | undefined, value: Code): Code {
  return cell === "signal" ? call(`${member}.set`, value) : [`${cellValue(member, cell)} = `, value];
}

/** The variable of toDict that holds a signal's value, where that must be narrowed. A test does not narrow a call. */
export function signalLocal(name: string): string {
  return `current${inCase(name.replace(/^#/, ""), "PascalCase")}`;
}

export function needsNarrowing({ item, optional }: Pick<KeyConversion, "item" | "optional">): boolean {
  if (isPlain(item)) return false;
  if (optional) return true;
  switch (item.kind) {
    case "object":
      return item.members.some(needsNarrowing);
    case "tuple":
    case "cast":
    case "companion":
      return partsOf(item).some((part) => needsNarrowing({ item: part, optional: false }));
    case "nullable":
    case "orUndefined":
      return !isPlain(item.item) && suffixOf(item.item) === undefined;
    default:
      return "cases" in item && suffixOf(item) === undefined;
  }
}
