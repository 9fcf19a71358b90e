// What keeps a class from having the methods at all.
import { Refusal } from "../../../../fields/refusals";
import type { Analysis } from "../analyse";
import { bindingsOf } from "../bindings";
import { basesOf, headOf } from "../classes";
import { unseenColumns } from "../columns";
import type { Project } from "../project";
import { locationOf, type Node } from "../syntax";
import { isEnum } from "../types/reader";

const BUILT_IN_DATA =
  /^(?:builtins\.(?:dict|list|tuple|(?:frozen)?set|str|bytes|bytearray|int|float|type)|collections\.(?:OrderedDict|defaultdict|deque|Counter|User\w+))$/;

export function syntaxErrorIn({ tree, start, end }: Node): number | undefined {
  return tree.errors.find((offset) => start <= offset && offset <= end);
}

export function checkObstacles(project: Project, analysis: Analysis): void {
  const { node, lineage, ownMethods } = analysis;
  const refuse = (problem: string, advice: string): never => {
    throw new Refusal(analysis, problem, advice);
  };
  const error = syntaxErrorIn(node);
  const builtIn = lineage.externals.find((name) => BUILT_IN_DATA.test(name));
  const taken = ["from_dict", "to_dict"].find(
    (name) =>
      analysis.fields.some((field) => field.name === name) ||
      bindingsOf(node)
        .get(name)
        ?.some(({ kind }) => kind !== "function"),
  );
  if (error !== undefined) {
    refuse(`it has a syntax error on line ${locationOf({ tree: node.tree, start: error }).line}`, "Mend that first.");
  }
  if (ownMethods) refuse("it is a Pydantic model", `Use its own ${ownMethods}.`);
  if (isEnum(lineage)) refuse("it is an enum", "A class that holds it writes its value.");
  if (lineage.externals.includes("typing.TypedDict")) {
    refuse("it is a TypedDict, whose values are plain dicts", "Convert it to a class first.");
  }
  if (basesOf(node).some((base) => project.externalName(headOf(base)) === "typing.Protocol")) {
    refuse("it is a protocol", "Add the methods to a class that fits it.");
  }
  if (builtIn) {
    refuse(
      `it extends ${builtIn.replace("builtins.", "")}, whose contents are no fields`,
      "Hold that in a field of a plain class.",
    );
  }
  const [column] = analysis.fields.length === 0 ? unseenColumns(project, analysis) : [];
  if (column !== undefined) {
    refuse(
      "none of its columns has an annotation, so the dict would be empty",
      `Annotate those to write, such as ${column}.`,
    );
  }
  if (taken) refuse(`it uses the name ${taken} for something else than a method`, "Rename that.");
  if (bindingsOf(node).has("classmethod")) refuse("it hides the builtin classmethod", "Rename that member.");
}
