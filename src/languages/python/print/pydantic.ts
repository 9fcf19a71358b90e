// class Order(BaseModel):
//     model_config = ConfigDict(strict=True)
//
//     placed_by: str = Field(alias="placedBy")
import type { ClassModel, Field, Model } from "../../../model/classes";
import { discriminatorOf } from "../../../model/discriminators";
import { partsOfLiteral, wholeEnumOf } from "../../../model/enums";
import { JsonClassError } from "../../../model/errors";
import type { Settings } from "../../../model/options";
import { companionsOf, type Declaration, inDefinitionOrder } from "../../../model/order";
import { type Alias, alternativesOf, type Literal, type Type } from "../../../model/types";
import { openVariants } from "../../../model/unions";
import { block, type Code, commaList, parts, spaced } from "../../layout";
import type { Neighbours } from "../../styles";
import { classDocstring, docstring } from "./declarations";
import type { PythonDialect } from "./dialect";
import { printScalar, type Scalar } from "./pydantic-scalars";

const EXTRA = { ignore: undefined, keep: "allow", reject: "forbid" } as const;
const NONE: Type = { kind: "null" };

/** A model as Pydantic 2 models, each after those that it uses. */
export function printPydantic(
  model: Model,
  dialect: PythonDialect,
  settings: Settings,
  neighbours: Neighbours,
): Code[][] {
  return new PydanticPrinter(model, dialect, settings, neighbours).print();
}

class PydanticPrinter {
  /** The declarations whose names need quotes in the one that is being printed. */
  private quoted: ReadonlySet<unknown> = new Set();
  private readonly scalars = new Map<Scalar, Code[][]>();
  private readonly open: ReturnType<typeof openVariants>;

  constructor(
    private readonly model: Model,
    private readonly dialect: PythonDialect,
    private readonly settings: Settings,
    private readonly neighbours: Neighbours,
  ) {
    this.open = openVariants(model.aliases);
  }

  print(): Code[][] {
    const { dialect, model } = this;
    const order = inDefinitionOrder(model);
    const pending = new Set(order);
    const paragraphs = order.map((declaration: Declaration): Code[] => {
      // An alias is an expression, which Python always computes.
      this.quoted = "fields" in declaration && !dialect.computesAnnotations ? new Set() : pending;
      const code = "fields" in declaration ? [this.class(declaration)] : this.alias(declaration);
      pending.delete(declaration);
      return code;
    });
    for (const { name, type, form } of companionsOf(model)) {
      if (form === "synonym") {
        paragraphs.push([[`${name} = `, this.annotation(type)]]);
        continue;
      }
      const base = commaList(
        `class ${name}(`,
        [[`${dialect.imported("RootModel")}[`, this.annotation(type), "]"]],
        ")",
      );
      paragraphs.push([
        [
          { ...base, separators: ["", "", ""] },
          block(":", spaced([classDocstring({ name }, dialect), [this.config([])]]), ""),
        ],
      ]);
    }
    return [...[...this.scalars.values()].flat(), ...paragraphs];
  }

  private class(model: ClassModel): Code {
    const { dialect } = this;
    const extra = EXTRA[model.unknownKeys];
    const known = this.open.get(model);
    const config = this.config([
      ...(extra ? [`extra=${dialect.quote(extra)}`] : []),
      // Pydantic warns of some such fields, and before 2.10 of all.
      ...(model.fields.some(({ name }) => name.startsWith("model_")) ? ["protected_namespaces=()"] : []),
    ]);
    const members = spaced([
      classDocstring(model, dialect),
      [config],
      model.fields.flatMap((field) => [this.field(field), ...docstring(field, dialect)]),
      known ? model.fields.flatMap((tag) => this.newTagCheck(tag, known)) : [],
    ]);
    return block(`class ${model.name}(${dialect.imported("BaseModel")}):`, members, "");
  }

  private config(more: string[]): Code {
    const options = ["strict=True", ...(this.settings.readonly ? ["frozen=True"] : []), ...more];
    return commaList(`model_config = ${this.dialect.imported("ConfigDict")}(`, options, ")");
  }

  /** A tag has no default, since `exclude_unset` would then leave it out. */
  private field({ name, key, type, optional }: Field): Code {
    const { dialect } = this;
    const head = [
      `${name}: `,
      this.annotation(optional ? { kind: "union", members: [...alternativesOf(type), NONE] } : type),
    ];
    if (name === key) return optional ? [...head, " = None"] : head;
    const options = [...(optional ? ["default=None"] : []), `alias=${this.literal(key)}`];
    return [...head, commaList(` = ${dialect.imported("Field")}(`, options, ")")];
  }

  /** A known variant with a wrong value must not pass for a new one. */
  private newTagCheck({ name }: Field, known: Literal[]): Code[] {
    const { dialect } = this;
    const tags = commaList(
      "{",
      known.map(({ value }) => dialect.literal(value)),
      "}",
    );
    const refusal = `raise ${dialect.builtin("ValueError")}(${dialect.quote("expected the tag of a new variant")})`;
    return [
      `@${dialect.imported("field_validator")}(${dialect.quote(name)})`,
      `@${dialect.builtin("classmethod")}`,
      block(
        "def _check_tag(cls, tag: object) -> object:",
        [["if tag in ", tags, block(":", [refusal], "")], "return tag"],
        "",
      ),
    ];
  }

  private alias(alias: Alias): Code[] {
    const value = alias.conversion === "enum" ? this.annotation(alias.type) : this.variants(alias);
    return [[`${alias.name} = `, value], ...docstring(alias, this.dialect)];
  }

  private variants(alias: Alias): Code {
    const plain = (types: Type[]): Code =>
      this.union(
        types.map((each) => this.annotation(each)),
        types.some((each) => this.isQuoted(each)),
      );
    const { variants = [], otherwise } = discriminatorOf(alias) ?? {};
    const name = variants[0]?.tag.name;
    // A discriminator is one field name that must be there, and it looks up True and 1 as the same value.
    const isFit = variants.every(
      ({ tag, values }) =>
        tag.name === name &&
        !tag.optional &&
        values.every(({ value }) => typeof value === "string" || Number.isSafeInteger(value)),
    );
    if (name === undefined || !isFit || variants.length < 2) return plain(alternativesOf(alias.type));
    const tagged = this.annotated(
      plain(variants.map((each) => each.type)),
      `discriminator=${this.dialect.quote(name)}`,
    );
    return otherwise ? this.union([tagged, this.annotation(otherwise)]) : tagged;
  }

  private isQuoted(type: Type): boolean {
    return "target" in type && this.quoted.has(type.target);
  }

  private annotated(type: Code, option: string): Code {
    return commaList(
      `${this.dialect.imported("Annotated")}[`,
      [type, `${this.dialect.imported("Field")}(${option})`],
      "]",
    );
  }

  /** Pydantic computes its annotations, and `|` fails before Python 3.10 and beside a name in quotes. */
  private union(members: Code[], hasQuotes = false): Code {
    const { dialect } = this;
    const [first = "", second] = members;
    if (second === undefined) return first;
    if (dialect.isAtLeast(10) && !hasQuotes) {
      return {
        ...parts(
          "",
          members.map((member, index) => (index > 0 ? ["| ", member] : member)),
          "",
        ),
        whenBroken: ["(", ")"],
      };
    }
    return second === "None"
      ? [`${dialect.imported("Optional")}[`, first, "]"]
      : commaList(`${dialect.imported("Union")}[`, members, "]");
  }

  private annotation(type: Type): Code {
    const types = alternativesOf(type);
    if (types.some(({ kind }) => kind === "unknown")) return this.dialect.imported("Any");
    const members = new Set(types.flatMap((member) => this.members(member)));
    return this.union(
      [...members],
      types.some((member) => this.isQuoted(member)),
    );
  }

  /** What one type adds to a union. */
  private members(type: Type): Code[] {
    const { dialect } = this;
    // Strict mode takes no list for a tuple. Its items stay strict.
    const tuple = (items: Code[]): Code =>
      this.annotated(commaList(`${dialect.builtin("tuple")}[`, items, "]"), "strict=False");
    switch (type.kind) {
      case "null":
        return ["None"];
      case "boolean":
        return [dialect.builtin("bool")];
      case "string":
        return [dialect.builtin("str")];
      case "number":
        // A float alone would turn 7 into 7.0, and round a long integer.
        if (type.float) return [dialect.builtin("int"), dialect.builtin("float")];
        return [this.settings.input === "schema" ? this.scalar("_Integer") : dialect.builtin("int")];
      case "date":
        return [this.scalar(type.dayOnly ? "_Day" : type.anyInstant ? "_AnyInstant" : "_Instant")];
      case "seconds":
        return [this.scalar("_Seconds")];
      case "milliseconds":
        return [this.scalar("_Milliseconds")];
      case "integerText":
        return [this.scalar("_IntegerText")];
      case "literal": {
        const named = wholeEnumOf(type);
        if (named) return [named.name];
        const all = partsOfLiteral(type);
        // A Literal cannot hold a float.
        const exact = all.filter(
          (part) => "type" in part || typeof part.value !== "number" || Number.isSafeInteger(part.value),
        );
        const values = exact.map((part) => ("value" in part ? this.literal(part.value) : part.name));
        return [
          ...(values.length > 0 ? [commaList(`${dialect.imported("Literal")}[`, values, "]")] : []),
          ...(exact.length < all.length ? this.members({ kind: "number", float: true }) : []),
        ];
      }
      case "list":
        return [
          type.readonly
            ? tuple([this.annotation(type.item), "..."])
            : [`${dialect.builtin("list")}[`, this.annotation(type.item), "]"],
        ];
      case "tuple":
        return [tuple(type.items.length > 0 ? type.items.map((item) => this.annotation(item)) : ["()"])];
      case "record": {
        const name = type.readonly ? dialect.imported("Mapping") : dialect.builtin("dict");
        return [commaList(`${name}[`, [dialect.builtin("str"), this.annotation(type.value)], "]")];
      }
      case "class":
      case "alias":
        return [this.quoted.has(type.target) ? dialect.quote(type.target.name) : type.target.name];
      default:
        return [dialect.imported("Any")];
    }
  }

  /** Pydantic keeps keys and listed values as UTF-8, and fails at import on one that has no such form. */
  private literal(value: Literal["value"]): string {
    const code = this.dialect.literal(value);
    if (typeof value !== "string" || !/\p{Surrogate}/u.test(value)) return code;
    throw new JsonClassError(
      `Pydantic cannot load ${code}, which has half of a surrogate pair. Take it out, or use the style classes.`,
    );
  }

  private scalar(scalar: Scalar): string {
    const { name, paragraphs } = printScalar(scalar, this.dialect, this.neighbours);
    this.scalars.set(scalar, paragraphs);
    return name;
  }
}
