// The expressions that check a JSON value and convert it: `asList(dict.tags, "tags", asString)`.
import { type Choice, type Conversion, type KeyConversion, partsOf } from "../../../methods/conversions";
import type { ClassReference } from "../../../model/types";
import { OBJECT_MEMBERS } from "../../../model/words";
import { call, type Code, commaList, filledList } from "../../layout";
import type { Dialect } from "./dialect";
import { FORMS } from "./forms";
import { libraryTypeOf } from "./library-types";
import { literalText } from "./type-text";

/** The value under `key` in the variable `dict`. */
export function valueAt(dict: string, key: string, dialect: Dialect): string {
  const quoted = dialect.quote(key);
  return OBJECT_MEMBERS.has(key) ? `${dialect.helper("ownValue")}(${dict}, ${quoted})` : dialect.lookup(dict, key);
}

/** Reads one key of `dict`. With `optional`, an absent key gives undefined. */
export function readKey(dict: string, conversion: KeyConversion, dialect: Dialect): Code {
  const { key, item, optional, forced } = conversion;
  if (forced) {
    return dialect.cast(readKey(dict, { ...conversion, forced: undefined }, dialect), dialect.mention(forced));
  }
  const value = valueAt(dict, key, dialect);
  if (item.kind === "unknown") return value;
  if (item.kind === "cast" && !optional) {
    const uncast = readKey(dict, { name: key, key, item: item.item, optional }, dialect);
    return dialect.cast(uncast, dialect.mention(item.code));
  }
  const shorter = optional ? undefined : FORMS[item.kind].atKey;
  const readers = (shorter ? partsOf(item) : [item]).map((part) => readerOf(part, dialect));
  const helper = dialect.helper(shorter ?? (optional ? "asOptional" : "asField"));
  return call(helper, value, dialect.quote(key === "" ? '[""]' : key), ...readers);
}

/** Reads the variable `value`. */
export function readValue(conversion: Conversion, dialect: Dialect): Code {
  if (conversion.kind === "unknown") return "value";
  if (conversion.kind === "companion") return `${readMethod(conversion, dialect)}(value)`;
  if (conversion.kind === "class") {
    const method = readMethod(conversion, dialect);
    const parameterType = `${dialect.global("Parameters")}<typeof ${method}>[0]`;
    const value = conversion.methods?.typed ? dialect.cast("value", parameterType) : "value";
    return call(method, value, ...conversion.items.map((item) => readerOf(item, dialect)));
  }
  if (conversion.kind !== "list") return [readerOf(conversion, dialect), "(value)"];
  return call(dialect.helper("asList"), "value", dialect.quote(""), readerOf(conversion.item, dialect));
}

export function readMethod({ name, methods }: Pick<ClassReference, "name" | "methods">, dialect: Dialect): string {
  return `${dialect.mention(name)}.${methods?.read ?? "fromDict"}`;
}

/** `...(present && { name: value })`: a property that is there only when its key is. */
export function whenPresent(value: string, property: Code, skipsNull = false): Code {
  return [`...(${value} ${skipsNull ? "!= null" : "!== undefined"} && `, commaList("{ ", [property], " }"), ")"];
}

/** A function from a JSON value to the converted value. */
export function readerOf(conversion: Conversion, dialect: Dialect): Code {
  const readers = (): Code[] => partsOf(conversion).map((part) => readerOf(part, dialect));
  const helper = (): string => dialect.helper(FORMS[conversion.kind].reader ?? "oneOf");
  switch (conversion.kind) {
    case "unknown":
    case "asIs":
      return "(value) => value";
    case "undefined":
      return "() => undefined";
    case "null":
      return call(helper(), "null");
    case "oneOf":
      return call(helper(), ...conversion.values.map((literal) => literalText(literal, dialect)));
    case "enum":
      return call(helper(), dialect.mention(conversion.name));
    case "enumRecord": {
      const { name, optional, explicit } = conversion;
      const values = optional && explicit ? [call(dialect.helper("optionalOf"), ...readers())] : readers();
      return call(
        optional && !explicit ? dialect.helper("partialEnumRecordOf") : helper(),
        dialect.mention(name),
        ...values,
      );
    }
    case "tuple":
      if (conversion.minLength === undefined) return call(helper(), ...readers());
      return call(dialect.helper("partialTupleOf"), String(conversion.minLength), commaList("[", readers(), "]"));
    case "record":
      return conversion.item.kind === "unknown" ? dialect.helper("asDict") : call(helper(), ...readers());
    case "object": {
      const members = conversion.members.map((member) => readMember(member, dialect));
      return call(helper(), ["(dict) => (", commaList("{ ", members, " }"), ")"]);
    }
    case "class":
    case "companion":
      // Linters object to a method that is passed without its object.
      return ["(value) => ", readValue(conversion, dialect)];
    case "wrapped": {
      const [name, library] = [dialect.mention(conversion.name), libraryTypeOf(conversion)];
      if (library) return call(dialect.helper(library.reader), name);
      return ["(value) => ", call(`new ${name}`, readValue(conversion.item, dialect))];
    }
    case "pairs":
      return call(conversion.orObject ? dialect.helper("numberMapOf") : helper(), ...readers());
    case "converted":
      return call(helper(), dialect.mention(conversion.name));
    case "converter":
      return `read${conversion.name}`;
    case "cast":
      return ["(value) => ", dialect.cast(readValue(conversion.item, dialect), dialect.mention(conversion.code))];
    case "byKey": {
      const cases = conversion.cases.map(({ when, item }) => [dialect.literal(when.value), readerOf(item, dialect)]);
      return call(helper(), ...cases.map((pair) => commaList("[", pair, "]")));
    }
    case "byFit":
      return commaList(
        `${helper()}(`,
        conversion.cases.map((each) => triedCase(each, dialect)),
        ")",
      );
    case "byType":
    case "byTag": {
      const { key, cases, untagged, otherwise = untagged } = conversion;
      const table = cases.map(({ when, item }) => [
        `${dialect.propertyName(String(when.value))}: `,
        // Under a key such as `toString`, an arrow's parameter gets no type from the table.
        OBJECT_MEMBERS.has(String(when.value)) && item.kind === "class" && !item.methods && item.items.length === 0
          ? `${dialect.mention(item.name)}.fromDict`
          : readerOf(item, dialect),
      ]);
      const leading = [
        ...(key === undefined ? [] : [dialect.quote(key)]),
        ...(otherwise ? [readerOf(otherwise, dialect)] : []),
      ];
      return call(
        otherwise ? dialect.helper(untagged ? "byOptionalTag" : "byTagOr") : helper(),
        ...leading,
        commaList("{ ", table, " }"),
      );
    }
    default:
      return "item" in conversion ? call(helper(), ...readers()) : helper();
  }
}

/** `[Courier, ["carrier"]]`. The class itself is passed, since its outcomes are remembered under it. */
function triedCase({ when, item, keys = [], needed = [] }: Choice["cases"][number], dialect: Dialect): Code {
  const isClass = item.kind === "class" && item.items.length === 0 && !item.methods;
  const type = isClass
    ? dialect.mention(item.name)
    : commaList("{ ", [`name: ${dialect.literal(when.value)}`, ["fromDict: ", readerOf(item, dialect)]], " }");
  const list = (names: string[]): Code =>
    filledList(
      "[",
      names.map((name) => dialect.quote(name)),
      "]",
    );
  return commaList("[", [type, list(keys), ...(needed.length > 0 ? [list(needed)] : [])], "]");
}

function readMember(member: KeyConversion, dialect: Dialect): Code {
  const omitted = member.optional && !member.explicit;
  const read = readKey("dict", { ...member, optional: member.optional && !omitted }, dialect);
  const property = [`${dialect.propertyName(member.name)}: `, read];
  return omitted ? whenPresent(valueAt("dict", member.key, dialect), property) : property;
}
