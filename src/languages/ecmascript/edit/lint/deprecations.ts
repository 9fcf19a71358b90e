// typescript-eslint's no-deprecated reports each use, even that of a field in its own class. New code cannot do without those.
import type { Model } from "../../../../model/classes";
import { isNamedEnum } from "../../../../model/enums";
import { companionsOf, declarationsIn } from "../../../../model/order";
import type { StyleNeeds } from "../../../../model/style-needs";
import type { Code } from "../../../layout";

const RULE = "@typescript-eslint/no-deprecated";

/** The paragraphs of `model`, inside a suppression if they need one. A linter complains of one that is not needed. */
export function allowingDeprecated(paragraphs: Code[][], model: Model, needs: StyleNeeds): Code[][] {
  if (!usesDeprecated(model, needs)) return paragraphs;
  return [[`/* eslint-disable ${RULE} */`], ...paragraphs, [`/* eslint-enable ${RULE} */`]];
}

function usesDeprecated(model: Model, { runs, namesFields }: StyleNeeds): boolean {
  const { classes, aliases } = model;
  const fields = classes.flatMap((each) => each.fields);
  const types = [...fields, ...aliases, ...companionsOf(model)].map(({ type }) => type);
  // A class and a companion name themselves in their methods, and the type of a Zod schema names that schema.
  const selfNaming = runs ? [...classes, ...aliases.filter((alias) => !namesFields || !isNamedEnum(alias))] : [];
  return [...types.flatMap(declarationsIn), ...selfNaming, ...(runs ? fields : [])].some(
    ({ deprecated }) => deprecated,
  );
}
