// The classes for a JSON Schema, or for the definitions of an OpenAPI document.
import type { Files } from "../files/files";
import type { Model } from "../model/classes";
import { listed } from "../model/errors";
import { DEFAULTS, type Settings } from "../model/options";
import { declarationOf } from "../model/order";
import { ROOT_PATH } from "../model/paths";
import type { Type } from "../model/types";
import { settingsFor, settingsWarnings, type Surroundings } from "../samples/model";
import { chosenIn } from "./choosing";
import { declare, DOCUMENT } from "./declarations";
import { Documents, type Node, type SchemaText } from "./documents";
import { Translation } from "./translate";

export function modelFromSchema(
  schema: SchemaText,
  files: Files,
  given: Settings,
  surroundings: Surroundings,
): { model: Model; warnings: string[] } {
  const settings = settingsFor(given, surroundings);
  const documents = new Documents(schema, files);
  const {
    nodes: chosen,
    bodies,
    warnings: leftOut,
  } = chosenIn(documents, settings, surroundings.contents !== undefined);
  const translation = new Translation(documents, settings, new Set(bodies.map(({ node }) => node)));
  const isWhole = chosen[0] === documents.root;
  const bodyNames = new Map(bodies.map(({ name, node }) => [node, name]));
  // A body has its name already, so its key only names what a list or a map holds.
  const keyOf = (node: Node): string =>
    bodyNames.has(node) ? `${bodyNames.get(node) ?? ""}Item` : (node.definition ?? "");
  const typeOf = (node: Node): Type =>
    translation.translate(node, {
      path: ROOT_PATH,
      isItem: false,
      ...(!isWhole && { parent: DOCUMENT, key: keyOf(node) }),
    });
  const types = chosen.map(typeOf);
  const wholes = bodies.map(({ name, node }) => ({ name, type: typeOf(node) }));

  // Of all the definitions, the first that has a class is the root. Of some, it is the first that was asked for.
  const index =
    settings.definitions.length > 0
      ? 0
      : Math.max(
          types.findIndex((type) => "target" in type),
          0,
        );
  const root = types[index] ?? { kind: "unknown" };
  const isRenamed = settings.definitions.length === 1 && settings.rootName !== DEFAULTS.rootName;
  const { model, warnings } = declare(
    translation.origins,
    {
      tops: chosen.map((node, at) => ({ type: types[at] ?? root, key: node.definition ?? bodyNames.get(node) ?? "" })),
      wholes,
      root: {
        type: root,
        given: isWhole || isRenamed ? settings.rootName : undefined,
        definition: isWhole ? undefined : chosen[index]?.definition,
      },
    },
    settings,
    surroundings,
  );

  const plain = (settings.definitions.length > 0 ? chosen : [])
    .filter(
      (node, at) => (at > 0 || bodies.length > 0) && !bodyNames.has(node) && !(types[at] && declarationOf(types[at])),
    )
    .map((node) => node.definition ?? node.place);
  const note =
    plain.length > 0
      ? [
          `${listed(plain)} ${plain.length > 1 ? "are" : "is"} no object or enum, so the type is written out where it is used.`,
        ]
      : [];
  return {
    model,
    warnings: [
      ...settingsWarnings(given, surroundings),
      ...warningsFor(documents, translation, settings, surroundings),
      ...leftOut,
      ...note,
      ...warnings,
    ],
  };
}

function warningsFor(
  { unreached }: Documents,
  translation: Translation,
  settings: Settings,
  { naming, needs }: Surroundings,
): string[] {
  const { alternatives, untyped, hasInstants } = translation;
  const isChecked = needs?.runs !== false && settings.checks !== "none";
  return [
    unreached.size > 0 &&
      `What is at ${listed([...unreached], "and", 4)} is unknown, since nothing is fetched. Put it beside the schema's file, and refer to it by a relative path.`,
    isChecked &&
      alternatives.passedOver.size > 0 &&
      `The code does not check these rules of the schema: ${listed([...alternatives.passedOver].sort(), "and", 30)}.`,
    untyped.size > 0 &&
      `The schema at ${listed([...untyped], "and", 3)} states no type, so it takes text, numbers and null too. Give it "type" for a narrower one.`,
    hasInstants &&
      `A date-time needs a zone, keeps ${naming.secondDigits} digits of a second, and may come back as other text for the same instant. To take any text and keep it as it is, set dates to "string".`,
    !settings.sharedOverrides &&
      Object.keys(settings.overrides).length > 0 &&
      "Overrides mend the guesses from samples, so they were not used for the schema.",
  ].filter((text) => text !== false);
}
