import type { ClassModel, Model } from "../../../model/classes";
import { companionsOf } from "../../../model/order";
import { block, type Code } from "../../layout";
import { printAlias } from "./declarations";
import { type Dialect, docComment, docLines, exportKeyword, noteLines } from "./dialect";
import { typeText } from "./type-text";

/** A model as plain types with the original keys, as paragraphs of lines. */
export function printInterfaces(model: Model, dialect: Dialect): Code[][] {
  const aliases = [...model.aliases, ...companionsOf(model)];
  return [
    ...model.classes.map((declared) => printInterface(declared, dialect)),
    ...aliases.map((alias) => printAlias(alias, dialect)),
  ];
}

function printInterface(model: ClassModel, dialect: Dialect): Code[] {
  const { name, fields } = model;
  const members = fields.map(
    ({ key, type, optional, readonly }) =>
      `${readonly ? "readonly " : ""}${dialect.memberName(key)}${optional ? "?" : ""}: ${typeText(type, dialect)}`,
  );
  if (dialect.typed) {
    return [
      ...docComment(noteLines(model)),
      block(
        `${exportKeyword(dialect)}interface ${name} {`,
        members.flatMap((member, index) => [...docComment(noteLines(fields[index] ?? {})), member + dialect.end]),
        "}",
      ),
    ];
  }
  return printTypedef(model, members);
}

/** `@property` cannot name a key that is no identifier. A member of a typedef takes no tag, so a line names the deprecated. */
export function printTypedef(model: ClassModel, members: string[]): string[] {
  const keys = model.fields.filter(({ deprecated }) => deprecated).map(({ key }) => key);
  return docComment([
    ...docLines(model.doc),
    ...docLines(keys.length > 0 ? `Deprecated keys: ${keys.join(", ")}.` : undefined),
    ...noteLines({ deprecated: model.deprecated }),
    "@typedef {{",
    ...members.map((member) => `  ${member},`),
    `}} ${model.name}`,
  ]);
}
