// The class for a declared type, without its methods. Types and comments come as the source spells them.
import { block, type Code, commaList, spaced } from "../../layout";
import { pickType, printFieldCopy } from "./declarations";
import type { Dialect } from "./dialect";

export interface TypeClass {
  name: string;
  /** `export `, or nothing. */
  modifiers: string;
  typeParameters: { name: string; code: string }[];
  implemented: string[];
  fields: { name: string; code: string; optional: boolean; readonly: boolean; comments: string[]; isTag?: boolean }[];
}

/** `Page<T>` */
export function selfType({ name, typeParameters }: Pick<TypeClass, "name" | "typeParameters">): string {
  return name + angled(typeParameters.map((parameter) => parameter.name));
}

export function angled(items: readonly string[]): string {
  return items.length > 0 ? `<${items.join(", ")}>` : "";
}

/** With `isExact`, as under exactOptionalPropertyTypes, an optional field cannot be given undefined. */
export function printTypeClass(model: TypeClass, dialect: Dialect, isExact: boolean): Code {
  const { name, modifiers, typeParameters, implemented, fields } = model;
  const declarations = fields.flatMap((field) => {
    const gap = /^[|&].*\r?\n([ \t]*)/.exec(field.code)?.[1]?.replace(/^/, "\n") ?? " ";
    const rest = field.isTag ? ` = ${field.code}` : `${field.optional ? "?" : ""}:${gap}${field.code}`;
    const head = `${field.readonly || field.isTag ? "readonly " : ""}${dialect.memberName(field.name)}`;
    return [...field.comments.flatMap(commentLines), ...codeLines(head + rest + dialect.end, dialect)];
  });
  const given = fields.filter(({ isTag }) => !isTag);
  const copies = given.map((field) => {
    const guard = isExact && field.optional ? `if (${dialect.access("fields", field.name)} !== undefined) ` : "";
    return guard + printFieldCopy(field.name, "fields", dialect);
  });
  const parameter = ["fields: ", pickType(selfType(model), given, dialect)];
  const constructor = [commaList("constructor(", [parameter], ")"), " ", block("{", copies, "}")];
  const heritage = implemented.length > 0 ? ` implements ${implemented.join(", ")}` : "";
  return block(
    `${modifiers}class ${name}${angled(typeParameters.map(({ code }) => code))}${heritage} {`,
    spaced([declarations, given.length > 0 ? [constructor] : []]),
    "}",
  );
}

export function commentLines(comment: string): string[] {
  return comment.split(/\r?\n/).map((line) => line.trim().replace(/^\*/, " *"));
}

/** A type of several lines loses the margin of its old place. A union with a member on each line stays indented. */
function codeLines(code: string, { style }: Dialect): string[] {
  const [first = "", ...rest] = code.split(/\r?\n/);
  const margins = rest.filter((line) => line.trim() !== "").map((line) => line.length - line.trimStart().length);
  const hang = /^\s*[|&]/.test(rest[0] ?? "") ? style.indent : "";
  return [first, ...rest.map((line) => hang + line.slice(Math.min(...margins)))];
}
