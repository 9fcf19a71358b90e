import { type ClassModel, type Model, needsCompanion } from "../../../model/classes";
import { block, type Code } from "../../layout";
import { printAlias } from "./declarations";
import { type Dialect, docComment, docLines, exportKeyword } from "./dialect";
import { typeText } from "./type-text";

/** A model as plain types with the original keys, as paragraphs of lines. */
export function printInterfaces(model: Model, dialect: Dialect): Code[][] {
  const aliases = [model.aliases, needsCompanion(model) ? [model.root] : []].flat();
  return [
    ...model.classes.map((declared) => printInterface(declared, dialect)),
    ...aliases.map((alias) => printAlias(alias, dialect)),
  ];
}

function printInterface({ name, fields, doc }: ClassModel, dialect: Dialect): Code[] {
  const members = fields.map(
    ({ key, type, optional, readonly }) =>
      `${readonly ? "readonly " : ""}${dialect.memberName(key)}${optional ? "?" : ""}: ${typeText(type, dialect)}`,
  );
  if (dialect.typed) {
    return [
      ...docComment(docLines(doc)),
      block(
        `${exportKeyword(dialect)}interface ${name} {`,
        members.flatMap((member, index) => [...docComment(docLines(fields[index]?.doc)), member + dialect.end]),
        "}",
      ),
    ];
  }
  // `@property` cannot name a key that is no identifier.
  return docComment([...docLines(doc), "@typedef {{", ...members.map((member) => `  ${member},`), `}} ${name}`]);
}
