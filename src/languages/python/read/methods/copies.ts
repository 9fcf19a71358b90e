// The fields that a hand-written from_dict fills with parsed JSON as it is.
import type { FieldFacts } from "../../../../fields/facts";
import type { Analysis } from "../analyse";
import { definitionsOf, hasDecorator } from "../classes";
import { parametersOf } from "../parameters";
import { argumentsOf, bodyOf, expressionOf, keywordIn, nameOf, type Node, stringOf } from "../syntax";
import { passedBy } from "./anatomy";

/** Only a reader that is nothing but `return cls(…)` is sure to convert them nowhere else. */
export function copiedByReader({ lineage, fields, parameters }: Analysis): FieldFacts[] {
  const reader = definitionsOf(lineage.classes, "from_dict").at(-1);
  const [only, second] = bodyOf(reader).filter((each) => stringOf(expressionOf(each)) === undefined);
  const data = reader && parametersOf(reader).at(hasDecorator(reader, "classmethod") ? 1 : 0)?.name;
  const call = only?.type === "return_statement" && !second ? only.children[0] : undefined;
  const isCreation = ["cls", ...lineage.classes.map(nameOf)].includes(call?.get("function")?.text ?? "");
  if (!isCreation || data === undefined) return [];
  const given = argumentsOf(call);
  const isRaw = (node: Node | undefined): boolean =>
    node?.get("value")?.text === data || node?.get("function")?.text === `${data}.get`;
  const passesAll = given.some((each) => each.type === "dictionary_splat" && passedBy(each).text === data);
  const raw = parameters.filter(({ name }, index) => {
    const argument = keywordIn(given, name) ?? (given[index]?.type.match(/keyword|splat/) ? undefined : given[index]);
    return argument ? isRaw(argument) : passesAll;
  });
  return fields.filter(
    ({ value }) => value?.kind === "held" && !value.copied && raw.some(({ slot }) => slot === value.slot),
  );
}
