import type { ClassModel, Declarations, Field, Model } from "../../../model/classes";
import { isNamedEnum } from "../../../model/enums";
import { companionsOf } from "../../../model/order";
import { type Alias, type Notes, typesWithin } from "../../../model/types";
import { block, type Code, commaList, filled, LINE_WIDTH, spaced } from "../../layout";
import { printCompanion, printRootCompanion } from "./companions";
import { type Dialect, docComment, docLines, exportKeyword, noteLines } from "./dialect";
import { printMethod } from "./methods";
import { alternativeTexts, literalText, typeText } from "./type-text";

const ROUNDED = "Past 2^53 in the sample: JSON.parse rounds such an integer before fromDict sees it.";
/** In JavaScript without semicolons, a field of such a name would run into the next member. */
const MODIFIER_NAMES = new Set(["get", "set", "static", "async", "accessor", "in", "instanceof"]);

/** The classes, unions and companions of a model, as paragraphs of lines. */
export function printDeclarations(model: Declarations | Model, dialect: Dialect): Code[][] {
  return [
    ...model.classes.map((declared) => printClass(declared, dialect)),
    ...model.aliases.flatMap((alias) => [
      printAlias(alias, dialect),
      ...(isNamedEnum(alias) ? [] : [printCompanion(alias, model.checks, dialect)]),
    ]),
    ...companionsOf(model).flatMap((companion) => [
      ...(companion.form ? [printAlias(companion, dialect)] : []),
      printRootCompanion(companion, model.checks, dialect),
    ]),
  ];
}

/** The names that exist when the classes of a model run. A named enum is only a type there. */
export function valueNames(model: Declarations | Model): string[] {
  return declaredNames({ ...model, aliases: model.aliases.filter((alias) => !isNamedEnum(alias)) });
}

/** The names that a model declares. */
export function declaredNames(model: Declarations | Model): string[] {
  return [...model.classes, ...model.aliases, ...companionsOf(model)].map(({ name }) => name);
}

export function printClass(model: ClassModel, dialect: Dialect, { exported = true, methods = true } = {}): Code[] {
  const given = model.construction.kind === "constructor" ? model.construction.arguments : [];
  const parameters = given.flatMap((argument) => (argument.kind === "field" ? [argument.field] : []));
  const members = spaced([
    model.fields.flatMap((field) =>
      parameters.includes(field) && !declaresParameters(dialect) ? [] : printField(field, dialect),
    ),
    parameters.length > 0 ? printParameters(parameters, dialect) : printConstructor(model, dialect),
    ...(methods ? (["fromDict", "toDict", "toJSON"] as const) : []).map((name) => printMethod(name, model, dialect)),
  ]);
  return [
    ...docComment(noteLines(model)),
    block(`${exported ? exportKeyword(dialect) : ""}class ${model.name} {`, members, "}"),
  ];
}

export function printField(field: Field, dialect: Dialect, extraTags: readonly string[] = []): string[] {
  const name = dialect.memberName(field.name);
  const notes = [...notesOn(field), ...extraTags];
  const [tag] = field.role === "tag" && field.type.kind === "literal" ? field.type.values : [];
  const type = tag ? literalText(tag, dialect) : fieldTypeText(field, dialect);
  if (dialect.typed) {
    const rest = field.role === "tag" ? ` = ${type}` : `${field.optional ? "?" : ""}: ${type}`;
    return [
      ...docComment(notes),
      `${field.readonly || field.role === "tag" ? "readonly " : ""}${name}${rest}${dialect.end}`,
    ];
  }
  if (field.role === "tag") return [...docComment([...notes, "@readonly"]), `${name} = ${type}${dialect.end}`];
  const tags = [...notes, `${field.readonly ? "@readonly " : ""}@type {${type}}`];
  return [...docComment(tags), name + (MODIFIER_NAMES.has(name) ? ";" : dialect.end)];
}

function notesOn({ doc, deprecated, type }: Field): string[] {
  const isRounded = typesWithin(type).some((inner) => inner.kind === "number" && inner.rounded);
  return [...docLines(doc), ...(isRounded ? [ROUNDED] : []), ...noteLines({ deprecated })];
}

/** Without parameter properties, TypeScript needs a declaration for each field. JavaScript has the assignment. */
export function declaresParameters({ typed, target }: Dialect): boolean {
  return typed && target.isErasable === true;
}

/** One parameter of a pasted constructor, and what goes with it: a JSDoc tag, or the statements that keep it. */
export function printParameter(
  field: Field,
  dialect: Dialect,
): { comment: string[]; parameter: string; tags: string[]; body: string[] } {
  const { name, optional, readonly } = field;
  const [type, notes] = [typeText(field.type, dialect), notesOn(field)];
  const copy = `this.${name} = ${name}${dialect.end}`;
  if (!dialect.typed) {
    const tag = `@param {${type}} ${optional ? `[${name}]` : name}`;
    return {
      comment: [],
      parameter: name,
      tags: [tag],
      body: [...docComment([...notes, ...(readonly ? ["@readonly"] : [])]), copy],
    };
  }
  const parameter = `${name}${optional ? "?" : ""}: ${type}`;
  if (declaresParameters(dialect)) return { comment: [], parameter, tags: [], body: [copy] };
  return {
    comment: docComment(notes),
    parameter: `${readonly ? "readonly" : "public"} ${parameter}`,
    tags: [],
    body: [],
  };
}

function printParameters(fields: Field[], dialect: Dialect): Code[] {
  const all = fields.map((field) => printParameter(field, dialect));
  const statements = all.flatMap(({ body }) => body);
  const list = all.some(({ comment }) => comment.length > 0)
    ? block(
        "constructor(",
        all.flatMap(({ comment, parameter }) => [...comment, `${parameter},`]),
        ")",
      )
    : commaList(
        "constructor(",
        all.map(({ parameter }) => parameter),
        ")",
      );
  return [
    ...docComment(all.flatMap(({ tags }) => tags)),
    [list, " ", statements.length > 0 ? block("{", statements, "}") : "{}"],
  ];
}

/** `| undefined` lets an optional field be assigned under exactOptionalPropertyTypes. */
export function fieldTypeText({ type, optional }: Pick<Field, "type" | "optional">, dialect: Dialect): string {
  return typeText(type, dialect) + (optional && type.kind !== "unknown" ? " | undefined" : "");
}

export function printConstructor(model: ClassModel, dialect: Dialect): Code[] {
  const fields = model.fields.filter((field) => field.role !== "tag");
  if (fields.length === 0) return [];
  const body = block(
    "{",
    fields.map(({ name }) => printFieldCopy(name, "fields", dialect)),
    "}",
  );
  if (dialect.typed) {
    return [[commaList("constructor(", [["fields: ", pickType(model.name, fields, dialect)]], ")"), " ", body]];
  }
  return [...docComment(pickTag(model.name, fields, "fields", dialect)), ["constructor(fields) ", body]];
}

export function printFieldCopy(name: string, parameter: string, dialect: Dialect): string {
  return `${dialect.access("this", name)} = ${dialect.access(parameter, name)}${dialect.end}`;
}

type Picked = Pick<Field, "name" | "optional">;

/** `Pick<Order, "id" | "note">`, wrapped when it is long. */
export function pickType(className: string, fields: Picked[], dialect: Dialect): Code {
  const [first = "", ...rest] = pickLines(className, fields, dialect);
  return rest.length === 0 ? first : block(first, rest.slice(0, -1), ">");
}

/** The lines of the JSDoc tag for the same. A JavaScript field cannot be optional, so Partial says which are. */
export function pickTag(className: string, fields: Picked[], parameter: string, dialect: Dialect): string[] {
  const pick = (optional: boolean, open: string, close: string): string[] => {
    const chosen = fields.filter((field) => field.optional === optional);
    return chosen.length > 0
      ? [open + pickLines(className, chosen, dialect).join("\n").replace(/^\|/gm, "  |") + close]
      : [];
  };
  const types = [...pick(false, "", ""), ...pick(true, `${dialect.global("Partial")}<`, ">")];
  const type = types.join(types.join().length > LINE_WIDTH - 25 ? "\n  & " : " & ");
  return `@param {${type}} ${parameter}`.split("\n");
}

function pickLines(className: string, fields: Picked[], dialect: Dialect): string[] {
  const names = fields.map(({ name }) => dialect.quote(name));
  const open = `${dialect.global("Pick")}<${className},`;
  const line = `${open} ${names.join(" | ")}>`;
  if (line.length <= LINE_WIDTH - 16) return [line];
  return [
    open,
    ...filled(
      names.map((name) => `| ${name}`),
      LINE_WIDTH - 12,
    ),
    ">",
  ];
}

export function printAlias(alias: Pick<Alias, "name" | "type"> & Notes, dialect: Dialect): Code[] {
  const [{ name, type }, notes] = [alias, noteLines(alias)];
  const alternatives = alternativeTexts(type, dialect);
  const [head, text] = [`${exportKeyword(dialect)}type ${name} =`, alternatives.join(" | ")];
  const fits = alternatives.length < 2 || head.length + text.length < LINE_WIDTH;
  const rows = alternatives.map((each) => `| ${each}`);
  if (dialect.typed) {
    return [...docComment(notes), fits ? `${head} ${text}${dialect.end}` : [block(head, rows, ""), dialect.end]];
  }
  const typedef =
    fits || type.kind !== "literal"
      ? [`@typedef {${text}} ${name}`]
      : ["@typedef {(", ...filled(rows, LINE_WIDTH - 5).map((row) => `  ${row}`), `)} ${name}`];
  return docComment([...notes, ...typedef]);
}
