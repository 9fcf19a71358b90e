// export const Order = z.object({ id: z.number() });
// export type Order = z.infer<typeof Order>;
import type { ClassModel, Field, Model } from "../../../model/classes";
import { discriminatorOf, mostDemandingFirst } from "../../../model/discriminators";
import { isEncoding } from "../../../model/encodings";
import { enumsOf, partsOfLiteral } from "../../../model/enums";
import type { Naming } from "../../../model/naming";
import type { Settings } from "../../../model/options";
import { companionsOf, type Declaration, declarationsIn, inDefinitionOrder } from "../../../model/order";
import { type Alias, alternativesOf, type Literal, type Notes, type Type, typesWithin } from "../../../model/types";
import { includesKind, openVariants, withoutKind } from "../../../model/unions";
import { OBJECT_MEMBERS } from "../../../model/words";
import { block, call, type Code, commaList } from "../../layout";
import { type Neighbours, sharedName } from "../../styles";
import { declaredNames, printAlias } from "./declarations";
import { type Dialect, docComment, exportKeyword, noteLines } from "./dialect";
import { printTypedef } from "./interfaces";
import { ECMASCRIPT_NAMING } from "./names";
import { typeText } from "./type-text";
import { codec, encodingCodec, instantCodec } from "./zod-codecs";

export const ZOD_NAMING: Naming = {
  ...ECMASCRIPT_NAMING,
  isLanguageName: (name) => name === "z" || ECMASCRIPT_NAMING.isLanguageName(name),
};

const OBJECTS = { ignore: "object", keep: "looseObject", reject: "strictObject" } as const;

/** A model as Zod 4 schemas, each with its type under the same name. */
export function printZod(model: Model, dialect: Dialect, settings: Settings, neighbours: Neighbours): Code[][] {
  return new ZodPrinter(model, dialect, settings.readonly, neighbours).print();
}

class ZodPrinter {
  private readonly z: string;
  private readonly pending = new Set<Declaration>();
  /** TypeScript cannot infer a type that holds itself, so these are written out. */
  private readonly recursive = new Set<Declaration>();
  private readonly scalars = new Map<string, Code[]>();
  private readonly hasCodecs: boolean;
  private readonly open: ReturnType<typeof openVariants>;

  constructor(
    private readonly model: Model,
    private readonly dialect: Dialect,
    private readonly readonly: boolean,
    private readonly neighbours: Neighbours,
  ) {
    this.z = neighbours.library ?? "z";
    this.open = openVariants(model.aliases);
    const types = [model.root, ...model.classes.flatMap(({ fields }) => fields)].flatMap(({ type }) =>
      typesWithin(type),
    );
    this.hasCodecs = types.some(({ kind }) => isEncoding(kind));
  }

  print(): Code[][] {
    const { model } = this;
    const order = inDefinitionOrder(model);
    for (const declaration of order) this.pending.add(declaration);
    const schemas = order.map((declaration) => {
      const schema = this.definition(declaration);
      this.pending.delete(declaration);
      return { declaration, schema };
    });
    const paragraphs = schemas.map(({ declaration, schema }) => [
      ...docComment(noteLines(declaration)),
      this.constant(declaration.name, schema),
      ...(this.recursive.has(declaration) ? this.writtenType(declaration) : this.inferredType(declaration)),
    ]);
    for (const { name, type } of companionsOf(model)) {
      paragraphs.push([this.constant(name, this.schema(type)), ...this.inferredType({ name })]);
    }
    return [...this.scalars.values(), ...paragraphs];
  }

  private definition(declaration: Declaration): Code {
    if ("fields" in declaration) return this.object(declaration);
    return declaration.conversion === "enum" ? this.schema(declaration.type) : this.variants(declaration);
  }

  private constant(name: string, schema: Code): Code {
    return [`${exportKeyword(this.dialect)}const ${name} = `, schema, this.dialect.end];
  }

  /** The type is a declaration of its own, so the tag on the schema does not reach it. */
  private inferredType({ name, deprecated }: { name: string } & Notes): Code[] {
    const { dialect } = this;
    const [type, tags] = [`${this.z}.infer<typeof ${name}>`, noteLines({ deprecated })];
    return dialect.typed
      ? [...docComment(tags), `${exportKeyword(dialect)}type ${name} = ${type}${dialect.end}`]
      : docComment([...tags, `@typedef {${type}} ${name}`]);
  }

  private writtenType(declaration: Declaration): Code[] {
    const { dialect } = this;
    if (!("fields" in declaration)) return printAlias(declaration, dialect);
    const { name, fields, unknownKeys } = declaration;
    const members = [
      ...fields.map(({ key, type, optional }) => {
        const orUndefined = optional && type.kind !== "unknown" ? " | undefined" : "";
        return `${dialect.memberName(key)}${optional ? "?" : ""}: ${typeText(withDaysAsText(type), dialect)}${orUndefined}`;
      }),
      ...(unknownKeys === "keep" ? ["[key: string]: unknown"] : []),
    ].map((member) => (this.readonly ? `readonly ${member}` : member));
    return dialect.typed
      ? [
          ...docComment(noteLines({ deprecated: declaration.deprecated })),
          block(
            `${exportKeyword(dialect)}interface ${name} {`,
            members.flatMap((member, index) => [
              ...docComment(noteLines({ deprecated: fields[index]?.deprecated })),
              member + dialect.end,
            ]),
            "}",
          ),
        ]
      : printTypedef({ ...declaration, doc: undefined }, members);
  }

  private object(model: ClassModel): Code {
    const entries = model.fields.flatMap((field) => [
      ...docComment(noteLines(field)),
      [`${this.dialect.propertyName(field.key)}: `, this.field(field, model), ","],
    ]);
    const open = `${this.z}.${OBJECTS[model.unknownKeys]}({`;
    return this.frozen(block(open, entries, "})"));
  }

  private field({ key, type, optional }: Field, owner: ClassModel): Code {
    const { z, dialect } = this;
    const known = this.open.get(owner);
    if (known) {
      // A known variant with a wrong value must not pass for a new one.
      const tags = commaList(
        "[",
        known.map(({ value }) => dialect.literal(value)),
        "]",
      );
      return [
        this.schema(withoutKind(type, "null")),
        call(".refine", ["(tag) => !", tags, ".includes(tag)"], "{ abort: true }"),
        ".nullish()",
      ];
    }
    if (!optional) return this.schema(type);
    const isNullable = type.kind === "union" && includesKind(type, "null");
    const schema = isNullable
      ? [this.schema(withoutKind(type, "null")), ".nullish()"]
      : [this.schema(type), ".optional()"];
    if (!OBJECT_MEMBERS.has(key)) return schema;
    // Where such a key is absent, Zod finds the method that every object inherits.
    const own = `(value) => (typeof value === ${dialect.quote("function")} ? undefined : value)`;
    return [call(`${z}.preprocess`, own, schema), ".optional()"];
  }

  private variants(alias: Alias): Code {
    const discriminator = discriminatorOf(alias);
    // Zod looks up an absent tag as one more value.
    if (!discriminator || discriminator.variants.filter(({ tag }) => tag.optional).length > 1) {
      return this.union(mostDemandingFirst(alternativesOf(alias.type)).map((each) => this.schema(each)));
    }
    const { key, variants, otherwise } = discriminator;
    const options = variants.map((each) => this.schema(each.type));
    const tagged = call(`${this.z}.discriminatedUnion`, this.dialect.quote(key), commaList("[", options, "]"));
    return otherwise ? this.union([tagged, this.schema(otherwise)]) : tagged;
  }

  private union(options: Code[]): Code {
    return call(`${this.z}.union`, commaList("[", options, "]"));
  }

  private schema(type: Type): Code {
    const { z, dialect } = this;
    switch (type.kind) {
      case "null":
      case "boolean":
      case "string":
        return `${z}.${type.kind}()`;
      case "number":
        // `z.int()` would reject the integers past 2^53.
        return `${z}.number()${type.integer ? `.refine(${dialect.global("Number")}.isInteger)` : ""}`;
      case "date":
        return type.dayOnly ? `${z}.iso.date()` : this.date(type.anyInstant === true);
      case "seconds":
      case "milliseconds":
      case "integerText":
        return this.shared(`${type.kind}Codec`, (name) => [`${name} = `, encodingCodec(type.kind, z, dialect)]);
      case "literal": {
        const parts = partsOfLiteral(type);
        const values = parts.filter((part) => "value" in part);
        const options = [...enumsOf(type).map(({ name }) => name), ...(values.length > 0 ? [this.listed(values)] : [])];
        return options.length > 1 ? this.union(options) : options;
      }
      case "list":
        return this.frozen(call(`${z}.array`, this.schema(type.item)));
      case "tuple":
        return call(
          `${z}.tuple`,
          commaList(
            "[",
            type.items.map((item) => this.schema(item)),
            "]",
          ),
        );
      case "record":
        return this.frozen(call(`${z}.record`, `${z}.string()`, this.schema(type.value)));
      case "union":
        return includesKind(type, "null")
          ? [this.schema(withoutKind(type, "null")), ".nullable()"]
          : this.union(type.members.map((member) => this.schema(member)));
      case "class":
      case "alias":
        return this.reference(type.target as Declaration);
      default:
        return `${z}.unknown()`;
    }
  }

  private listed(literals: Literal[]): Code {
    const values = literals.map(({ value }) => this.dialect.literal(value));
    if (values.length === 1) return `${this.z}.literal(${values.join()})`;
    const isText = literals.every(({ value }) => typeof value === "string");
    return call(`${this.z}.${isText ? "enum" : "literal"}`, commaList("[", values, "]"));
  }

  private frozen(schema: Code): Code {
    return this.readonly ? [schema, ".readonly()"] : schema;
  }

  private reference(target: Declaration): Code {
    const { z } = this;
    if (!this.pending.has(target)) return target.name;
    for (const each of [target, ...("fields" in target ? [] : declarationsIn(target.type))]) this.recursive.add(each);
    const type = `${z}.ZodType<${target.name}>`;
    return `${z}.lazy(${this.dialect.typed ? `(): ${type}` : `/** @returns {${type}} */ ()`} => ${target.name})`;
  }

  /** `z.coerce.date()` would take null and numbers too. */
  private date(isAny: boolean): string {
    const { z, dialect } = this;
    const quote = (text: string): string => dialect.quote(text);
    const tidy = `(text) => text.toUpperCase().replace(${quote(" ")}, ${quote("T")}).replace(${quote(":60")}, ${quote(":59")})`;
    const iso = "datetime({ offset: true })";
    const checks = isAny
      ? [".string()", `.transform(${tidy})`, `.pipe(${z}.iso.${iso})`]
      : [`.${iso}`, `.refine((text) => !/\\.\\d{3}0*[1-9]/.test(text), ${quote("No finer than a millisecond")})`];
    const wanted = isAny ? "anyInstant" : "instant";
    if (this.hasCodecs) {
      const text = isAny ? codec(z, `${z}.string()`, `iso.${iso}`, tidy, "(text) => text") : [`${z}.iso`, checks];
      return this.shared(`${wanted}Codec`, (name) => [`${name} = `, instantCodec(text, z, dialect)]);
    }
    const toDate = `.transform((text) => new ${dialect.global("Date")}(text))`;
    return this.shared(wanted, (name) => block(`${name} = ${z}${isAny ? "" : ".iso"}`, [...checks, toDate], ""));
  }

  /** The name of a scalar's schema, which is declared unless the file has it. */
  private shared(wanted: string, binding: (name: string) => Code): string {
    const { neighbours } = this;
    const names = new Set([...neighbours.names, ...declaredNames(this.model), this.z]);
    const name = sharedName(wanted, (each) => [binding(each)], { ...neighbours, names });
    if (!names.has(name)) this.scalars.set(name, [["const ", binding(name), this.dialect.end]]);
    return name;
  }
}

/** A day stays text, since JSON.stringify would write its Date with a time. */
function withDaysAsText(type: Type): Type {
  switch (type.kind) {
    case "date":
      return type.dayOnly ? { kind: "string" } : type;
    case "list":
      return { ...type, item: withDaysAsText(type.item) };
    case "tuple":
      return { ...type, items: type.items.map(withDaysAsText) };
    case "record":
      return { ...type, value: withDaysAsText(type.value) };
    case "union":
      return { ...type, members: type.members.map(withDaysAsText) };
    default:
      return type;
  }
}
