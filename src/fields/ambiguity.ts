import type { ClassModel } from "../model/classes";
import { listed } from "../model/errors";
import { type Alias, type Type, typesWithin } from "../model/types";
import { byJsonKind, tellApart } from "../model/unions";
import type { ClassFacts } from "./facts";
import { NoJsonForm, Refusal } from "./refusals";

/** The refusal of a class with a union that fromDict could not read back. */
export function ambiguousUnion(subject: ClassFacts, { fields }: ClassModel): Refusal | undefined {
  for (const { name, type, ownRead } of fields) {
    const alike = ownRead === undefined ? ambiguityIn(type) : undefined;
    if (!alike) continue;
    const verb = alike.some(({ kind }) => kind === "converted") ? "may look" : "look";
    const problem = `in the field "${name}", ${listed(alike.map(describe))} ${verb} the same in JSON`;
    const takesTags = alike.every(({ kind }) => kind === "class" || kind === "object");
    const advice = takesTags
      ? `Give each class or object a constant tag, such as ${subject.words.tag}, or narrow the type.`
      : "Narrow the type to one of them, or write a @jsonConverter for the whole union.";
    return new Refusal(subject, problem, advice, name);
  }
  return undefined;
}

/** The first alternatives of a union in `type` that look the same in a dict, if there are any. */
export function ambiguityIn(type: Type, seen = new Set<Alias>()): Type[] | undefined {
  for (const inner of typesWithin(type)) {
    const isNew = inner.kind === "alias" && inner.target.conversion === "recursive" && !seen.has(inner.target);
    const found = isNew
      ? ambiguityIn(inner.target.type, seen.add(inner.target))
      : inner.kind === "union"
        ? clashIn(inner)
        : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

/**
 * A library's type beside one that looks the same, as in `Float32Array | number[]`, has no JSON form, so its field can
 * be left out.  Other unions are judged once the fields of all classes are known.
 */
export function checkLateUnions(type: Type): void {
  for (const union of typesWithin(type).filter(({ kind }) => kind === "union")) {
    const groups = byJsonKind(union);
    const values = [...groups].flatMap(([kind, types]) => (kind === "null" ? [] : types));
    const alike = (groups.has(undefined) ? [values] : [...groups.values()]).find(
      (types) => types.length > 1 && types.some((each) => "isLate" in each && each.isLate),
    );
    if (alike) throw new NoJsonForm(`${listed(alike.map(describe))}, which look the same in JSON`);
  }
}

function clashIn(union: Type): Type[] | undefined {
  const groups = byJsonKind(union);
  const values = [...groups].filter(([kind]) => kind !== "null").flatMap(([, types]) => types);
  const clashes = [...groups].filter(([kind, types]) => types.length > 1 && !(kind === "object" && tellApart(types)));
  return groups.has(undefined) && values.length > 1 ? values : clashes[0]?.[1];
}

function describe(type: Type): string {
  switch (type.kind) {
    case "class":
    case "alias":
      return type.target.name;
    case "parameter":
    case "wrapped":
      return type.name;
    case "branded":
    case "converted":
      return type.code;
    case "object":
      return `{ ${type.members.map(({ name }) => name).join(", ")} }`;
    case "literal":
      return type.values.map(({ value }) => JSON.stringify(value)).join(" | ");
    case "list":
      return `${describe(type.item)}[]`;
    case "integerText":
      return "bigint";
    case "seconds":
    case "milliseconds":
    case "date":
      return "Date";
    case "dateOrText":
      return "string | Date";
    case "url":
      return "URL";
    case "buffer":
      return "Buffer";
    case "set":
      return `a set of ${describe(type.item)}`;
    case "tuple":
      return `[${type.items.map(describe).join(", ")}]`;
    case "record":
    case "map":
      return `a map of ${describe(type.value)}`;
    case "union":
      return `(${type.members.map(describe).join(" | ")})`;
    default:
      return type.kind;
  }
}
