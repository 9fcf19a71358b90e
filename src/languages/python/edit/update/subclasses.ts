// A subclass has the fields of its base, so an update of the base reaches its constructor and its methods.
import { JsonClassError } from "../../../../model/errors";
import { lineageOf } from "../../read/classes";
import { constructorIn, type Implied, makerOf, markerOf } from "../../read/parameters";
import type { Project } from "../../read/project";
import { keywordIn, literalOf, nameOf, type Node } from "../../read/syntax";
import { annotatedIn } from "./annotations";

/** The parameters that the implied constructor of a class takes by position. */
function positionalIn(project: Project, node: Node): Implied[] {
  const constructor = constructorIn(project, lineageOf(project, node).classes);
  const fields = constructor && "fields" in constructor ? constructor.fields : [];
  return fields.filter(({ isParameter, passing }) => isParameter && passing !== "keyword");
}

/** Those of `subclasses` whose own parameters would move if `base` took one more by position. */
export function displacedBy(project: Project, base: Node, subclasses: readonly Node[]): Node[] {
  const isKeywordOnly =
    literalOf(keywordIn(makerOf(project, base)?.options ?? [], "kw_only")) === true ||
    annotatedIn(base).some(({ annotation }) => markerOf(project, annotation) === "dataclasses.KW_ONLY");
  if (isKeywordOnly) return [];
  const own = positionalIn(project, base).length;
  return subclasses.filter(
    (subclass) =>
      lineageOf(project, subclass).classes.slice(1).includes(base) && positionalIn(project, subclass).length > own,
  );
}

/** Python rejects such a class as its module loads. */
export function checkDefaultsComeLast(project: Project, subclass: Node): void {
  const parameters = positionalIn(project, subclass);
  const first = parameters.findIndex(({ fallback }) => fallback);
  const [optional, later] = [parameters[first], parameters.slice(first).find(({ fallback }) => !fallback)];
  if (optional && later) {
    throw new JsonClassError(
      `Cannot make "${optional.name}" optional: the required parameter "${later.name}" follows it in the subclass ${nameOf(subclass)}. Give that a default, or make the parameters keyword-only.`,
    );
  }
}
