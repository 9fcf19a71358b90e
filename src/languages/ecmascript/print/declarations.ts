import { conversionOf } from "../../../methods/conversions";
import { type ClassModel, type Declarations, type Field, type Model, needsCompanion } from "../../../model/classes";
import { type Alias, typesWithin } from "../../../model/types";
import { block, type Code, commaList, filled, LINE_WIDTH, spaced } from "../../layout";
import { type Dialect, docComment } from "./dialect";
import { printMethod } from "./methods";
import { readValue } from "./readers";
import { typeText } from "./type-text";
import { writeValue } from "./writers";

const ROUNDED = "Past 2^53 in the sample: JSON.parse rounds such an integer before fromDict sees it.";
/** In JavaScript without semicolons, a field of such a name would run into the next member. */
const MODIFIER_NAMES = new Set(["get", "set", "static", "async", "accessor", "in", "instanceof"]);

/** The classes, unions and companions of a model, as paragraphs of lines. */
export function printDeclarations(model: Declarations | Model, dialect: Dialect): Code[][] {
  return [
    ...model.classes.map((declared) => printClass(declared, dialect)),
    ...model.aliases.flatMap((alias) => [printAlias(alias, dialect), printCompanion(alias, dialect)]),
    ...(needsCompanion(model) ? [printRootCompanion(model, dialect)] : []),
  ];
}

/** The names that a model declares as values. */
export function declaredNames(model: Declarations | Model): string[] {
  return [...model.classes, ...model.aliases, ...(needsCompanion(model) ? [model.root] : [])].map(({ name }) => name);
}

export function exportKeyword({ style }: Dialect): string {
  return style.module === "esm" ? "export " : "";
}

export function printClass(model: ClassModel, dialect: Dialect, { exported = true, methods = true } = {}): Code[] {
  const members = spaced([
    model.fields.flatMap((field) => printField(field, dialect)),
    printConstructor(model, dialect),
    ...(methods ? (["fromDict", "toDict", "toJSON"] as const) : []).map((name) => printMethod(name, model, dialect)),
  ]);
  return [block(`${exported ? exportKeyword(dialect) : ""}class ${model.name} {`, members, "}")];
}

export function printField(field: Field, dialect: Dialect, extraTags: readonly string[] = []): string[] {
  const name = dialect.memberName(field.name);
  const notes = typesWithin(field.type).some((type) => type.kind === "number" && type.rounded)
    ? [ROUNDED, ...extraTags]
    : extraTags;
  const type = fieldTypeText(field, dialect);
  if (dialect.typed) {
    const rest = field.role === "tag" ? ` = ${type}` : `${field.optional ? "?" : ""}: ${type}`;
    return [
      ...docComment(notes),
      `${field.readonly || field.role === "tag" ? "readonly " : ""}${name}${rest}${dialect.end}`,
    ];
  }
  if (field.role === "tag") return [...docComment(["@readonly"]), `${name} = ${type}${dialect.end}`];
  const tags = [...notes, `${field.readonly ? "@readonly " : ""}@type {${type}}`];
  return [...docComment(tags), name + (MODIFIER_NAMES.has(name) ? ";" : dialect.end)];
}

/** `| undefined` lets an optional field be assigned under exactOptionalPropertyTypes. */
export function fieldTypeText({ type, optional }: Pick<Field, "type" | "optional">, dialect: Dialect): string {
  return typeText(type, dialect) + (optional && type.kind !== "unknown" ? " | undefined" : "");
}

function printConstructor(model: ClassModel, dialect: Dialect): Code[] {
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

export function printAlias({ name, type }: Pick<Alias, "name" | "type">, dialect: Dialect): Code[] {
  const text = typeText(type, dialect);
  if (!dialect.typed) return docComment([`@typedef {${text}} ${name}`]);
  const head = `${exportKeyword(dialect)}type ${name} =`;
  if (type.kind !== "union" || head.length + text.length < LINE_WIDTH) return [`${head} ${text}${dialect.end}`];
  return [
    [
      block(
        head,
        type.members.map((member) => `| ${typeText(member, dialect)}`),
        "",
      ),
      dialect.end,
    ],
  ];
}

function printCompanion({ name, type }: Alias, dialect: Dialect): Code[] {
  return printObject(name, [companionReader(name, readValue(conversionOf(type), dialect), dialect)], dialect);
}

function printRootCompanion({ root: { name, type } }: Model, dialect: Dialect): Code[] {
  const text = typeText(type, dialect);
  const returns = type.kind === "list" ? "unknown[]" : type.kind === "record" ? dialect.dictType : "unknown";
  const signature = { head: "toDict", parameters: [{ name: "value", type: text }], returns };
  const writer = dialect.define(signature, [
    ["return ", writeValue(conversionOf(type), "value", dialect), dialect.end],
  ]);
  return printObject(name, [companionReader(text, readValue(conversionOf(type), dialect), dialect), writer], dialect);
}

function companionReader(returns: string, read: Code, dialect: Dialect): Code[] {
  const signature = { head: "fromDict", parameters: [{ name: "value", type: "unknown" }], returns };
  return dialect.define(signature, [["return ", read, dialect.end]]);
}

function printObject(name: string, methods: Code[][], dialect: Dialect): Code[] {
  const members = spaced(methods.map((lines) => lines.with(-1, [lines.at(-1) ?? "", ","])));
  return [block(`${exportKeyword(dialect)}const ${name} = {`, members, `}${dialect.end}`)];
}
