// The questions for text that looks like a schema.
import type { Sample } from "../../api";
import type { Options } from "../../api/basics";
import type { SchemaOutline } from "../../api/sample-jobs";
import { pickMany, pickOne } from "../messages";
import type { Services } from "../services";
import { Cancelled } from "../worker/client";

/** For the progress of each step of a paste. */
export const TITLE = "Generating classes";
/** A schema with no more definitions than this is generated whole. */
const FEW_DEFINITIONS = 5;

export interface Reading extends Pick<Options, "input" | "definitions"> {
  isList?: boolean;
  /** A name that the text suggests. */
  title?: string | undefined;
  /** The classes have the names of their definitions, so there is none to ask for. */
  isNamed?: boolean;
}

/** Refuses unusable samples, and asks what a schema stands for. */
export async function askReading(services: Services, samples: Sample[]): Promise<Reading> {
  const { isList, schema } = await services.runVisibly(TITLE, "checkSamples", samples);
  if (!schema) return { isList };
  const described = {
    label: "The data that it describes",
    detail: "Required keys, types and comments come from the schema.",
  };
  const itself = { label: "The schema itself", detail: "It is read as a sample, like any other JSON." };
  const picked = await pickOne([described, itself], {
    title: "This looks like a schema. Write classes for what?",
    ignoreFocusOut: true,
  });
  if (!picked) throw new Cancelled();
  if (picked === itself) return { isList };

  return askParts(schema);
}

async function askParts({ definitions, operations, hasRoot, title }: SchemaOutline): Promise<Reading> {
  const isFew = operations.length === 0 && definitions.length <= FEW_DEFINITIONS;
  if (isFew) return { input: "schema", title, isNamed: !hasRoot };
  const all = definitions.length > 0 ? "All definitions" : "All operations";
  const whole = { label: hasRoot ? "The whole schema" : all, picked: hasRoot };
  const choices = [
    whole,
    ...definitions.map((label) => ({ label })),
    ...operations.map(({ label, id, summary }) => ({ label, description: [id, summary].filter(Boolean).join(" · ") })),
  ];
  const chosen = await pickMany(choices, {
    title: operations.length > 0 ? "Which definitions or operations?" : "Which definitions?",
    placeHolder: "What they refer to comes along.",
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  if (!chosen) throw new Cancelled();
  const names = chosen.filter((item) => item !== whole).map(({ label }) => label);
  // With no names there are all the definitions, but none of the operations that were picked beside them.
  const withAll = names.length > 0 && definitions.length > 0 ? [...definitions, ...names] : [];
  return {
    input: "schema",
    definitions: chosen.includes(whole) && !hasRoot ? withAll : names,
    title,
    isNamed: !hasRoot || names.length > 0,
  };
}
