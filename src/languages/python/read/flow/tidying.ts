// The functions and methods that would give their own result back unchanged.
import { clamped, limited, tidied } from "../../../../fields/tidying";
import type { Step } from "../../../../fields/tidying-steps";
import type { Computed } from "../../../../fields/values";
import { basesOf } from "../classes";
import type { Project } from "../project";
import { type Node, stringOf } from "../syntax";
import { type Arguments, valueOf } from "./calls";

const FUNCTIONS: [RegExp, Step][] = [
  [/^(?:builtins\.round|math\.(?:floor|ceil|trunc))$/, { kind: "round" }],
  [/^(?:builtins\.abs|math\.fabs)$/, { kind: "atLeast", bound: 0 }],
  [/^os\.path\.(?:abspath|normpath|normcase|realpath|expanduser)$/, { kind: "other" }],
];
const METHODS: [RegExp, Step][] = [
  [/^(?:lower|casefold)$/, { kind: "lower" }],
  [/^upper$/, { kind: "upper" }],
  [/^(?:[lr]?strip|title|capitalize|zfill|quantize|resolve|absolute|expanduser|astimezone)$/, { kind: "other" }],
];

/** What the library's function `name` gives. */
export function asTidyingFunction(name: string, given: Arguments): Computed {
  const [result, [first, ...items]] = [valueOf(given), given.items];
  const others = [valueOf({ ...given, items })];
  const isPositional = !given.rest && given.layers.length === 0;
  if (isPositional && /^builtins\.m(?:in|ax)$/.test(name)) {
    return limited(result, name === "builtins.max" ? "atLeast" : "atMost", given.items);
  }
  if (isPositional && items.length === 2 && /\.(?:clip|clamp)$/.test(name)) return clamped(result, given.items);
  if (name === "builtins.sorted") return tidied(result, first, { kind: "rearrange" }, others);
  const step = FUNCTIONS.find(([pattern]) => pattern.test(name))?.[1];
  return step ? tidied(result, first, step, others) : result;
}

export function stepOfMethod(name: string, given: Node[]): Step | undefined {
  if (/^[lr]?strip$/.test(name) && given.length === 0) return { kind: "trim" };
  if (name !== "replace") return METHODS.find(([pattern]) => pattern.test(name))?.[1];
  // A date's replace takes only keywords.
  const [old, fresh] = given.map(stringOf);
  const isOfCharacter = given.length === 2 && old?.length === 1 && fresh !== undefined && fresh.length <= 1;
  return isOfCharacter || given.every(({ type }) => type === "keyword_argument") ? { kind: "other" } : undefined;
}

/** A tidied value whose type is `copiedAs`, whatever the parameter's is. */
export function madeAs(value: Computed, copiedAs: string | undefined): Computed {
  const ways = (value.tidied ?? []).map((way) => ({ ...way, source: { ...way.source, copiedAs } }));
  return copiedAs === undefined ? value : { ...value, tidied: ways };
}

/** `Color(color)` takes a member as well as its value. */
export function isEnum(project: Project, node: Node): boolean {
  return basesOf(node).some((base) => project.externalName(base)?.startsWith("enum."));
}
