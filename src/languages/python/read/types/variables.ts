// The type variables of a generic class.
import { basesOf, headOf, typeArgumentsOf } from "../classes";
import type { Project } from "../project";
import type { Node } from "../syntax";

/** From `class Box[T]`, or from the bases in `class Box(Generic[T])`. */
export function typeVariablesOf(project: Project, node: Node): string[] {
  const own = node
    .get("type_parameters")
    ?.children.flatMap((each) => (each.field === "default" ? [] : each.find("identifier").slice(0, 1)));
  const isVariable = (name: Node): boolean => {
    const meaning = project.resolve(name);
    return meaning?.kind === "value" && project.externalName(headOf(meaning.node)) === "typing.TypeVar";
  };
  const generic = basesOf(node).filter((base) => project.externalName(headOf(base)) === "typing.Generic");
  const used = (generic.length > 0 ? generic : basesOf(node))
    .flatMap(typeArgumentsOf)
    .flatMap((each) => each.find("identifier"));
  return [...new Set((own ?? used.filter(isVariable)).map(({ text }) => text))];
}
