// What keeps a class from having the methods at all.
import { Refusal } from "../../../fields/refusals";
import type { Analysis } from "./analyse";
import { bindingsOf } from "./bindings";
import { basesOf, headOf, methodNamed, qualifiedNameOf } from "./classes";
import { hasOnlyModelRoots } from "./columns";
import type { Project } from "./project";
import { locationOf, NO_BREAK_SPACE, type Node } from "./syntax";
import { isEnum } from "./types/reader";

const BUILT_IN_DATA =
  /^(?:builtins\.(?:dict|list|tuple|(?:frozen)?set|str|bytes|bytearray|int|float|type)|collections\.(?:OrderedDict|defaultdict|deque|Counter|User\w+))$/;

/** Release 0.2.0 gave methods to the subclasses of these, which stay as they are. */
const ALIASED_DATA =
  /^(?:typing\.(?:(?:Default|Ordered)?Dict|List|Tuple|(?:Frozen)?Set|Deque|Counter|ChainMap)|collections\.ChainMap|array\.array)$/;

export function syntaxErrorIn({ tree, start, end }: Node): number | undefined {
  return tree.errors.find((offset) => start <= offset && offset <= end);
}

export function obstacleTo(project: Project, analysis: Analysis): Refusal | undefined {
  const { node, lineage, ownMethods } = analysis;
  const refusal = (problem: string, advice: string): Refusal => new Refusal(analysis, problem, advice);
  const error = syntaxErrorIn(node);
  const builtIn = lineage.externals.find(
    (name) => BUILT_IN_DATA.test(name) || (ALIASED_DATA.test(name) && !methodNamed(node, "from_dict")),
  );
  const taken = ["from_dict", "to_dict"].find(
    (name) =>
      analysis.fields.some((field) => field.name === name) ||
      bindingsOf(node)
        .get(name)
        ?.some(({ kind }) => kind !== "function"),
  );
  if (error !== undefined) {
    const { line } = locationOf({ tree: node.tree, start: error });
    return node.tree.text[error] === NO_BREAK_SPACE
      ? refusal(`it has a no-break space on line ${line}, which Python rejects`, "Replace each with a plain space.")
      : refusal(`it has a syntax error on line ${line}`, "Mend that first.");
  }
  if (ownMethods) return refusal("it is a Pydantic model", `Use its own ${ownMethods}.`);
  if (isEnum(lineage)) return refusal("it is an enum", "A class that holds it writes its value.");
  if (lineage.externals.includes("typing.TypedDict")) {
    return refusal("it is a TypedDict, whose values are plain dicts", "Convert it to a class first.");
  }
  if (basesOf(node).some((base) => project.externalName(headOf(base)) === "typing.Protocol")) {
    return refusal("it is a protocol", "Add the methods to a class that fits it.");
  }
  if (builtIn) {
    return refusal(
      `it extends ${builtIn.replace("builtins.", "")}, whose contents are no fields`,
      "Hold that in a field of a plain class.",
    );
  }
  if (taken) return refusal(`it uses the name ${taken} for something else than a method`, "Rename that.");
  if (bindingsOf(node).has("classmethod")) return refusal("it hides the builtin classmethod", "Rename that member.");
  return undefined;
}

/** What the methods of a class leave out that its facts do not show. */
export function blindSpotsOf(project: Project, analysis: Analysis): string[] {
  const [name, { opaque }] = [qualifiedNameOf(analysis.node), analysis.lineage];
  return opaque && !hasOnlyModelRoots(project, analysis.lineage)
    ? [`${name}: the source of ${opaque} is not in the project, so what only that sets is left out.`]
    : [];
}
