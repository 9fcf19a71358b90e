// What a document offers, and which of it the option `definitions` asks for.
import type { Files } from "../files/files";
import { JsonClassError, listed } from "../model/errors";
import { Documents, type Node, type SchemaText } from "./documents";
import { hasShape, keywordsOf, nameOf } from "./keywords";

export interface SchemaOutline {
  definitions: string[];
  /** The document describes a value itself, and does not only hold definitions. */
  hasRoot: boolean;
  title: string | undefined;
}

export function outlineOfSchema(schema: SchemaText, files: Files): SchemaOutline {
  const documents = new Documents(schema, files);
  return {
    definitions: [...documents.definitions().keys()],
    hasRoot: hasRoot(documents),
    title: nameOf(documents.root),
  };
}

function hasRoot({ root, isOpenApi }: Documents): boolean {
  const keywords = keywordsOf(root);
  const holdsDefinitions = ["definitions", "$defs"].some((name) => name in keywords);
  return (
    !isOpenApi &&
    (!holdsDefinitions || hasShape(root) || ["$ref", "allOf", "anyOf", "oneOf"].some((name) => name in keywords))
  );
}

export function chosenIn(documents: Documents, names: readonly string[]): Node[] {
  if (names.length === 0 && hasRoot(documents)) return [documents.root];
  const all = documents.definitions();
  if (all.size === 0) {
    throw new JsonClassError("The document has no definitions, under components.schemas, definitions or $defs.");
  }
  return (names.length > 0 ? names : [...all.keys()]).map((name) => {
    const found = all.get(name);
    if (found) return found;
    const near = [...all.keys()].filter((other) => other.toLowerCase().includes(name.toLowerCase()));
    throw new JsonClassError(
      `The document has no definition ${name}. It has ${listed(near.length > 0 ? near : [...all.keys()], "and", 20)}.`,
    );
  });
}
