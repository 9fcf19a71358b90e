// class Game { scores: Scores }               ──▶   class Game { scores: Record<string, number> }
// class Scores { ann: number; bob: number }
import path from "pathe";
import ts from "typescript";
import { removal } from "../../../../files/lines";
import type { TextEdit } from "../../../../model/text-edit";
import type { MapSite } from "../../../language";
import { alternativesIn, typedFields, typeNodeOf } from "../../read/annotations";
import type { EcmaScriptCodebase } from "../../read/codebase";
import { classNameOf, type ClassNode, constructorOf, findClass } from "../../read/find";
import { mentionsOf } from "../../read/locate";
import { findAll, parse, spanOf } from "../../read/syntax";
import { exportsAssignment } from "../commonjs";
import { endWithComment } from "../imports";
import { prune } from "../methods/prune";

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

export function mapSite(code: EcmaScriptCodebase, node: ClassNode): MapSite {
  const [{ revision }, { name, file }] = [code, code.headOf(node)];
  const values = typedFields(node)
    .filter((field) => code.presentOf(node).writes.has(field.name))
    .flatMap(({ type }) => alternativesIn(type).map((part) => part.getText()));
  const known = [...new Set(values)].filter((text) => text !== "undefined" && text !== "unknown");
  const nulls = values.includes("unknown") && !known.includes("null") ? ["null"] : [];
  return {
    holders: holdersOf(node, code.classesIn(file)).map(({ holder, reference }) => ({
      id: holder,
      mention: spanOf(reference),
    })),
    mapCode: `Record<string, ${known.length > 0 ? [...known, ...nulls].join(" | ") : "unknown"}>`,
    users: code.users.of([node]),
    remove() {
      const retyped = parse(file, revision.text(file));
      revision.edit(file, removalOf(findClass(retyped, name)));
      prune(revision, retyped);
      const [left] = mentionsOf(parse(file, revision.text(file)), name);
      return left && `\`${left.parent.getText().slice(0, 80)}\` in ${path.basename(file)}`;
    },
  };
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
