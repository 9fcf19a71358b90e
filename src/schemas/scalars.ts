// The types of what is neither a list nor an object.
import type { Settings } from "../model/options";
import type { Literal, Type } from "../model/types";
import type { Alternative } from "./alternatives";
import { keywordsOf, type Kind, kindOf } from "./keywords";
import { listedValues } from "./objects";

export function scalarsOf(all: Alternative[], settings: Settings): Type[] {
  const having = (...kinds: Kind[]): Alternative[] =>
    all.filter((each) => kinds.some((kind) => each.kinds.includes(kind)));
  const others = [...texts(having("string"), settings), ...numbers(having("number", "integer"))];
  return [
    ...others,
    ...booleans(having("boolean"), others.length === 0),
    ...(having("null").length > 0 ? [{ kind: "null" } as const] : []),
  ];
}

/** A single value is kept where no text or number stands beside it, so that it can be a tag. */
function booleans(all: Alternative[], isAlone: boolean): Type[] {
  if (all.length === 0) return [];
  const [value, other] = listedValues(all)?.filter((each) => typeof each === "boolean") ?? [];
  const isTag = isAlone && value !== undefined && other === undefined;
  return [isTag ? { kind: "literal", values: [{ value }] } : { kind: "boolean" }];
}

function texts(all: Alternative[], { dates }: Settings): Type[] {
  if (all.length === 0) return [];
  const values = listedValues(all)?.filter((value) => typeof value === "string");
  if (values) return values.length > 0 ? [{ kind: "literal", values: values.map((value) => ({ value })) }] : [];
  const isInstant = all.every(({ leaves }) => leaves.some((leaf) => keywordsOf(leaf)["format"] === "date-time"));
  return [isInstant && dates !== "string" ? { kind: "date", anyInstant: true } : { kind: "string" }];
}

function numbers(all: Alternative[]): Type[] {
  if (all.length === 0) return [];
  const values = listedValues(all)?.filter((value) => typeof value === "number");
  if (values?.every((value) => kindOf(value) === "integer" && Number.isSafeInteger(value))) {
    return values.length > 0 ? [{ kind: "literal", values: values.map((value): Literal => ({ value })) }] : [];
  }
  const float = all.some(({ kinds }) => kinds.includes("number"));
  return [{ kind: "number", float, integer: !float }];
}
