// Guesses the conversion behind a read. The guess may be careless, since it counts only if it prints as the same code.
import { asItShows } from "../../../../methods/choices";
import { type Choice, type Conversion, overlapping, trialOf } from "../../../../methods/conversions";
import { capitalised } from "../../../../model/words";
import { FORMS, JSON_TYPES } from "../../print/forms";
import type { PythonHelper } from "../../print/helper-table";
import { argumentsOf, literalOf, type Node, stringOf, unwrap } from "../syntax";
import type { HelperOf } from "./anatomy";

const UNKNOWN: Conversion = { kind: "unknown" };
const TEXT: Conversion = { kind: "string" };
/** The helpers that stand in for the one in the table of forms. */
const VARIANTS: Partial<Record<PythonHelper, PythonHelper>> = {
  _by_tag_or: "_by_tag",
  _by_optional_tag: "_by_tag",
  _by_value: "_by_tag",
  _exactly: "_one_of",
};

export function guessReader(node: Node | undefined, helperOf: HelperOf): Conversion {
  if (!node) return UNKNOWN;
  const guess = (part: Node | undefined): Conversion => guessReader(part, helperOf);
  const helper = helperOf(node);
  const given = argumentsOf(node);
  const [first, second] = given;
  const shape = FORMS.findLast(({ reader }) => reader === ((helper && VARIANTS[helper]) ?? helper))?.shape;
  if (helper === "_as_dict") return { kind: "record", item: UNKNOWN };
  if (!helper || !shape) return guessOwn(node, guess);
  const pairs = given.find(({ type }) => type === "dictionary")?.children ?? [];
  if (shape.kind === "byFit") {
    const keysIn = (list: Node | undefined): string[] => list?.children.map((key) => stringOf(key) ?? "") ?? [];
    return trialOf(pairs.map((pair) => ({ item: guess(pair.get("key")), keys: keysIn(pair.get("value")) })));
  }
  const rows = pairs.map((pair) => ({ key: pair.get("key"), item: guess(pair.get("value")) }));
  switch (shape.kind) {
    case "oneOf":
      return { kind: "oneOf", values: given.map((each) => ({ value: literalOf(each) ?? "" })) };
    case "converted":
      return { kind: "converted", name: first?.get("object")?.text ?? "" };
    case "tuple":
      return { kind: "tuple", items: given.map(guess) };
    case "map":
    case "pairs":
      return { kind: shape.kind, key: guess(first), item: guess(second), orObject: shape.orObject };
    case "object": {
      const members = rows.map(({ key, item }) => ({ key: stringOf(key) ?? "", item }));
      return {
        kind: "object",
        members: members.map((member) => ({
          ...member,
          name: member.key,
          optional: given.some((each) => stringOf(each) === member.key),
        })),
      };
    }
    case "byType":
    case "byTag":
    case "byKey": {
      const kindOf = (name = ""): string =>
        Object.entries(JSON_TYPES).find(([, each]) => each === name)?.[0] ?? "number";
      const cases = rows.map(({ key, item }) => ({
        when: { value: shape.kind === "byType" ? kindOf(key?.text) : (literalOf(key) ?? "") },
        item,
      }));
      const otherwise = helper === "_by_tag_or" ? guess(second) : undefined;
      const fallback = helper === "_by_optional_tag" ? second : helper === "_by_value" ? given[2] : undefined;
      const untagged = fallback && guess(fallback);
      const key = shape.kind === "byTag" ? { key: stringOf(first) ?? "" } : {};
      const choice = { kind: shape.kind, ...key, cases, otherwise, untagged, items: inWrittenOrder(cases, otherwise) };
      return helper === "_by_value" ? overlapping(choice) : asItShows(choice);
    }
    case "wrapped":
      return {
        ...shape,
        kind: "wrapped",
        name: first?.text.replace(/\.__members__$/, "") ?? "",
        item: second ? guess(second) : shape.form === "array" ? { kind: "record", item: UNKNOWN } : TEXT,
      };
    default:
      return (first ? { ...shape, item: guess(first) } : shape) as Conversion;
  }
}

/** The reader lists the JSON types in Python's order, and the writer tests for them in the model's. */
function inWrittenOrder(cases: Choice["cases"], otherwise: Conversion | undefined): Conversion[] {
  const rank = ({ when }: Choice["cases"][number]): number => Number(when.value === "list");
  return [...cases.toSorted((a, b) => rank(a) - rank(b)).map(({ item }) => item), ...(otherwise ? [otherwise] : [])];
}

/** `Line.from_dict`, a generic class's lambda, or `read_t`. */
function guessOwn(node: Node, guess: (part: Node) => Conversion): Conversion {
  const call = node.type === "lambda" ? node.get("body") : undefined;
  const method = call?.get("function") ?? node;
  const name = method.get("object")?.text;
  if (name === undefined) return { kind: "converter", name: capitalised(node.text.replace(/^read_/, "")) };
  if (method.get("attribute")?.text === "model_validate") {
    return { kind: "wrapped", form: "model", name, item: UNKNOWN };
  }
  return { kind: "class", name, items: argumentsOf(call).slice(1).map(guess) };
}

/** The same for unchecked code, which shows only the conversions that change a value. */
export function guessTrusted(wrapped: Node | undefined, helperOf: HelperOf): Conversion {
  const node = wrapped && unwrap(wrapped);
  const guess = (part: Node | undefined): Conversion => guessTrusted(part, helperOf);
  const callee = node?.get("function");
  switch (node?.type) {
    case "conditional_expression":
      return node.children[0]?.type === "none" ? { kind: "nullable", item: guess(node.children[2]) } : UNKNOWN;
    case "list_comprehension":
      return { kind: "list", item: guess(node.get("body")) };
    case "dictionary_comprehension":
      return { kind: "record", item: guess(node.get("body")?.get("value")) };
    case "tuple":
      return { kind: "tuple", items: node.children.map(guess) };
    case "call":
      if (callee?.text === "tuple") {
        return { kind: "list", readonly: true, item: guess(argumentsOf(node)[0]?.get("body")) };
      }
      if (callee?.get("attribute")?.text === "fromisoformat") {
        return { kind: /date\d*\.from/.test(callee.text) ? "day" : "date" };
      }
      return callee?.get("attribute")?.text === "get" ? { kind: "asIs" } : guessReader(callee, helperOf);
    default:
      return { kind: "asIs" };
  }
}
