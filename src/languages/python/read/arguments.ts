import { Refusal } from "../../../fields/refusals";
import type { Argument, Construction } from "../../../model/classes";
import type { Analysis } from "./analyse";
import { literalOf } from "./syntax";

/** Says how each argument is passed: by its keyword, unless it is positional only or *args follows. */
export function withKeywords(analysis: Analysis, construction: Construction): Construction {
  if (construction.kind !== "constructor") return construction;
  const { parameters } = analysis;
  const isByPosition = (argument: Argument, index: number): boolean =>
    argument.kind !== "absent" && /^(?:position|rest)$/.test(parameters[index]?.passing ?? "");
  const last = construction.arguments.findLastIndex(isByPosition);
  const given = construction.arguments.map((argument, index): Argument => {
    const { name = "", fallback } = parameters[index] ?? {};
    if (index > last) {
      return argument.kind === "field" || argument.kind === "holder" ? { ...argument, keyword: name } : argument;
    }
    // A position cannot be left out, so its key is required unless None will do.
    if (argument.kind === "field") return { ...argument, optional: argument.optional && !argument.omitWhenAbsent };
    if (argument.kind !== "absent") return argument;
    if (fallback && literalOf(fallback) !== undefined) return { kind: "own", code: fallback.text };
    throw new Refusal(
      analysis,
      `no field keeps the parameter "${name}", and a later one needs its place filled`,
      "Store it in a field.",
    );
  });
  return { kind: "constructor", arguments: given };
}
