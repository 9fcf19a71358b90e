// The expression that gives the JSON form of a value: `[item.to_dict() for item in self.lines]`.
import { type Conversion, isPlain, type KeyConversion, outcomesOf } from "../../../methods/conversions";
import type { WrappedForm } from "../../../model/types";
import { type Code, commaList, parts } from "../../layout";
import { typeName } from "./annotations";
import type { PythonDialect } from "./dialect";
import { madeFrom } from "./forms";
import { converterName } from "./readers";

/** `depth` keeps the variables of nested comprehensions apart. */
export function writeValue(conversion: Conversion, value: string, dialect: PythonDialect, depth = 1): Code {
  if (isPlain(conversion)) return value;
  const [key, item] = depth === 1 ? ["key", "item"] : [`key${depth}`, `item${depth}`];
  const write = (inner: Conversion, name = item): Code => writeValue(inner, name, dialect, depth + 1);
  const eachEntry = `for ${key}, ${item} in ${value}.items()`;
  switch (conversion.kind) {
    case "date": {
      const toZ = `.replace(${dialect.quote("+00:00")}, ${dialect.quote("Z")})`;
      return `${value}.isoformat()${conversion.writesZ ? toZ : ""}`;
    }
    case "instant":
    case "day":
      return `${value}.isoformat()`;
    case "seconds":
    case "milliseconds":
      return commaList(`${dialect.helper("_to_epoch")}(`, [value, dialect.quote(conversion.kind)], ")");
    case "integerText":
      return `${dialect.builtin("str")}(${value})`;
    case "anyNumber":
      return `${dialect.helper("_float_to_json")}(${value})`;
    case "bytes":
      return `${dialect.imported("b64encode")}(${value}).decode()`;
    case "list":
    case "set": {
      // A set has no order, and the same object should give the same dict.
      const isSorted = conversion.kind === "set" && ["string", "number"].includes(conversion.item.kind);
      const written = write(conversion.item);
      return written === item
        ? `${dialect.builtin(isSorted ? "sorted" : "list")}(${value})`
        : parts("[", [written, `for ${item} in ${value}`], "]");
    }
    case "record":
    case "map": {
      const written = write(conversion.item);
      return written === item
        ? `${dialect.builtin("dict")}(${value})`
        : parts("{", [[`${key}: `, written], eachEntry], "}");
    }
    case "pairs":
      return parts("[", [commaList("[", [write(conversion.key, key), write(conversion.item)], "]"), eachEntry], "]");
    case "tuple":
      return commaList(
        "[",
        conversion.items.map((inner, index) => writeValue(inner, `${value}[${index}]`, dialect, depth)),
        "]",
      );
    case "object":
      return commaList(
        "{",
        conversion.members.map((member) => writeMember(member, value, dialect, depth)),
        "}",
      );
    case "converted":
      return commaList(`${conversion.name}.to_dict(`, [value], ")");
    case "converter":
      return `${converterName("write", conversion.name)}(${value})`;
    case "wrapped":
      return madeFrom(conversion)
        ? writeValue(conversion.item, value, dialect, depth)
        : writeWrapped(conversion.form, value, dialect);
    case "class":
      return conversion.items.length === 0
        ? `${value}.to_dict(${conversion.methods?.writeArguments ?? ""})`
        : commaList(
            `${value}.to_dict(`,
            conversion.items.map((inner) => [`lambda ${item}: `, write(inner)]),
            ")",
          );
    case "companion":
    case "nullable":
    case "byType":
    case "byTag":
    case "byKey":
    case "byFit":
      return writeChoice(conversion, value, dialect, depth);
    default:
      return `${value}.to_dict()`;
  }
}

function writeWrapped(form: WrappedForm | undefined, value: string, dialect: PythonDialect): string {
  switch (form) {
    case "enumValue":
      return `${value}.value`;
    case "enumName":
      return `${value}.name`;
    case "model":
      return `${value}.model_dump(mode=${dialect.quote("json")}, by_alias=True)`;
    case "time":
    case "anyDateTime":
      return `${value}.isoformat()`;
    case "array":
      return `${dialect.helper("_array_json")}(${value})`;
    case "duration":
      return `${dialect.helper("_duration_text")}(${value})`;
    default:
      return `${dialect.builtin("str")}(${value})`;
  }
}

function writeMember(
  { key, item, optional }: KeyConversion,
  holder: string,
  dialect: PythonDialect,
  depth: number,
): Code {
  const quoted = dialect.quote(key);
  const entry = [`${quoted}: `, writeValue(item, `${holder}[${quoted}]`, dialect, depth)];
  return optional ? parts("**(", [parts("{", [entry], "}"), `if ${quoted} in ${holder}`, "else {}"], ")") : entry;
}

function writeChoice(choice: Conversion, value: string, dialect: PythonDialect, depth: number): Code {
  const outcomes = outcomesOf(choice).flatMap((outcome) =>
    outcome.kind === "companion" ? outcomesOf(outcome.item) : [outcome],
  );
  // Classes share one way to be written, so they need no test each.
  const groups = new Map<unknown, Conversion[]>();
  for (const outcome of outcomes.filter((each) => !isPlain(each))) {
    const id =
      outcome.kind === "class" && outcome.items.length === 0
        ? `class ${outcome.methods?.writeArguments ?? ""}`
        : outcome;
    groups.set(id, [...(groups.get(id) ?? []), outcome]);
  }
  const [converted, plain] = [[...groups.values()], outcomes.filter(isPlain)];
  const write = ([first]: Conversion[] = []): Code => (first ? writeValue(first, value, dialect, depth) : value);
  const isOnlyNull = plain.length === 1 && plain[0]?.kind === "null" && converted.length === 1;
  const last = plain.length === 0 || isOnlyNull ? converted.pop() : undefined;
  if (isOnlyNull) return conditional([["None", `${value} is None`]], write(last));
  const cases = converted.map((group): [Code, string] => {
    const names = group.map((member) => typeName(madeFrom(member) ?? member, dialect));
    const tested = names.length > 1 ? `(${names.join(", ")})` : names.join();
    return [write(group), `${dialect.builtin("isinstance")}(${value}, ${tested})`];
  });
  return conditional(cases, write(last));
}

/**
 * A conditional expression, which needs parentheses only when it is broken over lines. One inside another always has
 * them, since Black and Ruff break a bare chain differently.
 */
export function conditional([first, ...others]: [value: Code, test: string][], otherwise: Code): Code {
  if (!first) return otherwise;
  const rest = conditional(others, otherwise);
  const nested =
    typeof rest === "object" && "whenBroken" in rest && rest.whenBroken ? parts("(", rest.items, ")") : rest;
  return { ...parts("", [first[0], `if ${first[1]}`, ["else ", nested]], ""), whenBroken: ["(", ")"] };
}
