// class Game { scores: Scores }               ──▶   class Game { scores: Record<string, number> }
// class Scores { ann: number; bob: number }
import path from "pathe";
import ts from "typescript";
import { removal } from "../../../../files/lines";
import type { Revision } from "../../../../files/revision";
import type { Added } from "../../../../methods/update";
import { METHOD_NAMES } from "../../../../model/classes";
import { JsonClassError } from "../../../../model/errors";
import type { Settings } from "../../../../model/options";
import type { TextEdit } from "../../../../model/text-edit";
import type { ClassSelector } from "../../../jobs";
import { alternativesIn, typedFields, typeNodeOf } from "../../read/annotations";
import { classesIn, classNameOf, type ClassNode, constructorOf, findClass } from "../../read/find";
import { mentionsOf } from "../../read/locate";
import { presentMethods } from "../../read/methods/present";
import { findAll, parse, spanOf } from "../../read/syntax";
import { Users } from "../../read/users";
import { exportsAssignment } from "../commonjs";
import { endWithComment } from "../imports";
import { describeError } from "../methods/compile-refusal";
import { prune } from "../methods/prune";
import { newErrors } from "../methods/verify";
import { followTypes } from "./from-json";

/** The places where another class of the file declares that it holds `node`. */
export function holdersOf(node: ClassNode, all: ClassNode[]): { holder: ClassNode; reference: ts.Node }[] {
  const name = classNameOf(node);
  return all
    .filter((holder) => holder !== node && holder.getFullText().includes(name))
    .flatMap((holder) => {
      const declarations = [
        ...holder.members.filter(ts.isPropertyDeclaration),
        ...(constructorOf(holder)?.parameters ?? []),
      ];
      const references = declarations
        .flatMap((each) => typeNodeOf(each) ?? [])
        .flatMap((type) => findAll(type, ts.isTypeReferenceNode));
      return references.filter((each) => each.getText() === name).map((reference) => ({ holder, reference }));
    });
}

export function makeMap(revision: Revision, file: string, selector: ClassSelector, settings: Settings): Added {
  const before = parse(file, revision.text(file));
  const node = findClass(before, selector);
  const name = classNameOf(node);
  const refuse = (cause: string): JsonClassError => new JsonClassError(`Cannot make ${name} a map: ${cause}`);
  const held = holdersOf(node, classesIn(before));
  const { writes } = presentMethods(node);
  const own = node.members.find((member) => member.name && !ts.isPropertyDeclaration(member) && !isDictMethod(member));
  if (held.length === 0) throw refuse("no other class in this file holds it.");
  if (own) throw refuse(`its member ${own.name?.getText() ?? ""} would be lost. Move or remove that first.`);
  const values = typedFields(node)
    .filter((field) => writes.has(field.name))
    .flatMap(({ type }) => alternativesIn(type).map((part) => part.getText()));
  const known = [...new Set(values)].filter((text) => text !== "undefined" && text !== "unknown");
  const nulls = values.includes("unknown") && !known.includes("null") ? ["null"] : [];
  const text = `Record<string, ${known.length > 0 ? [...known, ...nulls].join(" | ") : "unknown"}>`;
  const users = new Users(revision.original, file).of([node]);

  revision.edit(
    file,
    held.map(({ reference }) => ({ ...spanOf(reference), text })),
  );
  const added = followTypes(revision, file, [...new Set(held.map(({ holder }) => classNameOf(holder)))], settings);
  const retyped = parse(file, revision.text(file));
  revision.edit(file, removalOf(findClass(retyped, name)));
  prune(revision, retyped);

  const [left] = mentionsOf(parse(file, revision.text(file)), name);
  if (left) {
    throw refuse(
      `${path.basename(file)} still needs it, at \`${left.parent.getText().slice(0, 80)}\`. Adapt that code first.`,
    );
  }
  const [error] = newErrors(revision, file, () => true, { also: users });
  if (error) throw refuse(`other code would not compile. ${describeError(error)} Adapt that code first.`);
  return added;
}

function isDictMethod({ name }: ts.ClassElement): boolean {
  return METHOD_NAMES.some((method) => method === name?.getText());
}

/** With its entry in `module.exports = { … }`. */
function removalOf(node: ClassNode): TextEdit[] {
  const source = node.getSourceFile();
  const exported = exportsAssignment(source)?.value;
  const entries: readonly ts.Node[] = exported && ts.isObjectLiteralExpression(exported) ? exported.properties : [];
  const index = entries.findIndex((entry) => entry.getText() === classNameOf(node));
  const [previous, entry, next] = [entries[index - 1], entries[index], entries[index + 1]];
  const span =
    entry &&
    (next ? { start: entry.getStart(), end: next.getStart() } : { start: previous?.end ?? entry.pos, end: entry.end });
  return [
    removal(source.text, { start: node.getStart(source, true), end: endWithComment(node) }),
    ...(span ? [{ ...span, text: "" }] : []),
  ];
}
