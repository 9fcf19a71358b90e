// Knows `read_spot` and `write_spot` again, which convert a TypedDict that is held in several places.
import type { Conversion } from "../../../../methods/conversions";
import { capitalised } from "../../../../model/words";
import type { Code } from "../../../layout";
import type { PythonDialect } from "../../print/dialect";
import { readerOf } from "../../print/readers";
import { writeValue } from "../../print/writers";
import { bodyOf, expressionOf, nameOf, type Node } from "../syntax";
import type { HelperOf } from "./anatomy";
import { guessReader } from "./conversions";

export interface LocalFunction {
  verb: "read" | "write";
  /** As its conversion has it. */
  name: string;
  /** What it is set to, or returns as its only statement. */
  result: Node | undefined;
}

export function localFunctionIn(statement: Node): LocalFunction | undefined {
  if (statement.type === "function_definition") {
    const [name, [first, second]] = [/^write_(.+)/.exec(nameOf(statement))?.[1], bodyOf(statement)];
    const result = first?.type === "return_statement" && !second ? first.children[0] : undefined;
    return name === undefined ? undefined : { verb: "write", name: capitalised(name), result };
  }
  const assignment = expressionOf(statement);
  const name = /^read_(\p{ID_Continue}+)$/u.exec(assignment?.get("left")?.text ?? "")?.[1];
  return name === undefined ? undefined : { verb: "read", name: capitalised(name), result: assignment?.get("right") };
}

export function localFunctionsIn(method: Node | undefined): LocalFunction[] {
  return bodyOf(method).flatMap((statement) => localFunctionIn(statement) ?? []);
}

/** What each seems to convert by, and the names of those whose every part is as printed. */
export function localConversions(
  methods: (Node | undefined)[],
  helperOf: HelperOf,
  isPrintOf: (written: Node, print: (dialect: PythonDialect) => Code) => boolean,
): { functions: Map<string, Conversion>; generatedFunctions: Set<string> } {
  const all = methods.flatMap(localFunctionsIn);
  const readers = all.filter(({ verb }) => verb === "read");
  const functions = new Map(readers.map(({ name, result }) => [name, guessReader(result, helperOf)]));
  const isPrinted = ({ verb, result }: LocalFunction, item: Conversion): boolean =>
    result !== undefined &&
    isPrintOf(result, (dialect) => (verb === "read" ? readerOf(item, dialect) : writeValue(item, "value", dialect)));
  const generated = [...functions].filter(
    ([name, item]) => item.kind === "object" && all.every((each) => each.name !== name || isPrinted(each, item)),
  );
  return { functions, generatedFunctions: new Set(generated.map(([name]) => name)) };
}
