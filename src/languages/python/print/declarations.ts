import { type Conversion, isPlain } from "../../../methods/conversions";
import type { ClassModel, Companion, Declarations, Field, Model } from "../../../model/classes";
import { wholeEnumOf } from "../../../model/enums";
import type { Checks } from "../../../model/options";
import { companionsOf, type Declaration, declarationsIn, inDefinitionOrder } from "../../../model/order";
import { type Alias, alternativesOf, type Notes, type Type, typesWithin } from "../../../model/types";
import { block, type Code, commaList, parts, spaced } from "../../layout";
import { annotation, literalArguments, unionText } from "./annotations";
import { PythonDialect } from "./dialect";
import { absenceOf, conversionFor } from "./entries";
import { MethodPrinter, SUMMARIES } from "./methods";
import { isPythonIdentifier, PYTHON_KEYWORDS } from "./names";
import { readerOf } from "./readers";
import { trustValue } from "./trusting";
import { writeValue } from "./writers";

const DICT = "dict[str, object]";
const CHOICES = new Set<Conversion["kind"]>(["oneOf", "byType", "byTag", "byKey", "byFit", "object"]);

/** `also` is one more alternative. A type that `isValue` stands in an expression, and not in an annotation, so Python always computes it. */
export type Hint = (type: Type, also?: string, isValue?: boolean) => string;

/** An annotation stands in quotes if it has a name that is not defined yet, or a `|` that the project's Python cannot compute. */
export function hintFor(dialect: PythonDialect, isDefined: (target: ClassModel | Alias) => boolean): Hint {
  return (type, also = "", isValue = false) => {
    const text = unionText([annotation(type, dialect), also]);
    const hasUnion = also !== "" || typesWithin(type).some(({ kind }) => kind === "union");
    if (declarationsIn(type).every(isDefined) && (!hasUnion || dialect.isAtLeast(10))) return text;
    return isValue ? dialect.quote(text) : dialect.deferred(text);
  };
}

/** `isEarlier` says which of the file's own classes stand before the new ones. */
export function printDataclasses(
  model: Model | Declarations,
  dialect: PythonDialect,
  isEarlier?: (name: string) => boolean,
): Code[][] {
  return printInOrder(model, dialect, isEarlier, {
    declaration: (declared, hint) => [printDataclass(declared, hint, dialect)],
    root: (whole, hint) =>
      whole.form === "synonym" ? printSecondName(whole, hint) : printCompanion(whole, model.checks, hint, dialect),
  });
}

export function printPythonTypes(model: Model, dialect: PythonDialect): Code[][] {
  return printInOrder(model, dialect, undefined, {
    declaration: (declared, hint) => printTypedDicts(declared, hint, dialect),
    root: printSecondName,
  });
}

function printSecondName({ name, type }: Companion, hint: Hint): Code[] {
  return [`${name} = ${hint(type, "", true)}`];
}

/** The declarations of a model as paragraphs of lines, each after those that it uses. */
function printInOrder(
  model: Model | Declarations,
  dialect: PythonDialect,
  isEarlier: (name: string) => boolean = () => false,
  print: { declaration(model: ClassModel, hint: Hint): Code[][]; root(whole: Companion, hint: Hint): Code[] },
): Code[][] {
  const order = inDefinitionOrder(model);
  const pending = new Set(order);
  const own = new Set(order);
  const isDefined = (target: Declaration): boolean => (own.has(target) ? !pending.has(target) : isEarlier(target.name));
  const hint = hintFor(dialect, isDefined);
  const paragraphs = order.flatMap((declaration) => {
    const printed =
      "conversion" in declaration
        ? [
            [
              [`${declaration.name} = `, aliasValue(declaration, dialect, isDefined)],
              ...docstring(declaration, dialect),
            ],
          ]
        : print.declaration(declaration, hint);
    pending.delete(declaration);
    return printed;
  });
  return [...paragraphs, ...companionsOf(model).map((companion) => print.root(companion, hint))];
}

/** Only `Union` takes the name of a class that is declared further down. */
export function aliasValue({ type }: Alias, dialect: PythonDialect, isDefined: (target: Declaration) => boolean): Code {
  if (type.kind === "literal" && !wholeEnumOf(type)) {
    return commaList(`${dialect.imported("Literal")}[`, literalArguments(type, dialect), "]");
  }
  if (type.kind === "literal") return annotation(type, dialect);
  const names = alternativesOf(type).map((variant) => hintFor(dialect, isDefined)(variant, "", true));
  if (!dialect.isAtLeast(10) || !declarationsIn(type).every(isDefined)) {
    return commaList(`${dialect.imported("Union")}[`, names, "]");
  }
  return {
    ...parts(
      "",
      names.map((name, index) => (index > 0 ? `| ${name}` : name)),
      "",
    ),
    whenBroken: ["(", ")"],
  };
}

function printDataclass(model: ClassModel, hint: Hint, dialect: PythonDialect): Code[] {
  const options = [
    ...(model.fields.some(({ readonly }) => readonly) ? ["frozen=True"] : []),
    ...(dialect.isAtLeast(10) ? ["kw_only=True"] : []),
  ];
  const hasDefault = ({ optional, role }: Field): number => Number(optional || role === "tag");
  const fields = dialect.isAtLeast(10) ? model.fields : model.fields.toSorted((a, b) => hasDefault(a) - hasDefault(b));
  const given = fields.map((field) => ({
    kind: "field" as const,
    field,
    optional: field.optional,
    keyword: field.name,
  }));
  const methods = new MethodPrinter(
    { ...model, fields, construction: { kind: "constructor", arguments: given } },
    dialect,
  );
  const members = spaced([
    classDocstring(model, dialect),
    fields.flatMap((field) => [printField(field, hint, dialect), ...docstring(field, dialect)]),
    methods.fromDict(),
    methods.toDict(),
  ]);
  return [
    `@${dialect.imported("dataclass")}${options.length > 0 ? `(${options.join(", ")})` : ""}`,
    block(`class ${model.name}:`, members, ""),
  ];
}

export function printField(field: Field, hint: Hint, dialect: PythonDialect): string {
  const { type, initial } = fieldParts(field, hint, dialect);
  return `${field.name}: ${type}${initial === undefined ? "" : ` = ${initial}`}`;
}

export function fieldParts(
  field: Pick<Field, "type" | "optional" | "role">,
  hint: Hint,
  dialect: PythonDialect,
): { type: string; initial?: string } {
  const { type, role } = field;
  if (type.kind === "literal" && role === "tag") {
    return { type: hint(type), initial: dialect.literal(type.values[0]?.value ?? "") };
  }
  if (absenceOf(field) === undefined) return { type: hint(type) };
  if (absenceOf(field) === "None") return { type: hint(type, "None"), initial: "None" };
  return {
    type: hint(type, type.kind === "unknown" ? "" : dialect.helper("Absent")),
    initial: dialect.helper("ABSENT"),
  };
}

/** A comment from a sample, in which nothing ends the string. */
export function docstring({ doc = "", deprecated }: Notes, dialect: PythonDialect): string[] {
  const text = `${deprecated ? "Deprecated." : ""} ${doc}`.replace(/[\p{C}\p{Z}]+/gu, " ").trim();
  return text === "" ? [] : dialect.docstring(text.replace(/[\\"]/g, "\\$&"));
}

export function classDocstring(model: { name: string } & Notes, dialect: PythonDialect): string[] {
  const own = docstring(model, dialect);
  return own.length > 0 ? own : dialect.requiredDocstring(`The data of ${model.name}.`);
}

export function printCompanionRead(type: Type, checks: Checks, dialect: PythonDialect): Code {
  const conversion = conversionFor(type, checks);
  return checks === "none" ? trustValue(conversion, "value", dialect) : [readerOf(conversion, dialect), "(value)"];
}

function printCompanion({ name, type }: Companion, checks: Checks, hint: Hint, dialect: PythonDialect): Code[] {
  const conversion = conversionFor(type, checks);
  const given = checks === "none" ? dialect.imported("Any") : "object";
  const read = printCompanionRead(type, checks, dialect);
  const text = hint(type);
  // mypy lets no `Any` be returned, and that is what a choice and an unchecked value have.
  const { kind } = conversion.kind === "companion" && checks !== "none" ? conversion.item : conversion;
  const givesAny = (checks === "none" && isPlain(conversion)) || CHOICES.has(kind);
  const body = givesAny ? [[`result: ${annotation(type, dialect)} = `, read], "return result"] : [["return ", read]];
  const returns =
    type.kind === "list" || type.kind === "tuple"
      ? "list[object]"
      : type.kind === "record" || type.kind === "alias"
        ? DICT
        : "object";
  const methods = spaced([
    classDocstring({ name }, dialect),
    [
      `@${dialect.builtin("staticmethod")}`,
      block(
        `def from_dict(value: ${given}) -> ${text}:`,
        [...dialect.requiredDocstring(SUMMARIES.fromDict), ...body],
        "",
      ),
    ],
    [
      `@${dialect.builtin("staticmethod")}`,
      block(
        `def to_dict(value: ${text}) -> ${returns}:`,
        [...dialect.requiredDocstring(SUMMARIES.toDict), ["return ", writeValue(conversion, "value", dialect)]],
        "",
      ),
    ],
  ]);
  return [block(`class ${name}:`, methods, "")];
}

/** Before NotRequired, the optional keys need a TypedDict of their own. */
function printTypedDicts(model: ClassModel, hint: Hint, dialect: PythonDialect): Code[][] {
  // Pyright takes no TypedDict with an empty key.
  if (model.fields.some(({ key }) => key === "")) {
    return [[`${model.name} = ${hint({ kind: "record", value: { kind: "unknown" } }, "", true)}`]];
  }
  if (dialect.isAtLeast(11) || !model.fields.some(({ optional }) => optional)) {
    return [printTypedDict(model, hint, dialect)];
  }
  const halves = [false, true]
    .map((optional) => ({
      name: `_${model.name}${optional ? "Optional" : "Required"}`,
      fields: model.fields
        .filter((field) => field.optional === optional)
        .map((field) => ({ ...field, optional: false })),
      total: optional ? ", total=False" : "",
    }))
    .filter(({ fields }) => fields.length > 0);
  const summary = classDocstring(model, dialect);
  const whole = block(
    `class ${model.name}(${halves.map(({ name }) => name).join(", ")}):`,
    summary.length > 0 ? summary : ["pass"],
    "",
  );
  return [...halves.map((half) => printTypedDict(half, hint, dialect, half.total)), [whole]];
}

/** Keys that a class body cannot hold, or that would hide a name in an annotation there, need the call syntax. */
function printTypedDict(
  model: Pick<ClassModel, "name" | "fields"> & Notes,
  hint: Hint,
  dialect: PythonDialect,
  total = "",
): Code[] {
  const { name, fields } = model;
  const textOf = ({ type, optional }: Field, isValue: boolean): string =>
    optional ? `${dialect.imported("NotRequired")}[${hint(type, "", isValue)}]` : hint(type, "", isValue);
  const probe = new PythonDialect();
  for (const { type } of fields) annotation(type, probe);
  const declared = fields.flatMap(({ type }) => declarationsIn(type)).map((declaration) => declaration.name);
  const mentioned = new Set<string>([...probe.usedBuiltins, ...probe.usedImports, ...declared, "NotRequired"]);
  const base = dialect.imported("TypedDict");
  if (fields.every(({ key }) => isPythonIdentifier(key) && !PYTHON_KEYWORDS.has(key) && !mentioned.has(key))) {
    return [
      block(
        `class ${name}(${base}${total}):`,
        spaced([
          classDocstring(model, dialect),
          fields.flatMap((field) => [`${field.key}: ${textOf(field, false)}`, ...docstring(field, dialect)]),
        ]),
        "",
      ),
    ];
  }
  const rows = fields.map((field) => `${dialect.quote(field.key)}: ${textOf(field, true)},`);
  const entries = block("{", rows, "}");
  return [commaList(`${name} = ${base}(`, [dialect.quote(name), [entries, total]], ")"), ...docstring(model, dialect)];
}
