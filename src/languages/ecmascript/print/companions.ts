// An object with the methods, for what cannot have them itself: a union, or a list or a map at the root.
import { type Conversion, conversionBehind } from "../../../methods/conversions";
import { unchecked } from "../../../methods/unchecked";
import type { Companion } from "../../../model/classes";
import type { Checks } from "../../../model/options";
import type { Alias } from "../../../model/types";
import { block, type Code, spaced } from "../../layout";
import { type Dialect, exportKeyword } from "./dialect";
import { readValue } from "./readers";
import { trustValue } from "./trusting";
import { typeText } from "./type-text";
import { writeValue } from "./writers";

type Named = Pick<Alias, "type" | "overlaps">;

export function printCompanion(alias: Alias, checks: Checks, dialect: Dialect): Code[] {
  return printObject(alias.name, [printReader(alias.name, alias, checks, dialect)], dialect);
}

export function printRootCompanion({ name, type, form }: Companion, checks: Checks, dialect: Dialect): Code[] {
  const text = typeText(type, dialect);
  if (form === "synonym") return [`${exportKeyword(dialect)}const ${name} = ${text}${dialect.end}`];
  const returns = type.kind === "list" ? "unknown[]" : type.kind === "record" ? dialect.dictType : "unknown";
  const signature = { head: "toDict", parameters: [{ name: "value", type: text }], returns };
  const writer = dialect.define(signature, [
    ["return ", writeValue(conversionFor({ type }, checks), "value", dialect), dialect.end],
  ]);
  return printObject(name, [printReader(text, { type }, checks, dialect), writer], dialect);
}

/** The one statement of a companion's fromDict. */
export function printCompanionRead(named: Named, checks: Checks, dialect: Dialect): Code {
  const conversion = conversionFor(named, checks);
  return [
    "return ",
    checks === "none" ? trustValue(conversion, "value", dialect) : readValue(conversion, dialect),
    dialect.end,
  ];
}

function conversionFor(named: Named, checks: Checks): Conversion {
  return checks === "none" ? unchecked(conversionBehind(named)) : conversionBehind(named);
}

function printReader(returns: string, named: Named, checks: Checks, dialect: Dialect): Code[] {
  const parameters = [{ name: "value", type: checks === "none" ? "any" : "unknown" }];
  return dialect.define({ head: "fromDict", parameters, returns }, [printCompanionRead(named, checks, dialect)]);
}

function printObject(name: string, methods: Code[][], dialect: Dialect): Code[] {
  const members = spaced(methods.map((lines) => lines.with(-1, [lines.at(-1) ?? "", ","])));
  return [block(`${exportKeyword(dialect)}const ${name} = {`, members, `}${dialect.end}`)];
}
