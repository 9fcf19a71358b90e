import { partsOfLiteral, wholeEnumOf } from "../../../model/enums";
import { alternativesOf, type Literal, type Type } from "../../../model/types";
import type { Dialect } from "./dialect";

/** A type as TypeScript and JSDoc write it. */
export function typeText(type: Type, dialect: Dialect): string {
  const text = (inner: Type): string => typeText(inner, dialect);
  const generic = (name: string, ...types: Type[]): string => `${dialect.global(name)}<${types.map(text).join(", ")}>`;
  switch (type.kind) {
    case "unknown":
    case "undefined":
    case "null":
    case "boolean":
    case "string":
    case "number":
    case "bigint":
      return type.kind;
    case "integerText":
      return "bigint";
    case "seconds":
    case "milliseconds":
    case "date":
      return dialect.global("Date");
    case "url":
      return dialect.global("URL");
    case "dateOrText":
      return `string | ${dialect.global("Date")}`;
    case "bytes":
      return "Uint8Array";
    case "buffer":
      return "Buffer";
    case "wrapped":
      return type.name;
    case "literal":
      return alternativeTexts(type, dialect).join(" | ");
    case "list": {
      const { item } = type;
      const isChoice = ["union", "literal", "dateOrText"].includes(item.kind) && !wholeEnumOf(item);
      const loose = isChoice || (item.kind === "list" && item.readonly);
      return `${type.readonly ? "readonly " : ""}${loose ? `(${text(item)})` : text(item)}[]`;
    }
    case "set":
      return generic(type.readonly ? "ReadonlySet" : "Set", type.item);
    case "tuple":
      return `[${type.items.map(text).join(", ")}]`;
    case "record": {
      const record = generic("Record", { kind: "string" }, type.value);
      return type.readonly ? `${dialect.global("Readonly")}<${record}>` : record;
    }
    case "map":
      return generic(type.readonly ? "ReadonlyMap" : "Map", type.key, type.value);
    case "object": {
      const members = type.members.map((m) => `${dialect.memberName(m.name)}${m.optional ? "?" : ""}: ${text(m.type)}`);
      return `{ ${members.join("; ")} }`;
    }
    case "class":
      return type.target.name + (type.arguments.length > 0 ? `<${type.arguments.map(text).join(", ")}>` : "");
    case "parameter":
      return type.name;
    case "branded":
    case "converted":
      return type.code;
    case "alias":
      return dialect.mention(type.target.code ?? type.target.name);
    case "union":
      return type.members.map(text).join(" | ");
  }
}

/** What stands between the bars of a union. */
export function alternativeTexts(type: Type, dialect: Dialect): string[] {
  return alternativesOf(type).flatMap((member) =>
    member.kind === "literal"
      ? partsOfLiteral(member).map((part) =>
          "value" in part ? literalText(part, dialect) : dialect.mention(part.name),
        )
      : typeText(member, dialect),
  );
}

export function literalText({ value, code }: Literal, dialect: Dialect): string {
  return code === undefined ? dialect.literal(value) : dialect.mention(code);
}
