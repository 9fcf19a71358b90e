import { conversionOf } from "../../../methods/conversions";
import type { ClassModel, Field, Model } from "../../../model/classes";
import type { Settings } from "../../../model/options";
import { isPythonIdentifier, PYTHON_KEYWORDS } from "./names";
import { type Alias, alternativesOf, type Type, typesWithin } from "../../../model/types";
import { includesKind } from "../../../model/unions";
import { block, type Code, commaList, parts, spaced, tallList } from "../../layout";
import { PythonDialect } from "./dialect";
import { annotation, readerOf, writeValue } from "./expressions";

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
    style === "classes" ? printCompanion(name, type, dialect) : [`${name} = ${annotation(type, dialect)}`],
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
    model.fields.map((field) => printField(field, hint, dialect)),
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

function printFromDict({ fields, unknownKeys }: ClassModel, dialect: PythonDialect): Code[] {
  const known = commaList(
    "{",
    fields.filter(({ role }) => role !== "unknownKeys").map(({ key }) => dialect.quote(key)),
    "}",
  );
  const read = (field: Field): Code => {
    if (field.role === "unknownKeys") return commaList(`${dialect.helper("_other_keys")}(`, ["data", known], ")");
    const helper = dialect.helper(marksAbsence(field) ? "_or_absent" : field.optional ? "_optional" : "_field");
    return commaList(
      `${helper}(`,
      ["data", dialect.quote(field.key), readerOf(conversionOf(field.type), dialect)],
      ")",
    );
  };
  const body = [
    `data = ${dialect.helper("_as_dict")}(value)`,
    ...(unknownKeys === "reject" ? [commaList(`${dialect.helper("_reject_other_keys")}(`, ["data", known], ")")] : []),
    tallList(
      "return cls(",
      fields.map((field) => [`${field.name}=`, read(field)]),
      ")",
    ),
  ];
  return [
    `@${dialect.builtin("classmethod")}`,
    block(`def from_dict(cls, value: object) -> ${dialect.imported("Self")}:`, body, ""),
  ];
}

function printToDict({ fields }: ClassModel, dialect: PythonDialect): Code[] {
  const entries = fields
    .toSorted((a, b) => Number(b.role === "unknownKeys") - Number(a.role === "unknownKeys"))
    .map((field): Code => {
      const value = `self.${field.name}`;
      if (field.role === "unknownKeys") return `**(${value} or {})`;
      const entry = [`${dialect.quote(field.key)}: `, writeValue(conversionOf(field.type), value, dialect)];
      if (!field.optional) return entry;
      const absent = marksAbsence(field) ? dialect.helper("ABSENT") : "None";
      return parts("**(", ["{}", `if ${value} is ${absent}`, ["else ", parts("{", [entry], "}")]], ")");
    });
  return [block(`def to_dict(self) -> ${DICT}:`, [tallList("return {", entries, "}")], "")];
}

function printCompanion(name: string, type: Type, dialect: PythonDialect): Code[] {
  const text = annotation(type, dialect);
  const returns = type.kind === "list" ? "list[object]" : type.kind === "union" ? "object" : DICT;
  const methods = spaced([
    [
      `@${dialect.builtin("staticmethod")}`,
      block(
        `def from_dict(value: object) -> ${text}:`,
        [["return ", readerOf(conversionOf(type), dialect), "(value)"]],
        "",
      ),
    ],
    [
      `@${dialect.builtin("staticmethod")}`,
      block(
        `def to_dict(value: ${text}) -> ${returns}:`,
        [["return ", writeValue(conversionOf(type), "value", dialect)]],
        "",
      ),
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
        typed.map(({ key, text }) => `${key}: ${text}`),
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
