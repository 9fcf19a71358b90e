// The expressions that check a JSON value and convert it: `asList(dict["lines"], "lines", Line.fromDict)`.
import type { HelperName } from "./helper-names";
import type { Member, Type } from "../../../model/types";
import { byJsonKind, hasStringKeys, includesKind, tellApart, unionOf, withoutKind } from "../../../model/unions";
import { capitalised, OBJECT_MEMBERS } from "../../../model/words";
import { call, type Code, commaList } from "../../layout";
import type { Dialect } from "./dialect";
import { literalText } from "./type-text";

const SCALAR_HELPERS: Partial<Record<Type["kind"], HelperName>> = {
  string: "asString",
  number: "asNumber",
  boolean: "asBoolean",
  date: "asDate",
  bigint: "asBigInt",
  url: "asUrl",
};

function scalarHelper(type: Type): HelperName | undefined {
  if (type.kind === "date" && type.dayOnly) return "asDay";
  return type.kind === "number" && type.nonFinite ? "asAnyNumber" : SCALAR_HELPERS[type.kind];
}

/** The value under `key` in `dict`. */
export function valueAt(key: string, dialect: Dialect): string {
  const quoted = dialect.quote(key);
  return OBJECT_MEMBERS.has(key) ? `${dialect.helper("ownValue")}(dict, ${quoted})` : `dict[${quoted}]`;
}

/** Reads `key` of `dict`. With `optional`, an absent key gives undefined. */
export function readKey(key: string, type: Type, optional: boolean, dialect: Dialect): Code {
  const value = valueAt(key, dialect);
  const label = dialect.quote(key === "" ? '[""]' : key);
  const callHelper = (name: HelperName, ...rest: Code[]): Code => call(dialect.helper(name), value, label, ...rest);
  if (type.kind === "unknown") return value;
  if (optional) return callHelper("asOptional", readerOf(type, dialect));
  const scalar = scalarHelper(type);
  if (scalar) return callHelper(scalar);
  if (type.kind === "branded") return dialect.cast(readKey(key, type.base, false, dialect), type.code);
  if (type.kind === "list") return callHelper("asList", readerOf(type.item, dialect));
  if (type.kind === "union" && includesKind(type, "null")) {
    return callHelper("asNullable", readerOf(withoutKind(type, "null"), dialect));
  }
  return callHelper("asField", readerOf(type, dialect));
}

/** Reads the variable `value`. */
export function readValue(type: Type, dialect: Dialect): Code {
  if (type.kind === "unknown") return "value";
  if (type.kind !== "list") return [readerOf(type, dialect), "(value)"];
  return call(dialect.helper("asList"), "value", dialect.quote(""), readerOf(type.item, dialect));
}

/** `...(present && { name: value })`: a property that is there only when its key is. */
export function whenPresent(value: string, property: Code, skipsNull = false): Code {
  return [`...(${value} ${skipsNull ? "!= null" : "!== undefined"} && `, commaList("{ ", [property], " }"), ")"];
}

/** A function from a JSON value to a value of `type`. */
export function readerOf(type: Type, dialect: Dialect): Code {
  const of = (helper: HelperName, ...types: Type[]): Code =>
    call(dialect.helper(helper), ...types.map((inner) => readerOf(inner, dialect)));
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
    case "date":
    case "bigint":
    case "url":
    case "unknown": {
      const scalar = scalarHelper(type);
      return scalar ? dialect.helper(scalar) : "(value) => value";
    }
    case "undefined":
      return "() => undefined";
    case "null":
      return call(dialect.helper("oneOf"), "null");
    case "literal":
      return call(dialect.helper("oneOf"), ...type.values.map((literal) => literalText(literal, dialect)));
    case "list":
      return of("listOf", type.item);
    case "set":
      return of("setOf", type.item);
    case "tuple":
      if (type.minLength === undefined) return of("tupleOf", ...type.items);
      return call(
        dialect.helper("partialTupleOf"),
        String(type.minLength),
        commaList(
          "[",
          type.items.map((item) => readerOf(item, dialect)),
          "]",
        ),
      );
    case "record":
      return type.value.kind === "unknown" ? dialect.helper("asDict") : of("recordOf", type.value);
    case "map":
      return of(hasStringKeys(type) ? "mapOf" : "pairsOf", type.key, type.value);
    case "object": {
      const members = type.members.map((member) => readMember(member, dialect));
      return call(dialect.helper("objectOf"), ["(dict) => (", commaList("{ ", members, " }"), ")"]);
    }
    case "class":
      return classReader(type, dialect);
    case "parameter":
      return `read${type.name}`;
    case "branded":
      return ["(value) => ", dialect.cast(readValue(type.base, dialect), type.code)];
    case "alias":
      return type.target.conversion === "companion"
        ? `${type.target.name}.fromDict`
        : `read${capitalised(type.target.name)}`;
    case "union":
      if (includesKind(type, "null")) return of("orNull", withoutKind(type, "null"));
      return includesKind(type, "undefined")
        ? of("orUndefined", withoutKind(type, "undefined"))
        : unionReader(type, dialect);
  }
}

function readMember({ name, key, type, optional, explicit }: Member, dialect: Dialect): Code {
  const omitted = optional && !explicit;
  const property = [`${dialect.propertyName(name)}: `, readKey(key, type, optional && !omitted, dialect)];
  return omitted ? whenPresent(valueAt(key, dialect), property) : property;
}

function classReader({ target, arguments: types }: Type & { kind: "class" }, dialect: Dialect): Code {
  const method = `${target.name}.${target.methods?.read ?? "fromDict"}`;
  if (!target.methods && types.length === 0) return method;
  const parameterType = `${dialect.global("Parameters")}<typeof ${method}>[0]`;
  const value = target.methods?.typed ? dialect.cast("value", parameterType) : "value";
  return ["(value) => ", call(method, value, ...types.map((type) => readerOf(type, dialect)))];
}

function unionReader(type: Type, dialect: Dialect): Code {
  const cases = [...byJsonKind(type)].map(([kind = "object", types]): [string, Code] => [
    kind,
    kind === "object" && types.length > 1 ? objectsReader(types, dialect) : readerOf(unionOf(types), dialect),
  ]);
  if (type.kind === "union" && cases.length === 1 && cases[0]) return cases[0][1];
  return call(dialect.helper("byType"), table(cases, dialect));
}

function objectsReader(types: Type[], dialect: Dialect): Code {
  const distinction = tellApart(types);
  if (!distinction) throw new Error("The model holds a union whose objects cannot be told apart.");
  if (distinction.by === "key") {
    const cases = distinction.cases.map(({ key, type }) =>
      commaList("[", [dialect.quote(key), readerOf(type, dialect)], "]"),
    );
    return call(dialect.helper("byKey"), ...cases);
  }
  const cases = distinction.cases.flatMap(({ type, values }) =>
    values.map(({ value }): [string, Code] => [String(value), readerOf(type, dialect)]),
  );
  return call(dialect.helper("byTag"), dialect.quote(distinction.key), table(cases, dialect));
}

function table(cases: [string, Code][], dialect: Dialect): Code {
  return commaList(
    "{ ",
    cases.map(([name, reader]) => [`${dialect.propertyName(name)}: `, reader]),
    " }",
  );
}
