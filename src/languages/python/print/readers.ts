// The function that turns a JSON value into a converted one: `_list_of(Line.from_dict)`.
import type { Choice, Conversion } from "../../../methods/conversions";
import { inCase } from "../../../model/words";
import { type Code, commaList } from "../../layout";
import type { PythonDialect } from "./dialect";
import { formOf, JSON_TYPES, madeFrom } from "./forms";

/** The parameter that converts the values of a type variable: `read_t`. */
export function converterName(verb: "read" | "write", variable: string): string {
  return `${verb}_${inCase(variable.replace(/^_+/, ""), "snake_case").toLowerCase()}`;
}

export function readerOf(conversion: Conversion, dialect: PythonDialect): Code {
  const helper = (): string => dialect.helper(formOf(conversion)?.reader ?? "_as_is");
  const call = (...items: Code[]): Code => commaList(`${helper()}(`, items, ")");
  const inner = (part: Conversion): Code => readerOf(part, dialect);
  const table = (rows: [key: string | number | boolean, item: Conversion][]): Code =>
    commaList(
      "{",
      rows.map(([key, item]) => [`${dialect.literal(key)}: `, inner(item)]),
      "}",
    );
  switch (conversion.kind) {
    case "oneOf": {
      const values = conversion.values.map(({ value }) => dialect.literal(value));
      const hasBoolean = conversion.values.some(({ value }) => typeof value === "boolean");
      return hasBoolean ? commaList(`${dialect.helper("_exactly")}(`, values, ")") : call(...values);
    }
    case "record":
      return conversion.item.kind === "unknown" ? dialect.helper("_as_dict") : call(inner(conversion.item));
    case "map":
    case "pairs":
      return call(inner(conversion.key), inner(conversion.item));
    case "object": {
      const optional = conversion.members.filter((member) => member.optional).map(({ key }) => dialect.quote(key));
      return call(table(conversion.members.map(({ key, item }) => [key, item])), ...optional);
    }
    case "class": {
      const { name, items } = conversion;
      return items.length > 0
        ? commaList(`lambda value: ${name}.from_dict(`, ["value", ...items.map(inner)], ")")
        : `${name}.from_dict`;
    }
    case "converted":
      return call(`${conversion.name}.from_dict`);
    case "converter":
      return converterName("read", conversion.name);
    case "companion":
      return inner(conversion.item);
    case "wrapped": {
      const { name, form, item } = conversion;
      if (form === "model") return `${name}.model_validate`;
      if (formOf(conversion)?.imported || form === "orText") return helper();
      return madeFrom(conversion) ? call(name, inner(item)) : call(form === "enumName" ? `${name}.__members__` : name);
    }
    case "byTag":
    case "byKey": {
      const cases = table(conversion.cases.map(({ when, item }) => [when.value, item]));
      const key = conversion.key === undefined ? [] : [dialect.quote(conversion.key)];
      const { untagged, otherwise = untagged } = conversion;
      if (conversion.overlaps && typeof conversion.cases[0]?.when.value !== "string") {
        return commaList(
          `${dialect.helper("_by_value")}(`,
          [...key, cases, ...(untagged ? [inner(untagged)] : [])],
          ")",
        );
      }
      if (!otherwise) return call(...key, cases);
      return commaList(
        `${dialect.helper(untagged ? "_by_optional_tag" : "_by_tag_or")}(`,
        [...key, inner(otherwise), cases],
        ")",
      );
    }
    case "byFit": {
      const list = (keys: string[] = []): Code =>
        commaList(
          "[",
          keys.map((key) => dialect.quote(key)),
          "]",
        );
      return call(
        commaList(
          "{",
          conversion.cases.map(({ item, keys }) => [inner(item), ": ", list(keys)]),
          "}",
        ),
      );
    }
    case "tuple":
      return call(...conversion.items.map(inner));
    case "byType":
      return call(casesByType(conversion, dialect));
    default:
      return "item" in conversion ? call(inner(conversion.item)) : helper();
  }
}

function casesByType({ cases }: Choice, dialect: PythonDialect): Code {
  const entries = Object.entries(JSON_TYPES).flatMap(([kind, name]): Code[] => {
    const item = cases.find(({ when }) => when.value === kind)?.item;
    const isInteger = kind === "number" && !(item?.kind === "number" && item.float);
    return item ? [[`${dialect.builtin(isInteger ? "int" : name)}: `, readerOf(item, dialect)]] : [];
  });
  return commaList("{", entries, "}");
}
