import { type Conversion, conversionOf, isPlain } from "../../../methods/conversions";
import { unchecked } from "../../../methods/unchecked";
import type { ClassModel, Field, Model } from "../../../model/classes";
import type { Checks, Settings } from "../../../model/options";
import { isPythonIdentifier, PYTHON_KEYWORDS } from "./names";
import { type Alias, alternativesOf, type Type, typesWithin } from "../../../model/types";
import { includesKind } from "../../../model/unions";
import { block, type Code, commaList, parts, spaced, tallList } from "../../layout";
import { PythonDialect } from "./dialect";
import { annotation, grouped, readerOf, writeValue } from "./expressions";
import { trustValue } from "./trusting";

const DICT = "dict[str, object]";

/** The declarations of a model as paragraphs of lines, each after those that it uses. */
export function printPython(model: Model, { style }: Pick<Settings, "style">, dialect: PythonDialect): Code[][] {
  const defined = new Set<unknown>();
  // In a recursive type, a name that is not defined yet must stand in quotes.
  const hint = (type: Type, suffix = ""): string => {
    const text = annotation(type, dialect) + suffix;
    return declarationsIn(type).every((target) => defined.has(target)) ? text : dialect.quote(text);
  };
  const paragraphs = inDefinitionOrder(model).map((declaration) => {
    const lines =
      "conversion" in declaration
        ? [[`${declaration.name} = `, unionOfVariants(declaration, dialect)]]
        : style === "classes"
          ? printDataclass(declaration, hint, dialect)
          : printTypedDict(declaration, hint, dialect);
    defined.add(declaration);
    return lines;
  });
  const { name, type } = model.root;
  if (declarationsIn(type).some((target) => target.name === name)) return paragraphs;
  return [
    ...paragraphs,
    style === "classes" ? printCompanion(model, dialect) : [`${name} = ${annotation(type, dialect)}`],
  ];
}

type Hint = (type: Type, suffix?: string) => string;

function declarationsIn(type: Type): (ClassModel | Alias)[] {
  return typesWithin(type).flatMap((inner) =>
    inner.kind === "class" || inner.kind === "alias" ? [inner.target as ClassModel | Alias] : [],
  );
}

/** A union is an expression that cannot stand in quotes, so its variants always come before it. */
function inDefinitionOrder({ root }: Model): (ClassModel | Alias)[] {
  const seen = new Set<ClassModel | Alias>();
  const order = new Set<ClassModel | Alias>();
  const visit = (declaration: ClassModel | Alias): void => {
    if (seen.has(declaration)) return;
    seen.add(declaration);
    const types = "conversion" in declaration ? [declaration.type] : declaration.fields.map(({ type }) => type);
    const used = types.flatMap(declarationsIn);
    used.forEach(visit);
    if ("conversion" in declaration) for (const variant of used) order.add(variant);
    order.add(declaration);
  };
  declarationsIn(root.type).forEach(visit);
  return [...order];
}

function unionOfVariants({ type }: Alias, dialect: PythonDialect): Code {
  const names = alternativesOf(type).map((variant) => annotation(variant, dialect));
  return {
    ...parts(
      "",
      names.map((name, index) => (index > 0 ? `| ${name}` : name)),
      "",
    ),
    whenBroken: ["(", ")"],
  };
}

/** None stands for a missing key, unless the value can be null too. */
function marksAbsence({ optional, type }: Field): boolean {
  return optional && (type.kind === "unknown" || includesKind(type, "null"));
}

function printDataclass(model: ClassModel, hint: Hint, dialect: PythonDialect): Code[] {
  const frozen = model.fields.some(({ readonly }) => readonly) ? "frozen=True, " : "";
  const members = spaced([
    model.fields.flatMap((field) => [printField(field, hint, dialect), ...docstring(field)]),
    printFromDict(model, dialect),
    printToDict(model, dialect),
  ]);
  return [`@${dialect.imported("dataclass")}(${frozen}kw_only=True)`, block(`class ${model.name}:`, members, "")];
}

function printField(field: Field, hint: Hint, dialect: PythonDialect): string {
  const { name, type } = field;
  if (type.kind === "literal" && field.role === "tag") {
    return `${name}: ${hint(type)} = ${dialect.literal(type.values[0]?.value ?? "")}`;
  }
  if (!field.optional) return `${name}: ${hint(type)}`;
  if (!marksAbsence(field)) return `${name}: ${hint(type, " | None")} = None`;
  return `${name}: ${hint(type, type.kind === "unknown" ? "" : ` | ${dialect.helper("Absent")}`)} = ${dialect.helper("ABSENT")}`;
}

/** A comment from a sample, in which nothing ends the string. */
function docstring({ doc = "" }: Field): string[] {
  const text = doc.replace(/[\p{C}\p{Z}]+/gu, " ").trim();
  return text === "" ? [] : [`"""${text.replace(/[\\"]/g, "\\$&")}"""`];
}

function conversionFor(type: Type, checks: Checks | undefined): Conversion {
  return checks === "none" ? unchecked(conversionOf(type), true) : conversionOf(type);
}

function trustField(field: Field, dialect: PythonDialect): Code {
  const [key, conversion] = [dialect.quote(field.key), conversionFor(field.type, "none")];
  const read = trustValue(conversion, `data[${key}]`, dialect);
  if (!field.optional) return read;
  const absent = marksAbsence(field) ? dialect.helper("ABSENT") : "None";
  if (isPlain(conversion)) return `data.get(${key}${absent === "None" ? "" : `, ${absent}`})`;
  return grouped([
    [absent, `if ${key} not in data`],
    ["else ", read],
  ]);
}

function printFromDict({ fields, unknownKeys, checks }: ClassModel, dialect: PythonDialect): Code[] {
  const trusts = checks === "none";
  const parameter = trusts ? `data: ${dialect.imported("Any")}` : "value: object";
  const known = commaList(
    "{",
    fields.filter(({ role }) => role !== "unknownKeys").map(({ key }) => dialect.quote(key)),
    "}",
  );
  const read = (field: Field): Code => {
    if (field.role === "unknownKeys") return commaList(`${dialect.helper("_other_keys")}(`, ["data", known], ")");
    if (trusts) return trustField(field, dialect);
    const helper = dialect.helper(marksAbsence(field) ? "_or_absent" : field.optional ? "_optional" : "_field");
    return commaList(
      `${helper}(`,
      ["data", dialect.quote(field.key), readerOf(conversionOf(field.type), dialect)],
      ")",
    );
  };
  const body = [
    ...(trusts ? [] : [`data = ${dialect.helper("_as_dict")}(value)`]),
    ...(unknownKeys === "reject" ? [commaList(`${dialect.helper("_reject_other_keys")}(`, ["data", known], ")")] : []),
    tallList(
      "return cls(",
      fields.map((field) => [`${field.name}=`, read(field)]),
      ")",
    ),
  ];
  return [
    `@${dialect.builtin("classmethod")}`,
    block(`def from_dict(cls, ${parameter}) -> ${dialect.imported("Self")}:`, body, ""),
  ];
}

function printToDict({ fields, checks }: ClassModel, dialect: PythonDialect): Code[] {
  const entries = fields
    .toSorted((a, b) => Number(b.role === "unknownKeys") - Number(a.role === "unknownKeys"))
    .map((field): Code => {
      const value = `self.${field.name}`;
      if (field.role === "unknownKeys") return `**(${value} or {})`;
      const entry = [`${dialect.quote(field.key)}: `, writeValue(conversionFor(field.type, checks), value, dialect)];
      if (!field.optional) return entry;
      const absent = marksAbsence(field) ? dialect.helper("ABSENT") : "None";
      return parts("**(", ["{}", `if ${value} is ${absent}`, ["else ", parts("{", [entry], "}")]], ")");
    });
  return [block(`def to_dict(self) -> ${DICT}:`, [tallList("return {", entries, "}")], "")];
}

function printCompanion({ root: { name, type }, checks }: Model, dialect: PythonDialect): Code[] {
  const conversion = conversionFor(type, checks);
  const [given, read] =
    checks === "none"
      ? [dialect.imported("Any"), trustValue(conversion, "value", dialect)]
      : ["object", [readerOf(conversion, dialect), "(value)"]];
  const text = annotation(type, dialect);
  const returns =
    type.kind === "list" || type.kind === "tuple" ? "list[object]" : type.kind === "union" ? "object" : DICT;
  const methods = spaced([
    [
      `@${dialect.builtin("staticmethod")}`,
      block(`def from_dict(value: ${given}) -> ${text}:`, [["return ", read]], ""),
    ],
    [
      `@${dialect.builtin("staticmethod")}`,
      block(`def to_dict(value: ${text}) -> ${returns}:`, [["return ", writeValue(conversion, "value", dialect)]], ""),
    ],
  ]);
  return [block(`class ${name}:`, methods, "")];
}

/** Keys that a class body cannot hold, or that would hide a name in an annotation there, need the call syntax. */
function printTypedDict({ name, fields }: ClassModel, hint: Hint, dialect: PythonDialect): Code[] {
  const typed = fields.map(({ key, type, optional }) => ({
    key,
    text: optional ? `${dialect.imported("NotRequired")}[${hint(type)}]` : hint(type),
  }));
  const probe = new PythonDialect();
  for (const { type } of fields) annotation(type, probe);
  const declared = fields.flatMap(({ type }) => declarationsIn(type)).map((declaration) => declaration.name);
  const mentioned = new Set<string>([...probe.usedBuiltins, ...probe.usedImports, ...declared, "NotRequired"]);
  const base = dialect.imported("TypedDict");
  if (typed.every(({ key }) => isPythonIdentifier(key) && !PYTHON_KEYWORDS.has(key) && !mentioned.has(key))) {
    return [
      block(
        `class ${name}(${base}):`,
        typed.flatMap(({ key, text }, index) => [
          `${key}: ${text}`,
          ...fields.slice(index, index + 1).flatMap(docstring),
        ]),
        "",
      ),
    ];
  }
  // Python takes an empty key, and Pyright does not.
  const rows = typed.map(
    ({ key, text }) => `${dialect.quote(key)}: ${text},${key === "" ? "  # pyright: ignore" : ""}`,
  );
  const entries = block("{", rows, "}");
  return [commaList(`${name} = ${base}(`, [dialect.quote(name), entries], ")")];
}
