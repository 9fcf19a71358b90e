// stock: Stock   ──▶   stock: dict[str, int]       and the class Stock goes
import { removal } from "../../../../files/lines";
import type { Revision } from "../../../../files/revision";
import type { Added } from "../../../../methods/update";
import { JsonClassError } from "../../../../model/errors";
import type { Settings } from "../../../../model/options";
import { classesIn, findClass, methodsOf, qualifiedNameOf } from "../../read/classes";
import { mentionsOf } from "../../read/locate";
import { Planner } from "../../read/plan/planner";
import { Project } from "../../read/project";
import { locationOf, nameOf, type Node, startWithComments, withDecorators } from "../../read/syntax";
import { addMethods } from "../methods/add";
import { prune } from "../prune";
import { alternativesIn, annotatedIn } from "./annotations";

/** The places where another class of the file declares that it holds `node`. */
export function holdersOf(node: Node, all: Node[]): { holder: Node; mention: { start: number; end: number } }[] {
  const others = all.filter((holder) => holder !== node && holder.text.includes(nameOf(node)));
  return others.flatMap((holder) =>
    annotatedIn(holder).flatMap(({ annotation }) =>
      mentionsOf(annotation, nameOf(node)).map((mention) => ({ holder, mention })),
    ),
  );
}

export function makeMap(revision: Revision, planner: Planner, node: Node, settings: Settings): Added {
  const [{ file }, name] = [node.tree, nameOf(node)];
  const refuse = (cause: string): JsonClassError => new JsonClassError(`Cannot make ${name} a map: ${cause}`);
  const held = holdersOf(node, classesIn(node.tree));
  const own = methodsOf(node).find((method) => !nameOf(method).endsWith("_dict"));
  if (held.length === 0) throw refuse("no other class in this file holds it.");
  if (own) throw refuse(`its method ${nameOf(own)} would be lost. Move or remove that first.`);
  const fields = annotatedIn(node).filter((each) => planner.presentOf(node).writes.has(each.name));
  const values = new Set(
    fields.flatMap(({ annotation, value }) =>
      alternativesIn(annotation).filter(
        (part) => !/^Absent\d*$/.test(part) && !(part === "None" && value?.type === "none"),
      ),
    ),
  );
  const value = values.has("object") || values.size === 0 ? "object" : [...values].join(" | ");
  revision.edit(
    file,
    held.map(({ mention }) => ({ ...mention, text: `dict[str, ${value}]` })),
  );
  const added = addMethods(revision, file, [...new Set(held.map(({ holder }) => qualifiedNameOf(holder)))], settings);

  const after = new Planner(new Project(revision), settings);
  const gone = withDecorators(findClass(after.project.tree(file), name));
  const left = mentionsOf(gone.tree.root, name).find(({ start }) => start < gone.start || start >= gone.end);
  if (left) {
    throw refuse(
      `other code needs it, on line ${locationOf({ tree: gone.tree, start: left.start }).line}. Adapt that first.`,
    );
  }
  const spelling = after.spellingOf(gone.tree);
  revision.edit(file, [removal(gone.tree.text, { start: startWithComments(gone), end: gone.end })]);
  prune(revision, spelling);
  return {
    ...added,
    warnings: [...added.warnings, `The class ${name} is gone. Other files that import it need adapting.`],
  };
}
